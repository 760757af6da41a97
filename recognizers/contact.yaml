- type: EMAIL_ADDRESS
  description: Email address
  trigger: { text: ['@'] }
  patterns:
    # The first alternative keeps an address in Latin letters apart from unspaced text that touches it.
    - regex: '(?:[\p{sc=Latin}\d](?:[\p{sc=Latin}\p{M}\d_.+-]|(?<=\b[OoDd])''){0,127}|(?:(?![\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{sc=Thai}])[\p{L}\p{M}\d_.]){1,64}|[\p{L}\d](?:(?![a-zA-Z])[\p{L}\d]){0,15})@(?:[\p{L}\d][\p{L}\p{M}\d-]{0,62}\.){1,8}(?!(?:png|jpe?g|gif|svg|webp)\b)(?:xn--[a-z\d]{2,20}|[A-Za-z]{2,24}|\p{L}{2,12})'
      score: 1
  examples:
    match:
      - { text: 'Write to t.okafor+tax@mail.example.co.uk.', values: [t.okafor+tax@mail.example.co.uk] }
      - { text: "to='sean.o'neil@example.com'", values: ["sean.o'neil@example.com"] }
      - { text: '/signup?email=ines%40example.com&plan=gold', values: ['ines%40example.com'] }
      - { text: 'josé.núñez@correo.example', values: [josé.núñez@correo.example] }
    ignore: ['npm install fastify@5.2.1', 'logo@2x.png', 'See you @ noon']

- type: PHONE_NUMBER
  name: phone_international
  description: Phone number with its country code
  trigger: { digits: 8 }
  validator: phone-length
  patterns:
    - regex: '(?:\(\+[1-9]\d{0,2}\)|(?<![\d)])\+ ?[1-9]\d{0,14})(?:[ ./-]{0,3}\(\d{1,5}\)|(?:[ ./-]|(?<=\))| - )\d{1,12}){0,7}(?:,? ?(?:x|ext\.?) ?\d{1,6})?'
      score: 0.85
    - regex: '00[1-9]\d{0,2}(?:[ .-]\(?\d{1,8}\)?){2,6}'
      score: 0.5
  examples:
    match:
      - { text: 'Ring +351926480173 today', values: ['+351926480173'] }
      - { text: 'Office: +44 (0)20 7946 0372 (mornings)', values: ['+44 (0)20 7946 0372'] }
      - { text: '+1 303 555 0174 24 hours a day', values: ['+1 303 555 0174'] }
    ignore: ['2026-03-01T10:00:00+05:30', 'total = 1200+34567890']

- type: PHONE_NUMBER
  name: phone_north_american
  description: Phone number in the North American layout, allocated or not
  trigger: { digits: 10 }
  notAfter: &not-a-phone [order, invoice, ticket, reference, ref, tracking, serial, sku, isbn, part, version, build]
  patterns:
    - regex: '(?<!\d-)(?:1[ .-]?)?(?:\(\d{3}\)[ -]?\d{3}[ .-]?|\d{3}([.-])\d{3}\1|[2-9]\d\d[ /]\d{3}-)\d{4}(?!-\d)(?:,? ?(?:x|ext\.?) ?\d{1,6})?'
      score: 0.75
  examples:
    match:
      - { text: 'Try (312) 555-0147 (evenings only)', values: ['(312) 555-0147'] }
      - { text: '415-555-0163 415.555.0129 x12', values: ['415-555-0163', '415.555.0129 x12'] }
    ignore: ['Order 113-482-9917', '978-316-1484-100']

- type: PHONE_NUMBER
  name: phone_national
  description: Phone number as one of the default regions writes it, or any after a label
  trigger: { digits: 9 }
  validator: phone
  context: [phone, telephone, tel, mobile, cell, call, calling, text, ring, dial, fax, whatsapp, sms, contact, reach, reached]
  labels: [phone, phones, telephone, tel, ph, mobile, mob, cell, cellphone, fax, whatsapp, msisdn, contact number, contact no,
    call me, text me, reach me, my number, telefon, teléfono, téléphone, handy, 電話, 電話番号, 电话, 手机]
  notAfter: *not-a-phone
  patterns:
    - regex: '(?<![\d+][ .-]?)(?:\(\d{2,5}\) ?\d{2,8}|\d{1,5}(?:[ ./-]| - )\d{2,8})(?:[ .-]\d{2,6}){0,4}'
      score: 0.5
    - regex: '0[1-9]\d{8,9}'
      score: 0.35
    - regex: '[1-9]\d{7,12}'
      score: 0.2
    - regex: '\+?(?=(?:[ ().-]{0,2}\d){7})(?:\(\d{1,5}\) ?)?\d{1,15}(?:[ .-]\d{2,8}){0,2}(?:[ .-]\d{2}){0,2}'
      score: 0
  examples:
    match:
      - { text: 'We are on 020 7946 0372 in the evenings', values: ['020 7946 0372'] }
      - { text: '携帯は090-4827-1936です', values: ['090-4827-1936'] }
      - { text: 'Priya is on 98452 73061', values: ['98452 73061'] }
      - { text: 'My WhatsApp phone number is 919845273061, thanks', values: ['919845273061'] }
      - { text: 'Please call 4155550163 after six', values: ['4155550163'] }
    ignore: ['{"listing_id": 4152837609}', 'It ran 06/2017 - 04/2019', 'weight 0.4155550163', '2026-03-01 10:15:00']
