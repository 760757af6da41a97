- type: US_SSN
  description: US Social Security number, whole, partly masked, or its last four digits
  trigger: { layouts: [999-99-9999], text: ["X-XX-", "x-xx-", "*-**-"] }
  context: [ssn, ssns, social security]
  labels: [ssn, ssns, ss#, social, social security, soc sec]
  notAfter: [$nationalNumber.notAfter]
  patterns:
    - { regex: '(?<!\d-)(?!000)\d{3}-(?!00)\d\d-(?!0000)\d{4}(?!-\d)', score: 0.75 }
    - { regex: '(?:XXX-XX|xxx-xx|\*{3}-\*\*)-\d{4}', score: 0.6 }
    - { regex: '\d{3}([ .-]?)\d\d\1\d{4}', score: 0.1 }
    - { regex: '\d{3}(?:[ ./-]| - )?\d\d(?:[ ./-]| - )?\d{4}|[Xx*#•]{2,3}[ -]?[Xx*#•\d]{2}[ -]?\d{4}', score: 0 }
  examples:
    match:
      - { text: "Invoice 418273659; applicant 536-41-8027", values: [536-41-8027] }
      - { text: "SSN: 536418027, hers is XXX-XX-4417", values: ["536418027", XXX-XX-4417] }
    ignore: ["418273659", "000-12-3456"]

- type: US_SSN
  name: us_ssn_last_four
  description: The last four digits of a US Social Security number
  context: [ssn, my social, social security]
  patterns:
    - regex: '(?:(?:last[ _]?(?:4|four)(?: digits)?(?: of(?: [a-z'']{1,12}){1,5}?)?(?: ssn)?|ending|ends|ssn)(?: in| with| is| are)?[)"'':=# ]{1,5})(?<value>\d{4})(?![ -]?\d)'
      ignoreCase: true
      score: 0.3
  examples:
    match: [{ text: "The last four of my SSN are 8027", values: ["8027"] }]
    ignore: ["Social Security began in 1935"]

- type: US_ITIN
  description: US individual taxpayer identification number
  trigger: { layouts: ["999-99-9999"] }
  labels: [itin, individual taxpayer]
  context: [itin, individual taxpayer]
  notAfter: [$nationalNumber.notAfter]
  patterns:
    - { regex: '(?<!\d-)9\d\d-(?:5\d|6[0-5]|7\d|8[0-8]|9[0-24-9])-\d{4}(?!-\d)', score: 0.8 }
    - { regex: '9\d\d[ -]?\d\d[ -]?\d{4}', score: 0.1 }
  examples:
    match: [{ text: "978-74-7546 on file; ITIN: 910727818", values: ["978-74-7546", "910727818"] }]
    ignore: ["Item 910727818"]

- type: US_MBI
  description: US Medicare beneficiary identifier
  trigger: { layouts: ["9AA9-AA9-AA99", "9AA9-A99-AA99"] }
  labels: [mbi, medicare]
  context: [mbi, medicare]
  notAfter: [$nationalNumber.notAfter]
  patterns:
    - {
        regex: '[1-9][AC-HJKMNP-RT-Y][AC-HJKMNP-RT-Y\d]\d-[AC-HJKMNP-RT-Y][AC-HJKMNP-RT-Y\d]\d-[AC-HJKMNP-RT-Y]{2}\d\d',
        score: 0.6,
      }
    - { regex: '[1-9][A-Z][A-Z\d]\d[ -]?[A-Z][A-Z\d]\d[ -]?[A-Z]{2}\d\d', score: 0.1 }
  examples:
    match: [{ text: "4EG3-TK2-MN16 on file; MBI: 4EG6TK3MN01", values: ["4EG3-TK2-MN16", "4EG6TK3MN01"] }]
    ignore: ["Item 4EG6TK3MN01"]

- type: US_NPI
  description: US national provider identifier
  validator: us.npi
  labels: [npi, national provider, provider id]
  context: [npi, national provider]
  patterns:
    - { regex: '\d{4}[ .-]?\d{3}[ .-]?\d{3}', score: 0.1 }
  examples:
    match: [{ text: "NPI: 1041231741", values: ["1041231741"] }]
    ignore: ["Item 1041231741"]

- type: MEDICAL_LICENSE
  description: US DEA registration number
  validator: us.dea
  labels: [dea]
  context: [dea, prescriber, prescribed]
  patterns:
    - { regex: '[ABFGMPRX][A-Z9]\d{7}', score: 0.1 }
  examples:
    match: [{ text: "DEA: BK8051461", values: ["BK8051461"] }]
    ignore: ["Item BK8051461"]

- type: ABA_ROUTING_NUMBER
  description: US bank routing number
  validator: us.rtn
  labels: &aba-routing-number [routing, aba, rtn, routing transit]
  context: *aba-routing-number
  patterns:
    - { regex: '\d{4}[ .-]?\d{4}[ .-]?\d', score: 0.1 }
  examples:
    match: [{ text: "routing: 020225768", values: ["020225768"] }]
    ignore: ["Item 020225768"]

- type: US_PASSPORT
  description: US passport number
  labels: [us passport, american passport]
  context: [passport]
  notAfter: [$nationalNumber.notAfter]
  patterns:
    - { regex: '[A-Z\d]\d{8}', score: 0.05 }
  examples:
    match: [{ text: "us passport: 572336853", values: ["572336853"] }]
    ignore: ["Item 572336853"]

- type: US_BANK_NUMBER
  description: "US bank account number: Presidio's name for part of BANK_ACCOUNT"
  enabled: false
  labels: &us-bank-number [bank account, account number, account no, acct, checking account, savings account]
  context: *us-bank-number
  patterns:
    - { regex: '\d{8,17}', score: 0.1 }
  examples:
    match: [{ text: "bank account: 82943279933", values: ["82943279933"] }]
    ignore: ["Item 82943279933"]
