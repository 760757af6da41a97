- type: CN_RESIDENT_ID
  description: Chinese resident identity number
  trigger: { layouts: ["999999999999999999", "99999999999999999A"] }
  validator: cn.ric
  labels: [身份证, 身份证号, 公民身份, resident identity]
  notAfter: [$nationalNumber.notAfter]
  patterns:
    - { regex: '[1-8]\d{5}(?:19|20)\d\d[01]\d[0-3]\d{4}[\dXx]', score: 0.6 }
  examples:
    match: [{ text: "110105198403126222 on file", values: ["110105198403126222"] }]
    ignore: ["Order 110105198403126222"]

- type: HK_IDENTITY_CARD
  description: Hong Kong identity card number
  validator: hk.hkid
  labels: [hkid, hong kong id, 身份證]
  context: [hkid, hong kong id, 身份證]
  patterns:
    - { regex: '[A-Z]{1,2}\d{6} ?(?:\([\dA]\)|[\dA])', score: 0.1 }
  examples:
    match: [{ text: "HKID: K373153(7)", values: ["K373153(7)"] }]
    ignore: ["Item K373153(7)"]

- type: TW_NATIONAL_ID
  description: Taiwanese identity number
  validator: tw.natid
  labels: &tw-national-id [身分證, 身分證字號, 身份證字號, taiwan id]
  context: *tw-national-id
  patterns:
    - { regex: '[A-Z][1289]\d{8}', score: 0.1 }
  examples:
    match: [{ text: "身分證: A175379842", values: ["A175379842"] }]
    ignore: ["Item A175379842"]

- type: JP_MY_NUMBER
  description: Japanese individual number
  validator: jp.mynumber
  labels: &jp-my-number [マイナンバー, 個人番号, my number card, individual number]
  context: *jp-my-number
  patterns:
    - { regex: '\d{4}[ .-]?\d{4}[ .-]?\d{4}', score: 0.1 }
  examples:
    match: [{ text: "マイナンバー: 4850 5707 6660", values: ["4850 5707 6660"] }]
    ignore: ["Item 4850 5707 6660"]

- type: KR_RRN
  description: Korean resident registration number
  trigger: { layouts: ["999999-9999999"] }
  validator: kr.resident
  labels: [주민등록번호, 주민번호, rrn, resident registration]
  notAfter: [$nationalNumber.notAfter]
  patterns:
    - { regex: '(?<!\d-)\d\d[01]\d[0-3]\d-[1-4]\d{6}(?!-\d)', score: 0.6 }
    - { regex: '\d{6} ?-? ?[1-4](?:\d{6}|\*{6})', score: 0 }
  examples:
    match:
      [{ text: "840312-2266853 on file; 주민등록번호: 8403122213830", values: ["840312-2266853", "8403122213830"] }]
    ignore: ["Order 840312-2266853"]

- type: KR_FRN
  description: Korean foreigner's registration number
  trigger: { layouts: ["999999-9999999"] }
  validator: kr.resident
  notAfter: [$nationalNumber.notAfter]
  labels: &kr-frn [외국인등록번호, frn, foreigner registration, alien registration]
  context: *kr-frn
  patterns:
    - { regex: '(?<!\d-)\d\d[01]\d[0-3]\d-[5-8]\d{6}(?!-\d)', score: 0.5 }
    - { regex: '\d\d[01]\d[0-3]\d-?[5-8]\d{6}', score: 0.1 }
  examples:
    match: [{ text: "외국인등록번호: 840312-6017619", values: ["840312-6017619"] }]
    ignore: ["Item 8403126017619", "Item 841312-6017619"]

- type: KR_PASSPORT
  description: Korean passport number
  labels: [여권, korean passport]
  context: [여권, passport]
  notAfter: [$nationalNumber.notAfter]
  patterns:
    - { regex: '[MSRGD]\d{3}[A-Z\d]\d{4}', score: 0.05 }
  examples:
    match: [{ text: "여권: M663K5055", values: ["M663K5055"] }]
    ignore: ["Item M663K5055"]

- type: KR_DRIVER_LICENSE
  description: Korean driving licence number
  labels: [운전면허, 면허번호, korean driver's license]
  context: [운전면허, 면허번호]
  patterns:
    - { regex: '\d{2}[ .-]?\d{2}[ .-]?\d{6}[ .-]?\d{2}', score: 0.1 }
  examples:
    match: [{ text: "운전면허: 11-13-326679-32", values: ["11-13-326679-32"] }]
    ignore: ["Item 11-13-326679-32"]

- type: KR_BRN
  description: Korean business registration number
  enabled: false
  validator: kr.brn
  labels: [사업자등록번호, 사업자번호, brn]
  context: [사업자등록번호, 사업자번호, brn]
  patterns:
    - { regex: '\d{3}[ .-]?\d{2}[ .-]?\d{5}', score: 0.1 }
  examples:
    match: [{ text: "사업자등록번호: 179-87-52334", values: ["179-87-52334"] }]
    ignore: ["Item 179-87-52334"]

- type: SG_NRIC_FIN
  description: Singapore NRIC or FIN
  trigger: { layouts: ["A9999999A"] }
  validator: sg.nric
  labels: [nric, fin, ic#]
  context: [nric]
  notAfter: [$nationalNumber.notAfter]
  patterns:
    - { regex: '[STFGM]\d{7}[A-Z]', score: 0.6 }
    - { regex: '[STFGM] ?\d{7} ?[A-Z]', score: 0.1, ignoreCase: true }
  examples:
    match: [{ text: "S8926463D on file; NRIC: t0113748j", values: ["S8926463D", "t0113748j"] }]
    ignore: ["Item t0113748j"]

- type: SG_UEN
  description: Singapore unique entity number
  enabled: false
  validator: sg.uen
  labels: [uen, unique entity]
  context: [uen, unique entity]
  patterns:
    - { regex: '\d{8,9}[A-Z]|[RST]\d\d[A-Z]{2}\d{4}[A-Z]', score: 0.1 }
  examples:
    match: [{ text: "UEN: 201499612K", values: ["201499612K"] }]
    ignore: ["Item 201499612K"]

- type: MY_NRIC
  description: Malaysian identity card number
  trigger: { layouts: ["999999-99-9999"] }
  validator: my.nric
  labels: [mykad, nric, kad pengenalan, ic#, no kp]
  context: [mykad, nric, kad pengenalan, no kp]
  notAfter: [$nationalNumber.notAfter]
  patterns:
    - { regex: '(?<!\d-)\d\d[01]\d[0-3]\d-\d\d-\d{4}(?!-\d)', score: 0.6 }
    - { regex: '\d{12}', score: 0.1 }
  examples:
    match: [{ text: "840312-14-9837 on file; MYKAD: 840312140012", values: ["840312-14-9837", "840312140012"] }]
    ignore: ["Item 840312140012"]

- type: TH_TNIN
  description: Thai identity number
  trigger: { layouts: ["99999-99", "99999 99"] }
  validator: th.idnr
  labels: &th-tnin [บัตรประชาชน, เลขประจำตัวประชาชน, thai id, thai national id, tnin]
  context: *th-tnin
  notAfter: [$nationalNumber.notAfter]
  patterns:
    - { regex: '\d([ -])\d{4}\1\d{5}\1\d\d\1\d', score: 0.6 }
    - { regex: '\d{13}', score: 0.1 }
  examples:
    match:
      [{ text: "1-1221-56478-31-4 on file; บัตรประชาชน: 1110803506284", values: ["1-1221-56478-31-4", "1110803506284"] }]
    ignore: ["Item 1110803506284"]

- type: ID_NIK
  description: Indonesian identity number
  labels: &id-nik [nik, ktp, nomor induk kependudukan]
  context: *id-nik
  patterns:
    - { regex: '[1-9]\d{5}[0-7]\d[01]\d{7}', score: 0.1 }
  examples:
    match: [{ text: "NIK: 3171041203844037", values: ["3171041203844037"] }]
    ignore: ["Item 3171041203844037"]

- type: PH_TIN
  description: Philippine taxpayer number
  labels: [philippine tin, bir tin]
  context: [tin, bir]
  notAfter: [$nationalNumber.notAfter]
  patterns:
    - { regex: '\d{3}-\d{3}-\d{3}(?:-\d{3,5})?', score: 0.05 }
  examples:
    match: [{ text: "philippine tin: 485-916-527-000", values: ["485-916-527-000"] }]
    ignore: ["Item 485-916-527-000"]

- type: PK_CNIC
  description: Pakistani identity card number
  trigger: { layouts: ["99999-9999999-9"] }
  validator: pk.cnic
  labels: [cnic, nicop, شناختی کارڈ]
  context: [cnic, nicop, شناختی کارڈ]
  notAfter: [$nationalNumber.notAfter]
  patterns:
    - { regex: '(?<!\d-)\d{5}-\d{7}-\d(?!-\d)', score: 0.6 }
    - { regex: '\d{13}', score: 0.1 }
  examples:
    match: [{ text: "35202-7870992-4 on file; CNIC: 3520268477399", values: ["35202-7870992-4", "3520268477399"] }]
    ignore: ["Item 3520268477399"]
