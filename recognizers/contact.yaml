- type: EMAIL_ADDRESS
  description: Email address
  trigger: { text: ["@"] }
  patterns:
    # The first alternative keeps an address in Latin letters apart from unspaced text that touches it.
    # After `://user:` comes a password, which `url_password` hides.
    - regex: '(?!git@)(?:[\p{sc=Latin}\d](?:[\p{sc=Latin}\p{M}\d_.+-]|(?<=\b[OoDd])''){0,127}|(?:(?![\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{sc=Thai}])[\p{L}\p{M}\d_.]){1,64}|[\p{L}\d](?:(?![a-zA-Z])[\p{L}\d]){0,15})@(?<!://[^\s:/"''”<>[]{0,128}:[^\s/?#@,;|"”<>]{1,128}@)(?:[\p{L}\d][\p{L}\p{M}\d-]{0,62}\.){1,8}(?!(?:png|jpe?g|gif|svg|webp|avif|heic|service|socket|timer|slice|mount|scope|js|json|tgz)\b)(?:xn--[a-z\d]{2,20}|[A-Za-z]{2,24}|\p{L}{2,12})'
      score: 1
  examples:
    match:
      - { text: "Write to t.okafor+tax@mail.example.co.uk.", values: [t.okafor+tax@mail.example.co.uk] }
      - { text: "to='sean.o'neil@example.com'", values: ["sean.o'neil@example.com"] }
      - { text: "/signup?email=ines%40example.com&plan=gold", values: ["ines%40example.com"] }
      - { text: "josé.núñez@correo.example", values: [josé.núñez@correo.example] }
    ignore:
      ["npm install fastify@5.2.1", "logo@2x.png", "See you @ noon", "git@example.com:org/repo", "getty@tty1.service",
        "postgres://app:tr0ub.ador@db.example.net"]

- type: EMAIL_ADDRESS
  name: email_intranet
  description: Email address whose domain has no dot, as on an intranet or when its end was left out
  trigger: { text: ["@"] }
  labels: [$email.labels]
  context: [$email.labels, $email.context]
  patterns:
    # Without a context word, it must hold a known name: src/detect/machine-text/at-signs.ts sees to that.
    - regex: '(?<![\w.@/-])\p{L}{1,30}(?:-\p{L}{2,30})?[._]\p{L}{2,30}(?:-\p{L}{2,30})?\d{0,4}@(?!(?:latest|next|beta|alpha|canary|stable|main|master|plt|got|Base|v\d+|[\da-f]{6,})\b)[A-Za-z][A-Za-z\d-]{0,40}[A-Za-z\d](?![(@_-]|\.\w)'
      score: 0.5
    - regex: '(?<![\w.@/-])(?!(?:root|git|user|admin|postmaster|noreply|nobody)@)\p{L}[\p{L}\d_.+-]{1,63}@(?!(?:latest|next|beta|alpha|canary|stable|main|master|plt|got|Base|v\d+|[\da-f]{6,})\b)[A-Za-z][A-Za-z\d-]{0,40}[A-Za-z\d](?![(@_-]|\.\w)'
      score: 0.2
  examples:
    match:
      - { text: "Forward it to ines.duarte@finance today", values: [ines.duarte@finance] }
      - { text: "My email is tokafor@gmail, sorry", values: [tokafor@gmail] }
    ignore: ["npm install email-templates@latest", "y = self.weights@inputs", "mail for root@localhost", "java.lang.Object@b6d3586"]

- type: EMAIL_ADDRESS
  name: email_obfuscated
  description: Email address with "at" or "dot" spelled out, or with spaces around its @
  trigger: { words: [dot], text: ["at]", "at)", "at}", "AT]", "AT)", " @ "] }
  labels: [$email.labels]
  patterns:
    - regex: '[a-z\d][\w.+-]{0,63}(?:(?: dot | ?[\[({]dot[\])}] ?)[\w+-]{1,32}){0,3}(?: ?[\[({]at[\])}] ?(?:[a-z\d-]{1,63}(?:\.| dot | ?[\[({](?:dot|\.)[\])}] ?)){1,4}[a-z]{2,12}|(?<!\b(?:look|looking|looked|work|works|worked|working|is|are|was|it|us|me|them|available|online|website|site|out|up|more|found|job))(?: at | ?@ ?)(?!(?:the|a) )(?:[a-z\d-]{1,63}(?: dot | ?[\[({]dot[\])}] ?)){1,4}(?:com|org|net|edu|gov|io|co|uk|in|de|fr|ca|au|me|info|example)| @ (?:[a-z\d-]{2,63} ?\. ?){1,3}(?:com|org|net|edu|gov|io|uk))'
      ignoreCase: true
      score: 0.7
    - {
        regex: '[a-z\d][\w.+-]{1,63}(?<!\b(?:us|me|them|him|her|support|address))(?: at |@ | @)(?:[a-z\d-]{1,63}\.){1,3}[a-z]{2,12}',
        ignoreCase: true,
        score: 0,
      }
  examples:
    match:
      - { text: "Write to ines dot r at example dot com today", values: [ines dot r at example dot com] }
      - { text: "pavel[at]example[dot]org", values: ["pavel[at]example[dot]org"] }
      - { text: "My email is yuki.n at example.net", values: [yuki.n at example.net] }
    ignore: ["She works at example dot com", "y = weights @ x.T", "Email us at example.com"]

- type: PHONE_NUMBER
  name: phone_international
  description: Phone number with its country code
  trigger: { text: ["+"] }
  validator: phone-length
  patterns:
    - regex: '(?:\(\+[1-9]\d{0,2}\)|(?<![\d)\]])\+(?: (?!\d{5}))?[1-9]\d{0,14})(?:[ ./-]{0,3}\(\d{1,5}\)|(?:[ ./-]|(?<=\))| [/-] )\d{1,12}){0,7}(?:,? ?(?:x|[Ee]xt\.?:?|extension) ?\d{1,6})?'
      score: 0.85
  examples:
    match:
      - { text: "Ring +351926480173 today", values: ["+351926480173"] }
      - { text: "Office: +44 (0)20 7946 0372 (mornings)", values: ["+44 (0)20 7946 0372"] }
      - { text: "+1 303 555 0174 24 hours a day", values: ["+1 303 555 0174"] }
    ignore: ["2026-03-01T10:00:00+05:30", "total = 1200+34567890"]

- type: PHONE_NUMBER
  name: phone_north_american
  description: Phone number in the North American layout, allocated or not
  trigger: { digits: 10 }
  notAfter: [$phone.notAfter]
  patterns:
    - regex: '(?<!\d-)(?:1[ .-]?)?(?:\(\d{3}\)[ -]?\d{3}[ .-]?|\d{3}([.-]| - )\d{3}\1|[2-9]\d\d[ /]\d{3}-)\d{4}(?!-\d)(?:,? ?(?:x|[Ee]xt\.?:?|extension) ?\d{1,6})?'
      score: 0.75
  examples:
    match:
      - { text: "Try (312) 555-0147 (evenings only)", values: ["(312) 555-0147"] }
      - { text: "415-555-0163 415.555.0129 x12", values: ["415-555-0163", "415.555.0129 x12"] }
    ignore: ["Order 113-482-9917", "978-316-1484-100"]

- type: PHONE_NUMBER
  name: phone_dialled_abroad
  description: Phone number with 00 before its country code
  trigger: { digits: 11 }
  validator: phone-length
  notAfter: [$phone.notAfter]
  patterns:
    - regex: '(?<!\d[ .-])00[1-9]\d{0,2}(?:[ .-]\(?\d{1,10}\)?){1,6}(?:,? ?(?:x|[Ee]xt\.?:?|extension) ?\d{1,6})?'
      score: 0.55
  examples:
    match: [{ text: "From abroad 0044 20 7946 0372", values: [0044 20 7946 0372] }]
    ignore: ["Order 0024-8199-5687"]

- type: PHONE_NUMBER
  name: phone_national
  description: Phone number as one of the default regions writes it, or any after a label
  trigger: { digits: 9 }
  validator: phone
  finder: phone-lists
  context: [$phone.context]
  labels: [$phone.labels]
  notAfter: [$phone.notAfter]
  patterns:
    - regex: '(?<![\d+][ .-]?|[A-Za-z]-)(?!\d{5}-\d{4}\b|[1-9]\d(?: \d\d){4}|(?:19|20)\d\d[./-][01]\d[./-][0-3]\d\b|[0-3]\d[./-][01]\d[./-](?:19|20)\d\d\b)(?:\(\d{2,5}\) ?\d{2,8}|0?\d{1,5}(?:[ ./-]| - )\d{2,8})(?:[ .-]\d{2,6}){0,4}'
      score: 0.5
    - regex: '0[1-9]\d{8,9}'
      score: 0.35
    - regex: '[1-9]\d{7,12}'
      score: 0.2
    - regex: '(?!\d{4}-\d\d-\d\d\b|\d\d[.-]\d\d[.-](?:19|20)\d\d\b|\d\d?\.\d{5,}(?![.\d]))\+?(?=(?:[ ()./-]{0,3}\d){7})(?:\d{1,3}[ .-]?(?=\())?(?:(?:\(\d{1,5}|(?<=\()\d{5})\)[ .-]?)?\d{1,15}(?:(?:[ ./-]| - )\d{2,8}){0,2}(?:[ .-]\d{2,4}(?<!\d{3}[ .-]\d{4}.\d+)){0,2}(?:,? ?(?:x|ext\.?|extension) ?\d{1,6})?'
      score: 0
  examples:
    match:
      - { text: "We are on 020 7946 0372 in the evenings", values: ["020 7946 0372"] }
      - { text: "携帯は090-4827-1936です", values: ["090-4827-1936"] }
      - { text: "Priya is on 98452 73061", values: ["98452 73061"] }
      - { text: "My WhatsApp phone number is 919845273061, thanks", values: ["919845273061"] }
      - { text: "Try 020 7946 0372 07911 204583", values: ["020 7946 0372", "07911 204583"] }
      - { text: "Please call 4155550163 after six", values: ["4155550163"] }
    ignore: ['{"listing_id": 4152837609}', "It ran 06/2017 - 04/2019", "weight 0.4155550163", "2026-03-01 10:15:00"]

- type: PHONE_NUMBER
  name: phone_layout
  description: Phone number in a national layout that a language's file lists
  finder: phone-layouts
  trigger: { layouts: [$phone.layouts, $phone.looseLayouts] }
  context: [$phone.context]
  notAfter: [$phone.notAfter]
  examples:
    match:
      - { text: "Это Олег, 8 (912) 482-91-73", values: ["8 (912) 482-91-73"] }
      - { text: "有事找我13848291736", values: ["13848291736"] }
    ignore: ["row 13848291736", "订单号13848291736", "共13848291736元"]

- type: PHONE_NUMBER
  name: phone_spoken
  description: A long number that is given digit by digit. It may be another identifier, which a label would show
  finder: spoken-numbers
  # The words for "one" are articles in many languages, and a number has other digits too.
  trigger:
    words: [$digits.three, $digits.four, $digits.five, $digits.seven, $digits.eight, $digits.nine, $digits.zero]
    layouts: ["9 9"]
  score: 0.45
  examples:
    match:
      - { text: "It's four one five, double five five, oh one seven three.", values: ["four one five, double five five, oh one seven three"] }
    ignore: ["one two three four five six seven eight", "four or five of the seven"]

- type: PHONE_NUMBER
  name: phone_messaging
  description: Phone number in the link or the id of a messaging service
  trigger: { text: ["wa.me/", "wamid.", "@s.whatsapp.net", "@c.us", "@g.us", "@lid", "sip:", "sips:", "sms:", "smsto:", "viber:", "facetime:"] }
  patterns:
    - { regex: '(?:wa\.me/(?:c/)?|sips?:|sms(?:to)?:|facetime:(?://)?|viber://\w{1,12}\?number=)(?<value>\+?\d{7,15})', score: 0.85 }
    - { regex: '\d{7,15}(?=(?::\d{1,3})?@(?:s\.whatsapp\.net|c\.us|lid)\b|-\d{10}@g\.us\b)', score: 0.85 }
    # WhatsApp's id of a message holds the other party's number in Base64.
    - { regex: 'wamid\.(?<value>HBg[A-Za-z\d+/]{16,120}={0,2})', score: 0.85 }
  examples:
    match:
      - { text: "See wa.me/351926480173 or 351926480174:12@s.whatsapp.net", values: ["351926480173", "351926480174"] }
    ignore: ["sip:1001@pbx", "120363048291730561@g.us"]

- type: PHONE_NUMBER
  name: phone_in_context
  description: Local, invented or foreign number near a word about calling
  context: [$phone.context]
  labels: [$phone.looseLabels]
  notAfter: [$phone.notAfter]
  patterns:
    - regex: '(?<![\d+][ .-]?)(?:(?!\d\d0-\d\d[05]0|\d{3}-(?:1024|2048|4096))[2-9]\d\d-\d{4}|555[ .]\d{4}|(?:1 )?\d{3}[ .-]\d{3}[ .-]\d{4}|\d{3}555\d{4}|(?:0\d{1,4}|\(\d{2,4}\))(?=(?:[ /-]?\d){7})(?:[ /-]?\d{2,8})(?:[ -]\d{2,5}){1,3}(?<!\d\d[/-]\d\d[/-]\d{4}(?: \d\d)?)|[6-9]\d\d \d{3} \d{3}|1-8\d\d-[A-Z\d]{3}-?[A-Z]{4})(?![.-]?\d| ?(?:€|euros?\b))'
      score: 0.1
    - { regex: '1?[2-9]\d{9}', score: 0 }
  examples:
    match:
      - { text: "Call the desk on 555-0147 after six", values: [555-0147] }
      - { text: "Llame al 612 482 917", values: [612 482 917] }
    ignore: ["rows 555-0147", "a text of 500-1000 words", "called on 03-04-2025 10 times"]
