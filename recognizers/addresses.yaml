- type: STREET_ADDRESS
  name: street_address
  description: Street and house number in either order, with the unit, town, region and postcode around them
  finder: streets
  trigger: { digits: 1, text: ["One ", "Two "] }
  score: 0.85
  examples:
    match:
      - { text: "I moved to 19c Wrenfield Lane last spring.", values: [19c Wrenfield Lane] }
      - { text: "She moved to 48 Kestrel View last spring.", values: [48 Kestrel View] }
      - text: "Ines Duarte\n4821 N Alder Ave, Apt 3B\nTacoma, WA 98406\nPhone: none"
        values: ["4821 N Alder Ave, Apt 3B\nTacoma, WA 98406"]
      - { text: "Bitte an Amselweg 14a, 50667 Köln senden", values: ["Amselweg 14a, 50667 Köln"] }
    ignore: ["3 Way Switch", "2 hard drive bays", "a 5 minute drive", "the 2019 Supreme Court ruling"]

- type: STREET_ADDRESS
  name: post_box
  description: Post office box, rural route or military address
  finder: post-boxes
  trigger:
    words: [$address.postBoxes, p.o. box, p.o.b, p.o. drawer, g.p.o. box, rr, hc, rural route, apo, fpo, dpo]
  score: 0.85
  examples:
    match:
      - { text: "Write to P.O. Box 4417, Helena, MT 59604 by Friday", values: ["P.O. Box 4417, Helena, MT 59604"] }
      - { text: "Send it to PSC 482 Box 1937, APO AE 09021.", values: ["PSC 482 Box 1937, APO AE 09021"] }
    ignore: ["Do you ship to a PO box?", "RR 18, HR 72"]

- type: STREET_ADDRESS
  name: locality_chain
  description: Address that lists a dwelling, landmarks and localities, as in India and South-East Asia
  finder: locality-chains
  trigger:
    words: [$address.localityCues]
  score: 0.8
  examples:
    match:
      - text: "Courier it to Flat 302, Sai Residency, Near City Mall, Gandhi Nagar, Pune - 411014 today"
        values: ["Flat 302, Sai Residency, Near City Mall, Gandhi Nagar, Pune - 411014"]
    ignore: ["In 2021, Public Sector Banks, Insurers and Funds grew", "bad sector 411014"]

- type: STREET_ADDRESS
  name: labelled_address
  description: Address of any form after a label, or under a field's name
  finder: labelled-addresses
  # With an empty trigger it runs only on texts that have one of its labels.
  trigger: {}
  labels: [$address.labels]
  notAfter: [$address.notAfter]
  score: 0.75
  examples:
    match:
      - { text: "She lives on Wrenfield Lane with her son", values: [Wrenfield Lane] }
      - { text: "The address is 48 Kestrel, Larkspur. Come early.", values: ["48 Kestrel, Larkspur"] }
    ignore:
      [
        "IP address is 10 Base",
        "address: 0x7ffe",
        "We address 3 Key Issues",
        "My address is wrong",
        "We ship to Canada",
      ]

- type: STREET_ADDRESS
  name: address_other_scripts
  description: Japanese, Chinese, Korean or Russian address with its house number
  trigger: { text: [区, 市, 丁目, '로 ', '길 ', 'ул.', улица, проспект] }
  wholeWords: false
  patterns:
    - regex: '(?:〒\d{3}-\d{4} ?)?[一-龥]{1,10}[市区][一-龥ヶケノ]{1,16}\d{1,4}(?:丁目\d{1,3}(?:番地?|-)\d{0,4}号?|(?:-\d{1,4}){1,3}|番地|[号號](?:院?\d{1,4}(?:号楼|栋|单元|楼|室)){0,3})'
      score: 0.7
    - regex: '(?:[가-힣]{2,7}[시도구군] ){1,3}[가-힣\d]{1,12}[로길] (?:\d{1,4}번?길 )?\d{1,4}(?:-\d{1,3})?'
      score: 0.7
    - regex: '(?:ул\. ?|(?:улица|проспект) )[А-ЯЁ][А-Яа-яЁё -]{2,40},? (?:(?:д\.|дом) ?)?\d{1,4}[а-я]?(?:,? (?:корп|кв|стр)\. ?\d{1,4}){0,2}'
      score: 0.7
  examples:
    match:
      - { text: '住所は〒150-0041 東京都渋谷区神南9-8-7です', values: ['〒150-0041 東京都渋谷区神南9-8-7'] }
      - { text: '地址：北京市朝阳区青松路88号', values: ['北京市朝阳区青松路88号'] }
      - { text: 'Живу на ул. Кленовая, д. 5, кв. 12', values: ['ул. Кленовая, д. 5, кв. 12'] }
    ignore: ['北京市2026年的天气']

- type: STREET_ADDRESS
  name: postcode
  description: Postcode after its label, or a British or Canadian one anywhere
  labels: [$postcode.labels]
  trigger: { layouts: [A9 9AA, A99 9AA, AA9 9AA, AA99 9AA, A9A 9AA, AA9A 9AA, A9A 9A9] }
  patterns:
    - regex: '(?:\d{5}-\d{3,4}|\d{3,4}-\d{3,4}|\d\d-\d{3}|\d{4} ?[A-Z]{2}|\d{3} \d{2,3}|\d{4,6}|[A-Za-z]{1,2}\d[A-Za-z\d]? ?\d[A-Za-z]{2}|[A-Za-z]\d[A-Za-z] ?\d[A-Za-z]\d|[A-Z]\d[\dW] ?[A-Z\d]{4})(?![.,-]\d| (?:files|bytes))'
      score: 0
    - regex: '[A-PR-UWYZ][A-HK-Y]?\d[A-Z\d]? \d(?![GT]B|HD|(?<=1)ST|(?<=2)ND|(?<=3)RD)[ABD-HJLNP-UW-Z]{2}|[ABCEGHJ-NPRSTVXY]\d[A-Z] \d[A-Z]\d'
      score: 0.5
  examples:
    match:
      - { text: "My zip code is 98406, hers is LS6 2QT", values: ["98406", LS6 2QT] }
      - { text: "M1 4BT, B33 8TH, SE15 4QL, W1B 3AG, EC2A 4NE or K2P 1L4", values: [M1 4BT, B33 8TH, SE15 4QL, W1B 3AG, EC2A 4NE, K2P 1L4] }
    ignore: ["zip 1200 files", "an M2 8GB laptop"]
