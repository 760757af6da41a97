- type: PL_PESEL
  description: Polish PESEL number
  validator: pl.pesel
  labels: [pesel]
  context: [pesel]
  patterns:
    - { regex: '\d{11}', score: 0.1 }
  examples:
    match: [{ text: "PESEL: 84031293211", values: ["84031293211"] }]
    ignore: ["Item 84031293211"]

- type: CZ_BIRTH_NUMBER
  description: Czech or Slovak birth number
  validator: cz.rc
  labels: [rodné číslo, birth number]
  context: [rodné číslo, birth number]
  patterns:
    - { regex: '\d{6} ?/? ?\d{3,4}', score: 0.1 }
  examples:
    match: [{ text: "rodné číslo: 840312/5192", values: ["840312/5192"] }]
    ignore: ["Item 840312/5192"]

- type: RO_CNP
  description: Romanian personal numeric code
  validator: ro.cnp
  labels: [cnp, cod numeric personal]
  context: [cnp, cod numeric personal]
  patterns:
    - { regex: '\d{13}', score: 0.1 }
  examples:
    match: [{ text: "CNP: 1840312125921", values: ["1840312125921"] }]
    ignore: ["Item 1840312125921"]

- type: BG_EGN
  description: Bulgarian civil number
  validator: bg.egn
  labels: [egn, егн]
  context: [egn, егн]
  patterns:
    - { regex: '\d{10}', score: 0.1 }
  examples:
    match: [{ text: "EGN: 8403121690", values: ["8403121690"] }]
    ignore: ["Item 8403121690"]

- type: HR_OIB
  description: Croatian personal identification number
  validator: hr.oib
  labels: [oib]
  context: [oib]
  patterns:
    - { regex: '\d{11}', score: 0.1 }
  examples:
    match: [{ text: "OIB: 45847145149", values: ["45847145149"] }]
    ignore: ["Item 45847145149"]

- type: GR_AMKA
  description: Greek social security number
  validator: gr.amka
  labels: [amka, αμκα]
  context: [amka, αμκα]
  patterns:
    - { regex: '\d{11}', score: 0.1 }
  examples:
    match: [{ text: "AMKA: 12038469552", values: ["12038469552"] }]
    ignore: ["Item 12038469552"]

- type: RU_INN
  description: Russian taxpayer number of a person
  validator: ru.inn
  labels: [инн, inn]
  context: [инн]
  patterns:
    - { regex: '\d{12}', score: 0.1 }
  examples:
    match: [{ text: "ИНН: 777306688704", values: ["777306688704"] }]
    ignore: ["Item 777306688704"]

- type: UA_TAX_ID
  description: Ukrainian taxpayer number
  validator: ua.rntrc
  labels: &ua-tax-id [рнокпп, іпн, ідентифікаційний код]
  context: *ua-tax-id
  patterns:
    - { regex: '\d{10}', score: 0.1 }
  examples:
    match: [{ text: "рнокпп: 3019986184", values: ["3019986184"] }]
    ignore: ["Item 3019986184"]

- type: TR_NATIONAL_ID
  description: Turkish identity number
  validator: tr.tckimlik
  labels: [kimlik, kimlik numarası, tckn, tc#]
  context: [kimlik, tckn]
  patterns:
    - { regex: '[1-9]\d{10}', score: 0.1 }
  examples:
    match: [{ text: "kimlik: 47956892426", values: ["47956892426"] }]
    ignore: ["Item 47956892426"]

- type: TR_LICENSE_PLATE
  description: Turkish vehicle registration
  labels: [plaka, plakası, plakalı]
  context: [plaka, plakası, plakalı, license plate]
  patterns:
    - { regex: '(?:0[1-9]|[1-7]\d|8[01]) ?[A-PR-VYZ]{1,3} ?\d{2,4}', score: 0.1 }
  examples:
    match: [{ text: "PLAKA: 34 KTR 422", values: ["34 KTR 422"] }]
    ignore: ["Item 34 KTR 422"]
