- type: CREDIT_CARD
  description: Payment card number of 13 to 19 digits
  trigger: { digits: 13 }
  validator: card
  labels: [card, cards, credit card, debit card, cc, ccn, pan, visa, mastercard, amex]
  notAfter: [order, invoice, tracking, id, imei, isbn, timestamp, epoch]
  patterns:
    - regex: '\d{13,19}'
      score: 0.7
    - regex: '\d{4}(?:( {1,2}|[.-]| - )\d{3,6})(?:\1\d{3,6}){1,2}(?:\1\d{1,3})?'
      score: 0.9
  examples:
    match:
      - { text: 'Bill 2348 6190 7352 7461 12 27', values: ['2348 6190 7352 7461'] }
      - { text: 'Use 3782 946153 07488 or 4716293850472', values: ['3782 946153 07488', '4716293850472'] }
      - { text: 'card number 4111 1111 1111 1112', values: ['4111 1111 1111 1112'] }
    ignore: ['4111 1111 1111 1112', 'epoch 1758402937165', '0.4382719056384170']

- type: IBAN_CODE
  description: International bank account number
  trigger: { digits: 6 }
  validator: iban
  labels: [iban]
  patterns:
    - regex: '[A-Z]{2} ?\d\d(?:[A-Z\d]{11,30}|(?:[ -][A-Z\d]{4}){2,7}(?:[ -][A-Z\d]{1,3})?|(?:[ -]?[A-Z]{4})?(?:[ -]?\d){10,30})'
      ignoreCase: true
      score: 0.95
  examples:
    match:
      - { text: 'Payout to DE15500105179264830571 bounced', values: [DE15500105179264830571] }
      - { text: 'BE68 5390 0754 7034 FROM BANK', values: ['BE68 5390 0754 7034'] }
      - { text: 'iban: gb62 barc 2031 8647 2905 83', values: ['gb62 barc 2031 8647 2905 83'] }
    ignore: ['XQ15500105179264830571', 'commit de15500105179264830572']
