- type: STREET_ADDRESS
  name: street_address
  description: Postal address or post office box, with the unit, town, region and postcode around it, found by the model
  finder: streets
  examples:
    match:
      - { text: "I moved to 19c Wrenfield Lane last spring.", values: [19c Wrenfield Lane] }
      - { text: "She moved to 48 Kestrel View last spring.", values: [48 Kestrel View] }
      - { text: "She lives on Wrenfield Lane with her son", values: [Wrenfield Lane] }
      - text: "Ines Duarte\n4821 N Alder Ave, Apt 3B\nTacoma, WA 98406\nPhone: none"
        values: ["4821 N Alder Ave, Apt 3B\nTacoma, WA 98406"]
      - { text: "Write to P.O. Box 4417, Helena, MT 59604 by Friday", values: ["P.O. Box 4417, Helena, MT 59604"] }
      - { text: "Send it to PSC 482 Box 1937, APO AE 09021.", values: ["PSC 482 Box 1937, APO AE 09021"] }
      - text: "Courier it to Flat 302, Sai Residency, Near City Mall, Gandhi Nagar, Pune - 411014 today"
        values: ["Flat 302, Sai Residency, Near City Mall, Gandhi Nagar, Pune - 411014"]
      - { text: "Bitte an Amselweg 14a, 50667 Köln senden", values: ["Amselweg 14a, 50667 Köln"] }
      - { text: '住所は〒150-0041 東京都渋谷区神南9-8-7です', values: ['〒150-0041 東京都渋谷区神南9-8-7'] }
      - { text: '地址：北京市朝阳区青松路88号', values: ['北京市朝阳区青松路88号'] }
      - { text: 'Живу на ул. Кленовая, д. 5, кв. 12', values: ['ул. Кленовая, д. 5, кв. 12'] }
    ignore:
      - 3 Way Switch
      - 2 hard drive bays
      - a 5 minute drive
      - the 2019 Supreme Court ruling
      - Do you ship to a PO box?
      - RR 18, HR 72
      - In 2021, Public Sector Banks, Insurers and Funds grew
      - bad sector 411014
      - 北京市2026年的天气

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
      - { text: 'street: "Kestrel", plan: "gold"', values: [Kestrel] }
    ignore:
      [
        "IP address is 10 Base",
        "address: 0x7ffe",
        "We address 3 Key Issues",
        "My address is wrong",
        "We ship to Canada",
      ]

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
