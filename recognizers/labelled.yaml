# Identifiers with no shape of their own: only a label says what they are.
- type: MEDICAL_RECORD_NUMBER
  description: Number of a patient, chart, visit, specimen or prescription
  labels: [$medicalRecord.labels]
  patterns:
    # A UUID, or three digits, or capitals with one, in groups or not; no date, year, decimal, quantity or function call.
    # A final ".0" is how spreadsheets export a whole number.
    - &identifier
      regex: '(?<![A-Za-z_])[\da-fA-F]{8}(?:-[\da-fA-F]{4}){3}-[\da-fA-F]{12}(?![\w-])|(?<![A-Za-z_](?![A-Z]{0,2}\d{6})|\w\((?![A-Z-]{0,4}\d{5}))(?!\d{4}-\d\d-\d\d(?![\d-])|\d\d?[/.]\d\d?[/.]\d{2,4}(?![\d/.-]\d)|0x|v?\d\d?\.\d\d?\.\d\d?(?![.-]?\d)|\d+\.(?!0\b)\d\d?(?![\d.-]?\d)|(?:19|20)\d\d(?![\w/-]| \d)|\d{1,3}(?![ ./-]?[A-Z\d]|[a-f][\da-f]{4})|[A-Za-z_]*(?:int|INT|sha|SHA)\d|\d+(?:st|nd|rd|th|px|m[sgl]|k)\b)(?=(?:[A-Z]{1,4} )?(?:[A-Za-z_/-]{0,16}\d(?:[ .](?=\d))?){3}|(?=[A-Z\d-]{6})[A-Z-]{1,12}\d|cus_\w{8})(?:[A-Z]{1,4} (?=\d))?[A-Za-z\d]{1,40}(?:[-_/](?=[a-z]{0,12}\d|[A-Z]|[a-f]{4}-)[A-Za-z\d]{1,24}|(?<=cus)_\w{8,24}|\.\d{1,12}|(?<![A-Za-z\d]{6}) [A-Z]{0,2}\d{2,12}[A-Z]{0,2}(?![/:]\d)){0,7}(?![(%]|,\d{3}\b| (?:mg|ml|bytes|times|days)\b)'
      score: 0
  examples:
    match:
      - { text: "Seen today (MRN: 00-48-2917), 54 years old", values: [00-48-2917] }
      - { text: "Patient ID# HX48291B", values: [HX48291B] }
    ignore: ["patient_id: int", "the patient 2019 cohort", "chart no. 3", "visit ID 2026-03-01"]

- type: MEDICAL_RECORD_NUMBER
  name: medical_record_clinical
  description: Record number that holds its label, or a bare ID or case number in a clinical sentence
  trigger: { words: [mrn] }
  context: [$medicalRecord.context]
  notAfter: [$medicalRecord.notAfter]
  patterns:
    - { regex: 'MRN[_-]?\d{4,12}(?:-[A-Z\d]{1,8}){0,3}', score: 0.85 }
    - regex: '(?:ID|(?:[Cc]ase|[Rr]ecord|[Ff]ile)(?: (?:number|no\.?|ID|(?=#))))(?: is)?[:# ]{1,3}(?<value>(?:[A-Z]{1,4}-?)?\d{3}[\dA-Z-]{1,16}[\dA-Z])'
      score: 0.05
  examples:
    match:
      - { text: "Pull MRN-4829173", values: [MRN-4829173] }
      - { text: "Admitted on Friday, ID: 7741920", values: ["7741920"] }
    ignore: ["ID: 7741920", "Patient portal request ID: 7741920"]

- type: INSURANCE_ID
  description: Policy, member, group, subscriber or claim number of an insurer or health plan
  labels: [$insurance.labels]
  notAfter: [$insurance.notAfter]
  patterns: [*identifier]
  examples:
    match:
      - { text: "Member ID: XGH 482917305, Group #77412-A", values: [XGH 482917305, 77412-A] }
      - { text: "The policy number for my husband is HP-4471/22.", values: [HP-4471/22] }
    ignore: ["group_id=48291", "the policy 2024 update"]

- type: INSURANCE_ID
  name: insurance_id_bare
  description: Long number right after "policy", "insurance" or "claim"
  labels: [$insurance.looseLabels]
  notAfter: [$insurance.looseNotAfter]
  patterns:
    - &long-identifier
      regex: '(?!\d{4}-\d\d-\d\d\b|(?:19|20)\d\d-\d{2,4}(?![\d-])|\d{1,3}0{3,6}\b|(?:ISO|RFC|CVE)\b)(?=(?:[A-Z-]{0,8}\d){6}|[A-Z]{2,5}-?\d{4})[A-Z\d]{1,20}(?:-[A-Z\d]{1,12}){0,4}(?![.,]\d)'
      score: 0
  examples:
    match: [{ text: "Covered under policy QB-772913.", values: [QB-772913] }]
    ignore: ["I want to claim 250000", "policy 2024-2025"]

- type: MEDICAL_RECORD_NUMBER
  name: medical_record_bare
  description: Long number right after "patient" or "chart"
  labels: [$medicalRecord.looseLabels]
  patterns: [*long-identifier]
  examples:
    match: [{ text: "Labs for patient 4829173 are back", values: ["4829173"] }]
    ignore: ["patient 12 of 40"]

- type: BANK_ACCOUNT
  description: Bank, loan or brokerage account number
  labels: [$bankAccount.labels]
  notAfter: [$bankAccount.notAfter]
  patterns:
    # "Checking" is mostly a verb, so the value must have the run of digits that accounts have.
    - regex: '(?=(?:[A-Z]{1,6}[ -]?)?(?:\d[ .-]?){4})(?!\d{4}-\d\d-\d\d(?![\d-])|\d+\.(?!0\b)\d\d?(?![\d.-]?\d)|(?:\d+\.){3}\d{1,3}\b|(?<=[Cc]hecking )\d{1,7}\b)(?:[A-Z]{1,4} (?=\d))?[A-Z\d]{1,34}(?:[./-][A-Z\d]{1,16}|(?<!\w{8}) (?:\d{2,12}|[A-Z]{4}(?= \d{4}))(?![/:]\d)){0,7}'
      score: 0
    - { regex: '[Xx*•]{2,14}[ -]?\d{3,6}', score: 0 }
  examples:
    match:
      - { text: "A/C No. 0482 9173 0561, acct ****4417", values: ["0482 9173 0561", "****4417"] }
    ignore: ["account_id: 48291730", "checking 12000 files", "savings account 1250.75"]

- type: BANK_ACCOUNT
  name: bank_account_bare
  description: Long number right after "account", or an account's last digits
  labels: [$bankAccount.looseLabels]
  notAfter: [$bankAccount.notAfter]
  patterns:
    - {
        regex: '(?!\d{1,3}0{4,}\b|\d{4}-\d\d-\d\d\b)(?:number )?(?=(?:\d[ -]?){8})(?<value>\d{2,18}(?:[ -]\d{2,12}){0,4})(?![.,]\d)',
        score: 0,
      }
    - { regex: '(?:ending|(?:that )?ends)(?: in| with)?:? [x*]{0,12}(?<value>\d{4,6})', ignoreCase: true, score: 0 }
  examples:
    match: [{ text: "From account 48291730 to the account ending in 4417", values: ["48291730", "4417"] }]
    ignore: ["my account 2 days ago", "savings of 10000000"]

- type: BANK_ROUTING_NUMBER
  description: Sort code, BSB, transit number, IFSC or another code of an account's branch
  labels: [$bankRouting.labels]
  patterns:
    - { regex: '[A-Z]{4}0[A-Z\d]{6}|(?=(?:\d[ -]?){5})\d{2,9}(?:[ -]\d{2,4}){0,2}', score: 0 }
  examples:
    match: [{ text: "Sort code 20-41-77, IFSC: HDFC0004821", values: [20-41-77, HDFC0004821] }]
    ignore: ["routing number 12"]

- type: PASSPORT
  description: Passport, visa or residence permit number of any country
  labels: [$passport.labels]
  patterns:
    - *identifier
    # A Russian passport has a series, and then a number with a word of its own.
    - { regex: '(?:[Сс]ерия:? )?(?<value>\d\d ?\d\d,? (?:№|номер):? ?\d{6})', score: 0 }
  examples:
    match: [{ text: "Passport no. K4829173 expires soon", values: [K4829173] }]
    ignore: ["passport = require('passport')", "passport 0.7.0", "renew my passport 2025"]

- type: PASSPORT
  name: passport_in_context
  description: Number of a common passport shape near the word "passport"
  context: [$passport.context]
  notAfter: [$passport.notAfter]
  patterns:
    - { regex: '[A-Z]{1,2}\d{6,8}|\d{9}|\d\d[A-Z]{2}\d{5}', score: 0.1 }
  examples:
    match: [{ text: "I lost my passport in Lisbon, K4829173", values: [K4829173] }]
    ignore: ["passport photos, order K4829173"]

- type: PASSPORT
  name: passport_zone
  description: The line of a passport's machine-readable zone that holds its number and the date of birth
  trigger: { text: ["<<"] }
  patterns:
    - { regex: '(?:(?<=<<\r?\n)|(?=.{0,42}<<))[A-Z\d][A-Z\d<]{8}\d[A-Z<]{3}\d{7}[MFX<]\d{7}[A-Z\d<]{15}\d', score: 0.85 }
  examples:
    match: ["K4829173<6PRT8403127F3105204<<<<<<<<<<<<<<02"]
    ignore: ["1 << 20"]

- type: US_DRIVER_LICENSE
  description: Driver's license number, by its American names
  labels: [$usDriverLicense.labels]
  notAfter: [$usDriverLicense.notAfter]
  patterns: [*identifier]
  examples:
    match: [{ text: "Driver's license: D482-9173-0561", values: [D482-9173-0561] }]
    ignore: ["License: Apache-2.0", "glucose 110 mg/dL 2 hours later"]

- type: US_DRIVER_LICENSE
  name: us_driver_license_bare
  description: Long number right after "DL" or "license"
  labels: [$usDriverLicense.looseLabels]
  notAfter: [$usDriverLicense.looseNotAfter]
  patterns: [*long-identifier]
  examples:
    match: [{ text: "CA DL D4829173", values: [D4829173] }]
    ignore: ["flight DL 2200"]

- type: DRIVER_LICENSE
  description: Driving licence number of any other country
  labels: [$driverLicense.labels]
  notAfter: [$driverLicense.notAfter]
  patterns: [*identifier]
  examples:
    match: [{ text: "Driving licence MH12 20110062821", values: [MH12 20110062821] }]
    ignore: ["a driving licence 3 years ago"]

- type: TAX_ID
  description: Tax number of any country
  labels: [$taxId.labels]
  patterns: [*identifier]
  examples:
    match: [{ text: "Tax ID: 48-2917305", values: [48-2917305] }]
    ignore: ["tax 1250.00", "tin 400g"]

- type: NATIONAL_ID
  description: Identity or social insurance number of any country
  labels: [$nationalId.labels]
  notAfter: [$nationalId.notAfter]
  patterns: [*identifier]
  examples:
    match: [{ text: "National ID: 29 481 7305", values: [29 481 7305] }]
    ignore: ["order ID number 4829173"]

- type: MEDICAL_LICENSE
  name: medical_license_labelled
  description: Licence or registration number of a doctor, nurse or pharmacist
  labels: [$medicalLicense.labels]
  patterns: [*identifier]
  examples:
    match: [{ text: "GMC number 7482913", values: ["7482913"] }]
    ignore: ["the DEA 2023 report"]

- type: PROFESSIONAL_LICENSE
  description: Number of a professional licence or personal certificate
  labels: [$professionalLicense.labels]
  patterns: [*identifier]
  examples:
    match: [{ text: "State Bar No. 482917", values: ["482917"] }]
    ignore: ["birth certificate 1987"]

- type: EMPLOYEE_ID
  name: employee_id_labelled
  description: Staff, payroll or badge number
  labels: [$employeeId.labels]
  patterns: [*identifier]
  examples:
    match: [{ text: '{"employeeId": "E-48291"}', values: [E-48291] }]
    ignore: ["employee_id = 7"]

- type: STUDENT_ID
  description: Student, roll or candidate number
  labels: [$studentId.labels]
  patterns: [*identifier]
  examples:
    match: [{ text: "Roll No: 21CS4829", values: [21CS4829] }]
    ignore: ["student ID 2 of 30"]

- type: CUSTOMER_ID
  description: Customer, membership or loyalty number
  labels: [$customerId.labels]
  notAfter: [$customerId.notAfter]
  patterns: [*identifier]
  examples:
    match: [{ text: "Customer no. C-4829173", values: [C-4829173] }]
    ignore: ["customer_id INT NOT NULL", "client_id=4829173"]

- type: DEVICE_ID
  description: Identifier of a phone, SIM, implant or other personal device, or of a biometric record
  labels: [$deviceId.labels]
  patterns: [*identifier]
  examples:
    match: [{ text: "Pacemaker serial no. PJN482917H", values: [PJN482917H] }]
    ignore: ["device_id=0", "device ID 0x8086"]

- type: VEHICLE_VIN
  name: vin_labelled
  description: Vehicle or chassis number
  labels: [$vehicleId.labels]
  patterns: [*identifier]
  examples:
    match: [{ text: "VIN: WVWZZZ1KZ8W482917", values: [WVWZZZ1KZ8W482917] }]
    ignore: ["vin 2019"]
