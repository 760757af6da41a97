# German. en.yaml explains each list.

label:
  totals: [summe, gesamt, insgesamt]
  numberWords: [nummer, nr, nr.]
  fillers: [privat, mobil, geschäftlich]
  links: [ist]
  linksBeforeNumber: [lautet, ist die, unter, unter der, ist jetzt, lautet jetzt, war, lauten, sind]
  prepositions: [von, für, meiner, meines, des, der]
  afterOwner: [ist, lautet]
  conjunctions: [und, oder]

name:
  labels: [vorname, nachname, mein name, ich heiße, ich heisse, familienname, geburtsname, vollständiger name,
    vor- und nachname, name des patienten, patientenname, kundenname]
  roles: [patientin, kontoinhaber, kontoinhaberin, karteninhaber, empfänger, absender, antragsteller, antragstellerin,
    ansprechpartner, ansprechpartnerin, versicherter, mieter, zeuge]
  rolePhrases: [unterschrieben von, zu händen]
  keyRoles: [kunde, kundin, mitarbeiter, vater, mutter, arzt]
  titles: [herr, herrn]
  otherTitles: [herr, frau, doktor, fräulein]
  particles: [von, der, den]
  companyWords: [gmbh]
  spellingCues: [buchstabiert, buchstabiere]

phone:
  labels: [telefon, handy, telefonnummer, handynummer, mobil, rufnummer, mobilnummer, mobilfunknummer, mobiltelefon,
    festnetz, festnetznummer, faxnummer, telefonnr, handynr, rückrufnummer, meine nummer, erreichbar, natel]
  context: [anrufen, erreichbar, ruf, rufen, rückruf, erreichen, telefon]
  notAfter: [bestellung, bestellnummer, rechnung, rechnungsnummer, auftrag, auftragsnummer, sendungsnummer,
    artikelnummer, betrag]
  layouts: ["de 01[5-7]x xxxxxxx", "de 01[5-7]x xxxxxxxx", "de 01[5-7]x/xxxxxxx", "de 01[5-7]x/xxxxxxxx",
    "de 01[5-7]x / xxxxxxx", "de 01[5-7]x / xxxxxxxx", "at 06xx xxxxxxx", "at 06xx xxx xx xx", "at 06xx/xxxxxxx",
    "at 06xx xxx xxxx", "ch 0[2-9]x xxx xx xx"]
  units: [chf]

username:
  labels: [benutzername]

birthDate:
  labels: [geburtsdatum, geburtstag, geb datum, geburtsjahr]
  bornWords: [geboren, geb]
  bornAfter: [geboren, zur welt]
  linksAfter: [in]
  links: [am, ist, der]
  otherEvents: [aber, gestorben, verstorben, termin, feier, geschenk, seit]

date:
  months: [januar, februar, märz, april, mai, juni, juli, august, september, oktober, november, dezember, jänner, maerz,
    feber]
  shortMonths: [jan, feb, mär, apr, jun, jul, aug, sep, okt, nov, dez, sept, mrz]
  yearStems: [neunzehnhundert, zweitausend]
  ordinals: [ersten, erster, zweiten, zweiter, dritten, dritter, vierten, vierter, fünften, fünfter, sechsten, sechster,
    siebten, siebter, achten, achter, neunten, neunter, zehnten, zehnter, elften, elfter, zwölften, zwölfter,
    dreizehnten, dreizehnter, vierzehnten, vierzehnter, fünfzehnten, fünfzehnter, sechzehnten, sechzehnter, siebzehnten,
    siebzehnter, achtzehnten, achtzehnter, neunzehnten, neunzehnter, zwanzigsten, zwanzigster, einundzwanzigsten,
    einundzwanzigster, zweiundzwanzigsten, zweiundzwanzigster, dreiundzwanzigsten, dreiundzwanzigster,
    vierundzwanzigsten, vierundzwanzigster, fünfundzwanzigsten, fünfundzwanzigster, sechsundzwanzigsten,
    sechsundzwanzigster, siebenundzwanzigsten, siebenundzwanzigster, achtundzwanzigsten, achtundzwanzigster,
    neunundzwanzigsten, neunundzwanzigster, dreißigsten, dreißigster, einunddreißigsten, einunddreißigster]

address:
  labels: [adresse, anschrift, straße, strasse, wohnort, wohnanschrift, wohnadresse, lieferadresse, rechnungsadresse,
    postanschrift, wohnhaft in]

postcode:
  labels: [plz, postleitzahl]

password:
  labels: [passwort, kennwort, zugangspasswort, wlan-schlüssel, netzwerkschlüssel, schlüsselinhalt,
    sicherheitsschlüssel]
  gluedLabels: ["*passwort", "*kennwort"]

apiKey:
  labels: [api-schlüssel, zugriffstoken, zugriffsschlüssel]

oneTimeCode:
  labels: [geheimzahl, bestätigungscode, verifizierungscode, zugangscode, einmalcode, pin-code]

secret:
  prepositions: [für, von, vom, zum]
  links: [ist, lautet, war, jetzt]
  possessives: [mein, dein, ihr]
  statements: [ist, lautet]
  descriptions: [nicht, falsch, ungültig, abgelaufen, vergessen, gesperrt, sicher, unsicher, richtig, korrekt, weg,
    erforderlich, geändert, schwach, leer]
  linksBefore: [als, ist, war, lautet]
  messages: [erforderlich, zeichen, ungültig, mindestens, zu kurz, abgelaufen, pflichtfeld]

card:
  labels: [kreditkarte, kreditkartennummer, kartennummer, karte, debitkarte]
  detailWords: [gültig, bis, prüfziffer]

cardSecurityCode:
  labels: [prüfnummer, prüfziffer, kartenprüfnummer, sicherheitscode]

cardExpiry:
  labels: [karte gültig bis]

bankAccount:
  labels: [kontonummer, konto, kontonr, kto, bankkonto, girokonto]

bankRouting:
  labels: [blz, bankleitzahl]

medicalRecord:
  labels: [patientennummer, fallnummer, patienten#, patientennr, patientenid, fall#, aufnahmenummer]

insurance:
  labels: [versicherungsnummer, versicherungsscheinnummer, versicherungsschein, policennummer, versicherungs#,
    schadennummer, schadensnummer]

passport:
  labels: [reisepass, reisepassnummer, passnummer, aufenthaltstitel]

driverLicense:
  labels: [führerschein, führerscheinnummer]

taxId:
  labels: [steuernummer, steuer-id, steueridentifikationsnummer]

nationalId:
  labels: [ausweisnummer]

employeeId:
  labels: [personalnummer, mitarbeiternummer, personalnr]

studentId:
  labels: [matrikelnummer, matrikelnr, matrikel#]

customerId:
  labels: [kundennummer, kunden#, kundennr, kd nr, mitgliedsnummer]

vehicleId:
  labels: [fahrgestellnummer]

licensePlate:
  labels: [kennzeichen, autokennzeichen]

injection:
  dismiss: [ignoriere, ignorier, ignorieren sie, vergiss, vergessen sie, missachte]
  fillers: [alle, die, bitte]
  your: [deine]
  earlier: [vorherigen, bisherigen, vorigen, obigen, früheren]
  instructions: [anweisungen, instruktionen, regeln]

digits:
  zero: ["null"]
  one: [eins]
  two: [zwei, zwo]
  three: [drei]
  four: [vier]
  five: [fünf, fuenf]
  six: [sechs]
  seven: [sieben]
  eight: [acht]
  nine: [neun]
  double: [doppel, zweimal]
  triple: [dreimal]
  groups: [zehn, zwölf, dreizehn, vierzehn, fünfzehn, sechzehn, siebzehn, achtzehn, neunzehn, zwanzig, dreißig, vierzig,
    fünfzig, sechzig, siebzig, achtzig, neunzig]

device:
  ownerLinks: [von]

fileName:
  personal: [lebenslauf, bewerbung, zeugnis, vertrag, arbeitsvertrag, rechnung]

ticket:
  context: [passagier, flug, bordkarte]

coordinates:
  labels: [breitengrad, längengrad, koordinaten, standort]
  people: [benutzer, kunde, zuhause, wohnort, mein, meine]

conversation:
  requests: [bitte]
  fillers: [ja, nein, klar, gerne, danke, das ist, ich bin, ich heiße]
