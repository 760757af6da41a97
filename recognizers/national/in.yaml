- type: IN_AADHAAR
  description: Aadhaar number
  trigger: { digits: 12 }
  validator: in.aadhaar
  context: [aadhaar, aadhar, adhaar, uid, uidai, kyc, आधार]
  labels: [aadhaar, aadhar, adhaar, aadhaar card, aadhar card, आधार]
  notAfter: [order, invoice, tracking, ticket, reference, ref]
  patterns:
    - regex: '(?<!\d{4}[ -])\d{4}([ -])\d{4}\1\d{4}(?!\1\d{4})'
      score: 0.7
    - regex: '\d{12}'
      score: 0.3
  examples:
    match:
      - { text: '7392 0584 6176 or 7392-0584-6176', values: ['7392 0584 6176', '7392-0584-6176'] }
      - { text: 'Link Aadhaar 914736208587', values: ['914736208587'] }
    ignore: ['7392 0584 6177', 'Order 914736208587']

- type: IN_PAN
  description: Indian permanent account number
  trigger: { digits: 4 }
  validator: in.pan
  context: [pan, permanent account]
  labels: [pan, pan card, permanent account]
  patterns:
    - regex: '[A-Z]{5}\d{4}[A-Z]'
      ignoreCase: true
      score: 0.8
  examples:
    match:
      - { text: 'I entered BQZPD4827K.', values: [BQZPD4827K] }
      - { text: '{"panNumber":"ABCDE1234F"}', values: [ABCDE1234F] }
    ignore: ['ABCDE1234F']
