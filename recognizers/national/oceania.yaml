- type: AU_TFN
  description: Australian tax file number
  validator: au.tfn
  labels: [tfn, tax file]
  context: [tfn, tax file]
  patterns:
    - { regex: '\d{3}[ -]?\d{3}[ -]?\d{2,3}', score: 0.1 }
  examples:
    match: [{ text: "TFN: 484 900 951", values: ["484 900 951"] }]
    ignore: ["Item 484 900 951"]

- type: AU_MEDICARE
  description: Australian Medicare number
  validator: au.medicare
  labels: [medicare, medicare card]
  context: [medicare]
  patterns:
    - { regex: '[2-6]\d{3}[ -]?\d{5}[ -]?\d(?:[ /-]?\d)?', score: 0.1 }
  examples:
    match: [{ text: "medicare: 2737 02243 1", values: ["2737 02243 1"] }]
    ignore: ["Item 2737 02243 1"]

- type: AU_ABN
  description: Australian business number, which sole traders have too
  validator: au.abn
  labels: &au-abn [abn, australian business number]
  context: *au-abn
  patterns:
    - { regex: '\d{2}[ .-]?\d{3}[ .-]?\d{3}[ .-]?\d{3}', score: 0.1 }
  examples:
    match: [{ text: "ABN: 58 193 255 750", values: ["58 193 255 750"] }]
    ignore: ["Item 58 193 255 750"]

- type: AU_ACN
  description: Australian company number
  enabled: false
  validator: au.acn
  labels: &au-acn [acn, australian company number]
  context: *au-acn
  patterns:
    - { regex: '\d{3}[ .-]?\d{3}[ .-]?\d{3}', score: 0.1 }
  examples:
    match: [{ text: "ACN: 034 679 493", values: ["034 679 493"] }]
    ignore: ["Item 034 679 493"]

- type: NZ_IRD
  description: New Zealand tax number
  validator: nz.ird
  labels: [ird]
  context: [ird]
  patterns:
    - { regex: '\d{2,3}[ -]?\d{3}[ -]?\d{3}', score: 0.1 }
  examples:
    match: [{ text: "IRD: 100-733-870", values: ["100-733-870"] }]
    ignore: ["Item 100-733-870"]

- type: NZ_NHI
  description: New Zealand health index number
  labels: &nz-nhi [nhi, national health index]
  context: *nz-nhi
  patterns:
    - { regex: '[A-HJ-NP-Z]{3}\d\d(?:\d\d|[A-HJ-NP-Z]{2})', score: 0.1 }
  examples:
    match: [{ text: "NHI: ZKT8043", values: ["ZKT8043"] }]
    ignore: ["Item ZKT8043"]
