- type: IN_UPI_ID
  description: UPI payment address
  trigger: { text: ["@"] }
  labels: [upi, vpa, gpay, phonepe, paytm, bhim]
  patterns:
    - regex: '[a-z\d][\w.-]{1,63}@(?:ok(?:axis|hdfcbank|icici|sbi|bizaxis)|ybl|ibl|axl|y?apl|upi|paytm|pt(?:yes|axis|hdfc|sbi)|wa(?:axis|icici|sbi|hdfcbank)|sbi|icici|hdfcbank|axisbank|axisb|kotak|yesbank|pnb|barodampay|cnrb|idfcbank|indus|fbl|ikwik|freecharge|jupiteraxis)(?![.-]?\w)'
      ignoreCase: true
      score: 0.85
    - { regex: '[A-Za-z\d][\w.-]{1,63}@[A-Za-z]{2,20}(?![.-]?\w)', score: 0 }
  examples:
    match:
      [{ text: "Pay priya.n82@okhdfcbank, or UPI ID: rohan@newbank", values: [priya.n82@okhdfcbank, rohan@newbank] }]
    ignore: ["ssh deploy@staging", "help@paytm.example"]

- type: IN_ABHA_ADDRESS
  description: Address of an Ayushman Bharat health account
  trigger: { text: ["@abdm", "@sbx", "@ndhm", "@ABDM"] }
  labels: [abha address, phr address, abha id, health id]
  patterns:
    - { regex: '[a-z\d][\w.]{2,31}@(?:abdm|sbx|ndhm)(?![.-]?\w)', ignoreCase: true, score: 0.85 }
    - { regex: '[A-Za-z\d][\w.]{2,31}@[A-Za-z]{2,20}(?![.-]?\w)|(?=[A-Za-z.]{3,30}[\d_])[\w.]{7,31}[A-Za-z\d](?![(@]|\.\w)(?<=\d)', score: 0 }
  examples:
    match: [{ text: "Link rnair1982@abdm today", values: [rnair1982@abdm] }]
    ignore: ["help@abdm.example"]

- type: IN_AADHAAR
  description: Aadhaar number
  trigger: { layouts: ["9999 9999 9999", "9999-9999"] }
  validator: in.aadhaar
  labels: [aadhaar, aadhar, adhaar, adhar, aadhaar card, aadhar card, uidai, आधार, आधार कार्ड, ஆதார், আধার]
  context: [aadhaar, aadhar, adhaar, adhar, uidai, आधार, ஆதார், আধার, uid, kyc]
  notAfter: [$nationalNumber.notAfter]
  patterns:
    - { regex: '(?<!\d{4}[ -])\d{4}([ -])\d{4}\1\d{4}(?!\1\d{4})', score: 0.7 }
    - { regex: '\d{12}', score: 0.3 }
    - { regex: '[Xx*]{4}[ -]?[Xx*]{4}[ -]?\d{4}', score: 0 }
  examples:
    match:
      [
        {
          text: "7799 1523 8003 on file; aadhaar: 963544652390; aadhaar: XXXX XXXX 5054",
          values: ["7799 1523 8003", "963544652390", "XXXX XXXX 5054"],
        },
      ]
    ignore: ["Item 963544652390"]

- type: IN_AADHAAR_VID
  description: Aadhaar virtual ID
  validator: in.vid
  labels: [vid, virtual id]
  context: [vid, virtual id, aadhaar, aadhar]
  patterns:
    - { regex: '\d{4}[ .-]?\d{4}[ .-]?\d{4}[ .-]?\d{4}', score: 0.1 }
  examples:
    match: [{ text: "VID: 9856 0898 4641 8069", values: ["9856 0898 4641 8069"] }]
    ignore: ["Item 9856 0898 4641 8069"]

- type: IN_PAN
  description: Indian permanent account number
  trigger: { layouts: ["AAAAA9999A"] }
  validator: in.pan
  labels: [pan, pan card, permanent account, पैन, पैन कार्ड]
  context: [pan, permanent account, पैन]
  notAfter: [$nationalNumber.notAfter]
  patterns:
    - { regex: '[A-Z]{5}\d{4}[A-Z]', score: 0.8 }
    - { regex: '[A-Z]{5}[ -]?\d{4}[ -]?[A-Z]', score: 0.1, ignoreCase: true }
  examples:
    match: [{ text: "BQZPM4729K on file; PAN: bqzpd 7019 k", values: ["BQZPM4729K", "bqzpd 7019 k"] }]
    ignore: ["Item bqzpd 7019 k"]

- type: IN_GSTIN
  description: Indian GST number, which holds its owner's PAN
  trigger: { layouts: ["99AAAAA9999A9A9", "99AAAAA9999A9AA", "99AAAAA9999AAAA"] }
  validator: in.gstin
  labels: [gstin, gst]
  notAfter: [$nationalNumber.notAfter]
  patterns:
    - { regex: '\d\d[A-Z]{5}\d{4}[A-Z][A-Z\d]Z[A-Z\d]', score: 0.6, ignoreCase: true }
  examples:
    match: [{ text: "27BQZPD4462K1Z6 on file", values: ["27BQZPD4462K1Z6"] }]
    ignore: ["Order 27BQZPD4462K1Z6"]

- type: IN_VOTER
  description: Indian voter ID (EPIC)
  labels: [voter, voter id card, voter card, epic number, epic no, election card, मतदाता, मतदाता पहचान पत्र]
  context: [voter, epic number, epic no, election card, मतदाता]
  patterns:
    - { regex: '[A-Z]{3}[ /]?\d{7}', score: 0.1 }
  examples:
    match: [{ text: "VOTER: XKD9525618", values: ["XKD9525618"] }]
    ignore: ["Item XKD9525618"]

- type: IN_PASSPORT
  description: Indian passport number
  labels: [indian passport]
  context: [passport, पासपोर्ट]
  notAfter: [$nationalNumber.notAfter]
  patterns:
    - { regex: '[A-Z][1-9]\d ?\d{5}', score: 0.05 }
  examples:
    match: [{ text: "indian passport: M4508360", values: ["M4508360"] }]
    ignore: ["Item M4508360"]

- type: IN_VEHICLE_REGISTRATION
  description: Indian vehicle registration
  # `99-A9999` is left to context, since the `03-01T10` of every timestamp has that layout.
  trigger:
    layouts: [AA99A9999, AA99AA9999, 99A9999, 99AA9999, 99 9999, 99 A9999, 99 AA9999, AA99 9999, AA99 A9999,
      AA99 AA9999, 99A 9999, 99AA 9999, AA99A 9999, AA99AA 9999, 99-9999, 99-AA9999, AA99-9999, AA99-A9999,
      AA99-AA9999, 99A-9999, 99AA-9999, AA99A-9999, AA99AA-9999]
  labels: [vehicle, car, bike, scooter, registration, rc#, गाड़ी, वाहन]
  context: [vehicle, car, bike, scooter, registration, plate, गाड़ी, वाहन]
  notAfter: [$nationalNumber.notAfter]
  patterns:
    - {
        regex: '(?:A[NPRS]|BR|C[GH]|D[DLN]|G[AJ]|H[PR]|J[HK]|K[AL]|L[AD]|M[HLNPZ]|NL|O[DR]|P[BY]|RJ|SK|T[GNRS]|U[AKP]|WB)[ -]?\d\d(?!-[A-Z]\d)[ -]?[A-HJ-NP-Z]{1,2}[ -]?\d{4}',
        score: 0.6,
      }
    - {
        regex: '(?:A[NPRS]|BR|C[GH]|D[DLN]|G[AJ]|H[PR]|J[HK]|K[AL]|L[AD]|M[HLNPZ]|NL|O[DR]|P[BY]|RJ|SK|T[GNRS]|U[AKP]|WB)[ -]?\d\d?[ -]?[A-Z]{1,3}[ -]?\d{4}|\d\d ?BH ?\d{4} ?[A-Z]{1,2}',
        score: 0.1,
      }
  examples:
    match: [{ text: "MH12DE9925 on file; vehicle: DL 3CAB 9173", values: ["MH12DE9925", "DL 3CAB 9173"] }]
    ignore: ["Item DL 3CAB 9173"]
