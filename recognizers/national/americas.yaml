- type: CA_SIN
  description: Canadian social insurance number
  validator: ca.sin
  labels: [sin, social insurance, assurance sociale, nas]
  context: [sin number, social insurance, assurance sociale]
  patterns:
    - { regex: '\d{3}[ .-]?\d{3}[ .-]?\d{3}', score: 0.1 }
  examples:
    match: [{ text: "SIN: 451 030 688", values: ["451 030 688"] }]
    ignore: ["Item 451 030 688"]

- type: BR_CPF
  description: Brazilian CPF
  trigger: { layouts: ["999.999.999-99"] }
  validator: br.cpf
  labels: &br-cpf [cpf, cadastro de pessoa física]
  context: *br-cpf
  notAfter: [$nationalNumber.notAfter]
  patterns:
    - { regex: '\d{3}\.\d{3}\.\d{3}-\d\d', score: 0.6 }
    - { regex: '\d{3}[ .-]?\d{3}[ .-]?\d{3}[ .-]?\d{2}', score: 0.1 }
  examples:
    match: [{ text: "471.239.982-19 on file; CPF: 42556665041", values: ["471.239.982-19", "42556665041"] }]
    ignore: ["Item 42556665041"]

- type: MX_CURP
  description: Mexican CURP
  trigger: { layouts: ["AAAA999999AAAAAA99", "AAAA999999AAAAAAA9"] }
  validator: mx.curp
  labels: [curp]
  notAfter: [$nationalNumber.notAfter]
  patterns:
    - { regex: '[A-Z]{4}\d{6}[HMX][A-Z]{5}[A-Z\d]\d', score: 0.6 }
  examples:
    match: [{ text: "ROTL840312MDFJRC01 on file", values: ["ROTL840312MDFJRC01"] }]
    ignore: ["Order ROTL840312MDFJRC01"]

- type: MX_RFC
  description: Mexican tax number of a person
  validator: mx.rfc
  labels: [rfc]
  context: [rfc]
  patterns:
    - { regex: '[A-ZÑ&]{4}[ -]?\d{6}[ -]?[A-Z\d]{3}', score: 0.1 }
  examples:
    match: [{ text: "RFC: ROTL840312K92", values: ["ROTL840312K92"] }]
    ignore: ["Item ROTL840312K92"]

- type: AR_CUIT
  description: Argentine CUIT or CUIL
  trigger: { layouts: ["99-99999999-9"] }
  validator: ar.cuit
  labels: [cuit, cuil]
  context: [cuit, cuil]
  notAfter: [$nationalNumber.notAfter]
  patterns:
    - { regex: '(?<!\d-)2[0347]-\d{8}-\d(?!-\d)', score: 0.6 }
    - { regex: '\d{2}[ .-]?\d{8}[ .-]?\d', score: 0.1 }
  examples:
    match: [{ text: "27-39958935-0 on file; CUIT: 20395161963", values: ["27-39958935-0", "20395161963"] }]
    ignore: ["Item 20395161963"]

- type: CL_RUT
  description: Chilean RUT or RUN
  trigger: { layouts: ["999.999", "99999999-9", "9999999-A", "99999999-A"] }
  validator: cl.rut
  labels: [rut]
  context: [rut]
  notAfter: [$nationalNumber.notAfter]
  patterns:
    - { regex: '\d\d?\.\d{3}\.\d{3}-[\dKk]', score: 0.6 }
    # Without dots it must not be a date with a counter, as in a package's version.
    - { regex: '(?<![\w.:~+/-])(?:(?!(?:19|20)\d\d[01]\d[0-3]\d-\d)[12]\d{7}-[\dKk]|[1-9]\d{6}-[Kk])(?![.-]?\w)', score: 0.5 }
    - { regex: '\d{7,8}-?[\dKk]', score: 0.1 }
  examples:
    match: [{ text: "11.711.990-4 on file; RUT: 17037800-8", values: ["11.711.990-4", "17037800-8"] }]
    ignore: ["Item 170378008", "tzdata 20240115-7"]
