- type: PERSON
  description: A person's name, found by its label or by the trained tagger
  finder: names
  # src/detect/names/label-kinds.ts weighs each of these, with the words before it.
  labels:
    [
      name,
      first name,
      last name,
      given name,
      family name,
      middle name,
      maiden name,
      full name,
      nickname,
      hostname,
      filename,
      surname,
      forename,
      fname,
      lname,
      name on card,
      name on the card,
      name on account,
      name on the account,
      name of patient,
      name of the patient,
      name of applicant,
      name of the applicant,
      name of employee,
      name of the employee,
      patient,
      pt,
      customer,
      client,
      employee,
      applicant,
      candidate,
      passenger,
      guest,
      student,
      member,
      subscriber,
      insured,
      claimant,
      beneficiary,
      nominee,
      holder,
      cardholder,
      policyholder,
      payee,
      borrower,
      tenant,
      landlord,
      buyer,
      seller,
      sender,
      recipient,
      attn,
      contact,
      next of kin,
      spouse,
      father,
      mother,
      guardian,
      witness,
      plaintiff,
      defendant,
      petitioner,
      respondent,
      attorney,
      physician,
      doctor,
      surgeon,
      attending,
      nurse,
      provider,
      author,
      manager,
      supervisor,
      assignee,
      reviewer,
      signed by,
      approved by,
      reviewed by,
      prepared by,
      referred by,
      mr,
      mrs,
      ms,
      mx,
      dr,
      prof,
      shri,
      smt,
      vorname,
      nachname,
      mein name,
      ich heiße,
      ich heisse,
      prénom,
      nom,
      nom de famille,
      "je m'appelle",
      nombre,
      nombre completo,
      apellido,
      apellidos,
      me llamo,
      nome,
      nome completo,
      cognome,
      sobrenome,
      naam,
      mera naam,
      имя,
      фамилия,
      отчество,
      фио,
      меня зовут,
      όνομα,
      الاسم,
      اسم,
      اسمي,
      שם,
      नाम,
      मेरा नाम,
      ชื่อ,
      姓名,
      名字,
      我叫,
      我的名字是,
      氏名,
      名前,
      お名前,
      私の名前は,
      성명,
      이름,
      제 이름은,
    ]
  examples:
    match:
      - { text: "Ask Dr. Rebecca Thornquist's assistant", values: [Rebecca Thornquist] }
      - { text: "Could you remind Anvita about the rehearsal?", values: [Anvita] }
      - { text: '{"last_name": "okonjo", "plan": "gold"}', values: [okonjo] }
    ignore: ["Flights from Denver are cheaper", "firstName: string", "Totals for April and June"]

- type: ORGANIZATION
  description: A company, institution or team, as the compromise library finds them
  enabled: false
  finder: organizations
  score: 0.6
  examples:
    match:
      - { text: "She left Microsoft for a smaller firm", values: [Microsoft] }
    ignore: ["She left for a smaller firm"]

- type: LOCATION
  description: A city, region or country, as the compromise library finds them
  enabled: false
  finder: places
  score: 0.6
  examples:
    match:
      - { text: "Flights from Denver to Portugal are cheaper", values: [Denver, Portugal] }
    ignore: ["Flights at night are cheaper"]
