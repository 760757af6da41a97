- type: PERSON
  description: A person's name, found by its label or by the model
  finder: names
  # src/detect/names/label-kinds.ts weighs each of these, with the words before it.
  labels: [$name.labels, $name.looseLabels, $name.formLabels, $name.thingLabels, $name.roles, $name.rolePhrases,
    $name.titles]
  examples:
    match:
      - { text: "Ask Dr. Rebecca Thornquist's assistant", values: [Rebecca Thornquist] }
      - { text: "Could you remind Anvita about the rehearsal?", values: [Anvita] }
      - { text: '{"last_name": "okonjo", "plan": "gold"}', values: [okonjo] }
    ignore: ["Flights from Denver are cheaper", "firstName: string", "Totals for April and June"]

- type: PERSON
  name: name_in_file_name
  description: A person's name in the name of a document, a picture or a recording
  finder: names-in-files
  trigger:
    words: [pdf, doc, docx, odt, rtf, pages, xls, xlsx, ods, csv, ppt, pptx, txt, eml, msg, vcf, zip, jpg, jpeg, png,
      heic, tif, tiff, dcm, mp3, m4a, wav, mp4, mov]
  score: 0.6
  examples:
    match: [{ text: "Open InesDuarte_CV.pdf and scans/okafor-tunde-passport.jpg", values: [InesDuarte, okafor-tunde] }]
    ignore: ["annual-report-final.pdf", "hero-banner.png"]

- type: PERSON
  name: name_in_device_name
  description: The owner in the name of a device or a host
  finder: names-in-devices
  trigger: { words: [$device.models, $device.kinds] }
  labels: [$device.labels]
  score: 0.6
  examples:
    match: [{ text: "Paired Ingrid's AirPods with Declans-MacBook-Pro.local", values: [Ingrid, Declans] }]
    ignore: ["Apple's iPhone", "hostname: jenkins-build-02", "apt install gnome-desktop"]

- type: PERSON
  name: name_on_ticket
  description: A name as tickets and boarding passes write it
  finder: names-on-tickets
  # The layout is that of the day, the seat and the sequence number in a boarding pass's barcode.
  trigger:
    words: [$ticket.context]
    text: [" MR", " MS", " MISS", " MX", " DR"]
    layouts: [999A999A9999, 999A999A99999]
  score: 0.8
  examples:
    match: [{ text: "1.1DUARTE/INES MRS", values: [DUARTE/INES] }]
    ignore: ["flight LHR/JFK", "booking is READ/WRITE"]

- type: PERSON
  name: name_in_passport_zone
  description: The name in the machine-readable zone of a passport or a visa
  trigger: { text: ["<<<"] }
  patterns:
    - { regex: '[PV][A-Z<][A-Z][A-Z<]{2}(?<value>[A-Z]{1,30}(?:<[A-Z]{1,30}){0,4}<<[A-Z]{1,30}(?:<[A-Z]{1,30}){0,4})<<<', score: 0.85 }
  examples:
    match: [{ text: "P<PRTDUARTE<<INES<MARIA<<<<<<<<<<<<<<<<<<<<<", values: ["DUARTE<<INES<MARIA"] }]
    ignore: ["<<<<<<< HEAD"]

- type: PERSON
  name: name_spelled
  description: A name that is given letter by letter
  finder: spelled-names
  trigger: { words: [$name.spellingCues], chains: ["---"] }
  score: 0.6
  examples:
    match: [{ text: "Okafor, O-K-A-F-O-R", values: [O-K-A-F-O-R] }]
    ignore: ["Say H-E-L-L-O", "in the order A-B-C-D"]

- type: ORGANIZATION
  description: A company, institution or team, found by the model
  enabled: false
  finder: organizations
  examples:
    match:
      - { text: "She left Microsoft for a smaller firm", values: [Microsoft] }
    ignore: ["She left for a smaller firm"]

- type: LOCATION
  description: A city, region or country, found by the model
  enabled: false
  finder: places
  examples:
    match:
      - { text: "Flights from Denver to Portugal are cheaper", values: [Denver, Portugal] }
    ignore: ["Flights at night are cheaper"]
