- type: US_SSN
  description: US Social Security number
  trigger: { digits: 9 }
  context: [ssn, ssns, social security]
  labels: [ssn, ss, social, social security]
  notAfter: [order, invoice, ticket, part, sku]
  patterns:
    - regex: '(?<!\d-)(?!000)\d{3}-(?!00)\d\d-(?!0000)\d{4}(?!-\d)'
      score: 0.75
    - regex: '\d{3}([ .-]?)\d\d\1\d{4}'
      score: 0.1
  examples:
    match:
      - { text: 'Invoice 418273659; applicant 536-41-8027', values: [536-41-8027] }
      - { text: 'SSN: 536418027', values: ['536418027'] }
    ignore: ['418273659', '000-12-3456']
