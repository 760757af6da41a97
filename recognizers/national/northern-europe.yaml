- type: SE_PERSONNUMMER
  description: Swedish personal identity number
  trigger: { layouts: ["999999-9999", "99999999-9999", "999999+9999"] }
  validator: se.pnr
  labels: &se-personnummer [personnummer, personnr, samordningsnummer]
  context: *se-personnummer
  notAfter: [$nationalNumber.notAfter]
  patterns:
    # A coordination number has 60 added to its day, and a plus sign marks an age of 100 or more.
    - { regex: '(?<!\d-)(?:(?:19\d\d|20[0-2]\d|\d\d)[01]\d[0-36-9]\d-|\d\d[01]\d[0-3]\d\+)\d{4}(?!-\d)', score: 0.6 }
    - { regex: '(?:19|20)?\d{6}[ +-]?\d{4}', score: 0.1 }
  examples:
    match: [{ text: "840312-7916 on file; personnummer: 198403128922", values: ["840312-7916", "198403128922"] }]
    ignore: ["Item 198403128922"]

- type: SE_ORGANISATIONSNUMMER
  description: Swedish organisation number
  enabled: false
  validator: se.orgnr
  labels: &se-organisationsnummer [organisationsnummer, org nr]
  context: *se-organisationsnummer
  patterns:
    - { regex: '\d{6}[ .-]?\d{4}', score: 0.1 }
  examples:
    match: [{ text: "organisationsnummer: 556724-3943", values: ["556724-3943"] }]
    ignore: ["Item 556724-3943"]

- type: FI_PERSONAL_IDENTITY_CODE
  description: Finnish personal identity code
  trigger: { layouts: ["999999-999A", "999999-9999", "999999A999A", "999999A9999", "999999+999A", "999999+9999"] }
  validator: fi.hetu
  labels: [henkilötunnus, hetu, personal identity code]
  notAfter: [$nationalNumber.notAfter]
  patterns:
    - { regex: '[0-3]\d[01]\d{3}[-+A-FU-Y]\d{3}[\dA-Y]', score: 0.6 }
  examples:
    match: [{ text: "120384-240K on file", values: ["120384-240K"] }]
    ignore: ["Order 120384-240K"]

- type: NO_NATIONAL_ID
  description: Norwegian birth number
  validator: no.fodselsnummer
  labels: &no-national-id [fødselsnummer, fodselsnummer, personnummer, fnr]
  context: *no-national-id
  patterns:
    - { regex: '\d{6}[ .-]?\d{5}', score: 0.1 }
  examples:
    match: [{ text: "fødselsnummer: 120384 26581", values: ["120384 26581"] }]
    ignore: ["Item 120384 26581"]

- type: DK_CPR
  description: Danish CPR number
  validator: dk.cpr
  labels: [cpr, personnummer]
  context: [cpr, personnummer]
  patterns:
    - { regex: '[0-3]\d[01]\d{3}[ -]?\d{4}', score: 0.1 }
  examples:
    match: [{ text: "CPR: 120384-2120", values: ["120384-2120"] }]
    ignore: ["Item 120384-2120"]

- type: IS_KENNITALA
  description: Icelandic identity number
  validator: is.kennitala
  labels: [kennitala]
  context: [kennitala]
  patterns:
    - { regex: '\d{6}[ .-]?\d{4}', score: 0.1 }
  examples:
    match: [{ text: "kennitala: 120384-2289", values: ["120384-2289"] }]
    ignore: ["Item 120384-2289"]

- type: EE_PERSONAL_CODE
  description: Estonian personal code
  validator: ee.ik
  labels: [isikukood]
  context: [isikukood]
  patterns:
    - { regex: '\d{11}', score: 0.1 }
  examples:
    match: [{ text: "isikukood: 38403121511", values: ["38403121511"] }]
    ignore: ["Item 38403121511"]

- type: LT_PERSONAL_CODE
  description: Lithuanian personal code
  validator: lt.asmens
  labels: [asmens kodas]
  context: [asmens kodas]
  patterns:
    - { regex: '\d{11}', score: 0.1 }
  examples:
    match: [{ text: "asmens kodas: 38403128717", values: ["38403128717"] }]
    ignore: ["Item 38403128717"]
