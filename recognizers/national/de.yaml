- type: DE_TAX_ID
  description: German tax identification number
  validator: de.idnr
  labels:
    &de-tax-id [steuer id, steueridentifikationsnummer, steuerliche identifikationsnummer, identifikationsnummer, idnr]
  context: *de-tax-id
  patterns:
    - { regex: '\d{2}[ .-]?\d{3}[ .-]?\d{3}[ .-]?\d{3}', score: 0.1 }
  examples:
    match: [{ text: "steuer id: 44 551 574 745", values: ["44 551 574 745"] }]
    ignore: ["Item 44 551 574 745"]

- type: DE_TAX_NUMBER
  description: German tax number
  labels: [steuernummer, steuer nr, st nr]
  context: [steuernummer, steuer nr, st nr, finanzamt]
  patterns:
    - { regex: '\d{2,3}/\d{3,4}/\d{4,5}', score: 0.1 }
    - { regex: '\d{10,13}', score: 0 }
  examples:
    match:
      [{ text: "steuernummer: 184/040/38780; steuernummer: 2535190509032", values: ["184/040/38780", "2535190509032"] }]
    ignore: ["Item 184/040/38780"]

- type: DE_VAT_ID
  description: German VAT number
  validator: de.vat
  labels: [ust id, ust idnr, umsatzsteuer id]
  context: [ust id, ust idnr, umsatzsteuer id, vat]
  patterns:
    - { regex: 'DE ?\d{3} ?\d{3} ?\d{3}', score: 0.1 }
  examples:
    match: [{ text: "ust id: DE290187206", values: ["DE290187206"] }]
    ignore: ["Item DE290187206"]

- type: DE_PASSPORT
  description: German passport number
  labels: [reisepass, reisepassnummer, german passport]
  context: [reisepass, reisepassnummer, passnummer, passport]
  notAfter: [$nationalNumber.notAfter]
  patterns:
    - { regex: '[CFGHJK](?=[A-Z]{0,7}\d)[CFGHJ-NPRTV-Z\d]{8}\d?', score: 0.05 }
  examples:
    match: [{ text: "reisepass: C4K9X44T4", values: ["C4K9X44T4"] }]
    ignore: ["Item C4K9X44T4"]

- type: DE_ID_CARD
  description: German identity card number
  labels: &de-id-card [personalausweis, personalausweisnummer, ausweisnummer, ausweis, perso]
  context: *de-id-card
  patterns:
    - { regex: '[LMNPRTVWXY](?=[A-Z]{0,7}\d)[CFGHJ-NPRTV-Z\d]{8}\d?', score: 0.1 }
  examples:
    match: [{ text: "personalausweis: L7K6X59T7", values: ["L7K6X59T7"] }]
    ignore: ["Item L7K6X59T7"]

- type: DE_SOCIAL_SECURITY
  description: German pension insurance number
  trigger:
    layouts: ["99999999A999", "99 999999", "99 999999A999", "99999999 A999", "99999999 999", "99999999A 999", "999999A 999"]
  validator: de.svnr
  labels: [sozialversicherungsnummer, rentenversicherungsnummer, sv nummer, sv nr, svnr, rvnr]
  notAfter: [$nationalNumber.notAfter]
  patterns:
    - { regex: '\d\d ?\d{6} ?[A-Z] ?\d{3}', score: 0.6 }
  examples:
    match: [{ text: "65140387K035 on file", values: ["65140387K035"] }]
    ignore: ["Order 65140387K035"]

- type: DE_HEALTH_INSURANCE
  description: German health insurance number
  validator: de.kvnr
  labels: [krankenversichertennummer, krankenversicherungsnummer, versichertennummer, versicherten nr, kvnr]
  context: [krankenversichertennummer, krankenversicherungsnummer, versichertennummer, versicherten nr, kvnr,
    krankenkasse]
  patterns:
    - { regex: '[A-Z] ?\d{9}', score: 0.1 }
  examples:
    match: [{ text: "krankenversichertennummer: K232366275", values: ["K232366275"] }]
    ignore: ["Item K232366275"]

- type: DE_KFZ
  description: German vehicle registration
  labels: [kennzeichen, kfz, nummernschild]
  context: [kennzeichen, kfz, nummernschild, fahrzeug]
  patterns:
    - { regex: '[A-ZÄÖÜ]{1,3}[ -][A-Z]{1,2}[ -]?[1-9]\d{0,3}[EH]?', score: 0.1 }
  examples:
    match: [{ text: "kennzeichen: M-KT 4611", values: ["M-KT 4611"] }]
    ignore: ["Item M-KT 4611"]

- type: DE_FUEHRERSCHEIN
  description: German driving licence number
  labels: &de-fuehrerschein [führerschein, führerscheinnummer, fuehrerschein, fahrerlaubnis]
  context: *de-fuehrerschein
  patterns:
    - { regex: '[A-Z\d]\d\d[A-Z\d]{6}\d[A-Z\d]', score: 0.1 }
  examples:
    match: [{ text: "führerschein: B054RK4X939", values: ["B054RK4X939"] }]
    ignore: ["Item B054RK4X939"]

- type: DE_LANR
  description: German doctor's number
  labels: [lanr, arztnummer]
  patterns:
    - { regex: '\d{9}', score: 0 }
  examples:
    match: [{ text: "LANR: 470653259", values: ["470653259"] }]
    ignore: ["Item 470653259"]

- type: DE_BSNR
  description: German medical practice number
  enabled: false
  labels: [bsnr, betriebsstättennummer]
  patterns:
    - { regex: '\d{9}', score: 0 }
  examples:
    match: [{ text: "BSNR: 711984502", values: ["711984502"] }]
    ignore: ["Item 711984502"]

- type: DE_HANDELSREGISTER
  description: German commercial register number
  enabled: false
  labels: [handelsregister, amtsgericht]
  context: [handelsregister, amtsgericht, hra, hrb]
  patterns:
    - { regex: 'HR[AB] ?\d{1,6}', score: 0.1 }
  examples:
    match: [{ text: "handelsregister: HRB 49790", values: ["HRB 49790"] }]
    ignore: ["HRB"]
