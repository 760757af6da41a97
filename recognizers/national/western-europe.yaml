- type: ES_NIF
  description: Spanish DNI or NIF
  trigger: { layouts: ["99999999A", "A9999999A", "99999999-A", "999.999", "999.999A"] }
  validator: es.person
  labels: &es-nif [dni, nif, documento nacional de identidad]
  context: *es-nif
  notAfter: [$nationalNumber.notAfter]
  patterns:
    - { regex: '(?:\d{8}|[KLM]\d{7})[A-Z]', score: 0.6 }
    - { regex: '(?<![\w.-])(?:\d{8}-|\d\d\.\d{3}\.\d{3}-?)[A-Z](?![.-]?\w)', score: 0.5 }
    - { regex: '\d\d?\.?\d{3}\.?\d{3}[ -]?[A-Z]', score: 0.1 }
  examples:
    match: [{ text: "45175395Z on file; DNI: 45.613.867-Z", values: ["45175395Z", "45.613.867-Z"] }]
    ignore: ["Item 45613867 Z"]

- type: ES_NIE
  description: Spanish foreigner's identity number
  trigger: { layouts: ["A9999999A", "9999999A", "A9999999-A", "9999999-A"] }
  validator: es.nie
  labels: &es-nie [nie, identidad de extranjero]
  context: *es-nie
  notAfter: [$nationalNumber.notAfter]
  patterns:
    - { regex: '[XYZ]-?\d{7}-?[A-Z]', score: 0.6 }
    - { regex: '[XYZ][ -]?\d{7}[ -]?[A-Z]', score: 0.1 }
  examples:
    match: [{ text: "Y0170831R on file; NIE: X-4390264-R", values: ["Y0170831R", "X-4390264-R"] }]
    ignore: ["Item X 4390264 R"]

- type: ES_PASSPORT
  description: Spanish passport number
  labels: [pasaporte español, spanish passport]
  context: [pasaporte, passport]
  notAfter: [$nationalNumber.notAfter]
  patterns:
    - { regex: '[A-Z]{3}\d{6}', score: 0.05 }
  examples:
    match: [{ text: "pasaporte español: PAK665258", values: ["PAK665258"] }]
    ignore: ["Item PAK665258"]

- type: ES_SOCIAL_SECURITY
  description: Spanish social security number
  validator: es.nss
  labels: &es-social-security [seguridad social, nuss, naf]
  context: *es-social-security
  patterns:
    - { regex: '\d\d[ /-]?\d{8}[ /-]?\d\d', score: 0.1 }
  examples:
    match: [{ text: "seguridad social: 28 16058460 50", values: ["28 16058460 50"] }]
    ignore: ["Item 28 16058460 50"]

- type: IT_FISCAL_CODE
  description: Italian fiscal code
  trigger: { layouts: ["AAAAAA99A99A999A", "AAAAAA99A99A99AA", "AAAAAA99A99A9AAA", "AAAAAA99A99AAAAA"] }
  validator: it.codicefiscale
  labels: &it-fiscal-code [codice fiscale, cod fisc, cf, fiscal code]
  context: *it-fiscal-code
  notAfter: [$nationalNumber.notAfter]
  patterns:
    - { regex: '[A-Z]{6}\d\d[A-EHLMPRST]\d\d[A-Z][\dL-V]{3}[A-Z]', score: 0.6, ignoreCase: true }
    - { regex: '[A-Z]{3} ?[A-Z]{3} ?[\dL-V]{2}[A-Z][\dL-V]{2} ?[A-Z][\dL-V]{3} ?[A-Z]', score: 0.1 }
  examples:
    match:
      [
        {
          text: "BRTLCU84D12F288K on file; codice fiscale: BRT LCU 84D12 F387K",
          values: ["BRTLCU84D12F288K", "BRT LCU 84D12 F387K"],
        },
      ]
    ignore: ["Item BRT LCU 84D12 F387K"]

- type: IT_VAT_CODE
  description: Italian VAT number
  validator: it.iva
  labels: [partita iva, p iva]
  context: [partita iva, p iva]
  patterns:
    - { regex: '(?:IT ?)?\d{11}', score: 0.1 }
  examples:
    match: [{ text: "partita iva: 08055860582", values: ["08055860582"] }]
    ignore: ["Item 08055860582"]

- type: IT_DRIVER_LICENSE
  description: Italian driving licence number
  labels: [patente, patente di guida]
  context: [patente, patente di guida]
  patterns:
    - { regex: '[A-Z]{2}\d{7}[A-Z]|U1[A-Z\d]{7}[A-Z]', score: 0.1 }
  examples:
    match: [{ text: "patente: MI1356814K", values: ["MI1356814K"] }]
    ignore: ["Item MI1356814K"]

- type: IT_PASSPORT
  description: Italian passport number
  labels: [passaporto, italian passport]
  context: [passaporto, passport]
  notAfter: [$nationalNumber.notAfter]
  patterns:
    - { regex: '[A-Z]{2} ?\d{7}', score: 0.05 }
  examples:
    match: [{ text: "passaporto: YB3792452", values: ["YB3792452"] }]
    ignore: ["Item YB3792452"]

- type: IT_IDENTITY_CARD
  description: Italian identity card number
  labels: &it-identity-card [carta d'identità, carta di identità, documento d'identità, cie]
  context: *it-identity-card
  patterns:
    - { regex: '[A-Z]{2} ?\d{7}|[A-Z]{2}\d{5}[A-Z]{2}|\d{7}[A-Z]{2}', score: 0.1 }
  examples:
    match: [{ text: "carta d'identità: CA93119KT", values: ["CA93119KT"] }]
    ignore: ["Item CA93119KT"]

- type: FR_NIR
  description: French social security number
  trigger: { layouts: ["9 99 99 99 999 999 99"] }
  validator: fr.nir
  labels: &fr-nir [sécurité sociale, sécu, nir, insee, carte vitale]
  context: *fr-nir
  notAfter: [$nationalNumber.notAfter]
  patterns:
    - { regex: '[12] \d\d \d\d (?:\d\d|2[AB]) \d{3} \d{3} \d\d', score: 0.6 }
    - { regex: '[1-478] ?\d\d ?\d\d ?(?:\d\d|2[AB]) ?\d{3} ?\d{3}(?: ?\d\d)?', score: 0.1 }
  examples:
    match:
      [
        {
          text: "2 84 03 75 755 933 03 on file; sécurité sociale: 184037590070604",
          values: ["2 84 03 75 755 933 03", "184037590070604"],
        },
      ]
    ignore: ["Item 184037590070604"]

- type: NL_BSN
  description: Dutch citizen service number
  validator: nl.bsn
  labels: &nl-bsn [bsn, burgerservicenummer, sofinummer]
  context: *nl-bsn
  patterns:
    - { regex: '\d{4}\.\d\d\.\d{3}|\d{3}[ .-]?\d{3}[ .-]?\d{3}', score: 0.1 }
  examples:
    match: [{ text: "BSN: 280997978", values: ["280997978"] }]
    ignore: ["Item 280997978"]

- type: BE_NATIONAL_NUMBER
  description: Belgian national register number
  trigger: { layouts: ["99.99.99-999.99"] }
  validator: be.insz
  labels: &be-national-number [rijksregisternummer, registre national, numéro national, insz, niss]
  context: *be-national-number
  notAfter: [$nationalNumber.notAfter]
  patterns:
    - { regex: '\d\d\.\d\d\.\d\d-\d{3}\.\d\d', score: 0.6 }
    - { regex: '\d{2}[ .-]?\d{2}[ .-]?\d{2}[ .-]?\d{3}[ .-]?\d{2}', score: 0.1 }
  examples:
    match:
      [
        {
          text: "84.03.12-754.89 on file; rijksregisternummer: 84031298849",
          values: ["84.03.12-754.89", "84031298849"],
        },
      ]
    ignore: ["Item 84031298849"]

- type: CH_AHV
  description: Swiss social insurance number
  trigger: { layouts: ["999.9999.9999.99"] }
  validator: ch.ssn
  labels: [ahv, avs]
  context: [ahv, avs]
  notAfter: [$nationalNumber.notAfter]
  patterns:
    - { regex: '756\.\d{4}\.\d{4}\.\d\d', score: 0.6 }
    - { regex: '756[ .]?\d{4}[ .-]?\d{4}[ .-]?\d{2}', score: 0.1 }
  examples:
    match: [{ text: "756.7532.7901.04 on file; AHV: 7568719101973", values: ["756.7532.7901.04", "7568719101973"] }]
    ignore: ["Item 7568719101973"]

- type: AT_SOCIAL_SECURITY
  description: Austrian social insurance number
  validator: at.vnr
  labels: &at-social-security [sozialversicherungsnummer, sv nummer, sv nr, svnr, vsnr]
  context: *at-social-security
  patterns:
    - { regex: '\d{4}[ .-]?\d{6}', score: 0.1 }
  examples:
    match: [{ text: "sozialversicherungsnummer: 4267 120384", values: ["4267 120384"] }]
    ignore: ["Item 4267 120384"]

- type: PT_NIF
  description: Portuguese tax number
  validator: pt.nif
  labels: [nif, contribuinte]
  context: [nif, contribuinte]
  patterns:
    - { regex: '\d{3}[ .-]?\d{3}[ .-]?\d{3}', score: 0.1 }
  examples:
    match: [{ text: "NIF: 271 517 050", values: ["271 517 050"] }]
    ignore: ["Item 271 517 050"]

- type: IE_PPS
  description: Irish personal public service number
  trigger: { layouts: ["9999999AA"] }
  validator: ie.ppsn
  notAfter: [$nationalNumber.notAfter]
  labels: &ie-pps [pps, ppsn, personal public service]
  context: *ie-pps
  patterns:
    # With one letter, or with KB and the like, it could be an amount of memory.
    - { regex: '\d{7}(?![KMGT]B|[KM]W|[A-F]{2})[A-W][ABHW]', score: 0.5 }
    - { regex: '\d{7} ?[A-W][A-Z]?', score: 0.1 }
  examples:
    match: [{ text: "PPS: 4185287T", values: ["4185287T"] }]
    ignore: ["Item 4185287T"]
