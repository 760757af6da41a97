- type: ZA_ID_NUMBER
  description: South African identity number
  validator: za.idnr
  labels: [sa id, rsa id, south african id, identiteitsnommer]
  context: [sa id, rsa id, south african id, identiteitsnommer, id number, identity number]
  patterns:
    - { regex: '\d{6}[ .-]?\d{4}[ .-]?\d{2}[ .-]?\d', score: 0.1 }
  examples:
    match: [{ text: "SA ID: 8403125641082", values: ["8403125641082"] }]
    ignore: ["Item 8403125641082"]

- type: NG_NIN
  description: Nigerian national identification number
  labels: [nin, nimc]
  context: [nin, nimc]
  patterns:
    - { regex: '\d{4}[ .-]?\d{3}[ .-]?\d{4}', score: 0.1 }
  examples:
    match: [{ text: "NIN: 43567089324", values: ["43567089324"] }]
    ignore: ["Item 43567089324"]

- type: NG_VEHICLE_REGISTRATION
  description: Nigerian vehicle registration
  labels: [plate, vehicle]
  context: [plate, vehicle, frsc]
  patterns:
    - { regex: '[A-Z]{3}[ -]?\d{3}[ -]?[A-Z]{2}', score: 0.1 }
  examples:
    match: [{ text: "PLATE: KJA-479TR", values: ["KJA-479TR"] }]
    ignore: ["Item KJA-479TR"]

- type: EG_NATIONAL_ID
  description: Egyptian national number
  labels: &eg-national-id [الرقم القومي, egyptian id, egyptian national id]
  context: *eg-national-id
  patterns:
    - { regex: '[23]\d\d[01]\d[0-3]\d{8}', score: 0.1 }
  examples:
    match: [{ text: "الرقم القومي: 28403120192330", values: ["28403120192330"] }]
    ignore: ["Item 28403120192330"]

- type: IL_ID_NUMBER
  description: Israeli identity number
  validator: il.idnr
  labels: &il-id-number [תעודת זהות, מספר זהות, teudat zehut, israeli id]
  context: *il-id-number
  patterns:
    - { regex: '\d{8}-?\d', score: 0.1 }
  examples:
    match: [{ text: "תעודת זהות: 392785333", values: ["392785333"] }]
    ignore: ["Item 392785333"]

- type: AE_EMIRATES_ID
  description: Emirates ID
  trigger: { layouts: ["999-9999-9999999-9"] }
  labels: &ae-emirates-id [emirates id, الهوية الإماراتية]
  context: *ae-emirates-id
  notAfter: [$nationalNumber.notAfter]
  patterns:
    - { regex: '784-(?:19|20)\d\d-\d{7}-\d', score: 0.6 }
    - { regex: '784[ -]?\d{4}[ .-]?\d{7}[ .-]?\d', score: 0.1 }
  examples:
    match:
      [
        {
          text: "784-1984-1084849-0 on file; emirates id: 784198469147570",
          values: ["784-1984-1084849-0", "784198469147570"],
        },
      ]
    ignore: ["Item 784198469147570"]

- type: SA_NATIONAL_ID
  description: Saudi identity or residence number
  validator: luhn
  labels: &sa-national-id [iqama, saudi id, رقم الهوية, رقم الإقامة]
  context: *sa-national-id
  patterns:
    - { regex: '[12]\d{9}', score: 0.1 }
  examples:
    match: [{ text: "IQAMA: 2573253032", values: ["2573253032"] }]
    ignore: ["Item 2573253032"]
