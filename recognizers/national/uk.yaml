- type: UK_NHS
  description: NHS number
  validator: gb.nhs
  labels: &uk-nhs [nhs, national health service]
  context: *uk-nhs
  patterns:
    - { regex: '\d{3}[ .-]?\d{3}[ .-]?\d{4}', score: 0.1 }
  examples:
    match: [{ text: "NHS: 442 633 0343", values: ["442 633 0343"] }]
    ignore: ["Item 442 633 0343"]

- type: UK_NINO
  description: UK National Insurance number
  trigger: { layouts: ["AA999999A", "AA 99 99 99 A", "AA 999999 A"] }
  validator: gb.nino
  labels: &uk-nino [national insurance, nino, ni number, ni no]
  context: *uk-nino
  notAfter: [$nationalNumber.notAfter]
  patterns:
    - { regex: '[A-Z]{2}(?:\d{6}| \d\d \d\d \d\d | \d{6} )[A-D]', score: 0.6 }
    - { regex: '[A-Z]{2}[ -]?(?:\d\d[ -]?){3}[A-D]', score: 0.1, ignoreCase: true }
  examples:
    match: [{ text: "JG396078C on file; national insurance: jg-89-22-42-c", values: ["JG396078C", "jg-89-22-42-c"] }]
    ignore: ["Item jg-89-22-42-c"]

- type: UK_DRIVING_LICENCE
  description: UK driving licence number
  trigger:
    { layouts: ["AAAAA999999AA9AA", "AAAAA999999A99AA", "AAAA9999999AA9AA", "AAAA9999999A99AA", "AAA99999999A99AA"] }
  labels: &uk-driving-licence [driving licence, driver's licence, driver number, dvla]
  context: *uk-driving-licence
  notAfter: [$nationalNumber.notAfter]
  patterns:
    - { regex: '[A-Z][A-Z9]{4}\d[0156]\d[0-3]\d\d[A-Z][A-Z9]\d[A-Z]{2}', score: 0.6 }
    - { regex: '[A-Z][A-Z9]{4} ?\d{6} ?[A-Z][A-Z9]\d[A-Z\d]{2}(?: ?\d\d)?', score: 0.1 }
  examples:
    match:
      [
        {
          text: "OKAFO852147TJ9AB on file; driving licence: OKAFO 852142 TJ9AB",
          values: ["OKAFO852147TJ9AB", "OKAFO 852142 TJ9AB"],
        },
      ]
    ignore: ["Item OKAFO 852142 TJ9AB"]

- type: UK_PASSPORT
  description: UK passport number
  labels: [uk passport, british passport]
  context: [passport]
  notAfter: [$nationalNumber.notAfter]
  patterns:
    - { regex: '\d{9}|[A-Z]{2}\d{7}', score: 0.05 }
  examples:
    match: [{ text: "uk passport: 587530250", values: ["587530250"] }]
    ignore: ["Item 587530250"]

- type: UK_UTR
  description: UK unique taxpayer reference
  validator: gb.utr
  labels: &uk-utr [utr, unique taxpayer reference]
  context: *uk-utr
  patterns:
    - { regex: '\d{5}[ .-]?\d{5}', score: 0.1 }
  examples:
    match: [{ text: "UTR: 37669 69934", values: ["37669 69934"] }]
    ignore: ["Item 37669 69934"]

- type: UK_VEHICLE_REGISTRATION
  description: UK vehicle registration
  labels: [registration, reg, plate, vehicle, car, van]
  context: [registration, reg, plate, vehicle, car, van, dvla]
  patterns:
    - { regex: '[A-HJ-PR-Y]{2}[0-25-7]\d ?[A-HJ-PR-Z]{3}', score: 0.1 }
  examples:
    match: [{ text: "registration: LK64 XRT", values: ["LK64 XRT"] }]
    ignore: ["Item LK64 XRT"]
