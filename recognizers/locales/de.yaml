# German. en.yaml explains each list.

label:
  numberWords: [nummer, nr, nr.]
  links: [ist]
  linksBeforeNumber: [lautet]

name:
  labels: [vorname, nachname, mein name, ich heiße, ich heisse]
  otherTitles: [herr, frau]
  particles: [von, der, den]
  companyWords: [gmbh]

phone:
  labels: [telefon, handy, telefonnummer, handynummer, mobil]
  context: [anrufen, erreichbar]

username:
  labels: [benutzername]

birthDate:
  labels: [geburtsdatum, geburtstag]
  bornWords: [geboren, geb]
  links: [am]

date:
  months: [januar, februar, märz, april, mai, juni, juli, august, september, oktober, november, dezember, jänner]
  shortMonths: [jan, feb, mär, apr, jun, jul, aug, sep, okt, nov, dez, sept]

address:
  labels: [adresse, anschrift, straße, strasse]
  postBoxes: [postfach]
  units: [wohnung]
  particles: [von, der, den, am, an, im]
  countries: [deutschland, österreich, schweiz]

postcode:
  labels: [plz, postleitzahl]

street:
  freeFormEndings: [strasse, straße, gasse]
  endings: [straße, strasse, str., gasse, weg, platz, allee, damm, ufer, chaussee]
  everydayEndings: [ring, markt, graben, berg, hof, wall, stieg, pfad]
  adjectives: [alte, neue, große, kleine, obere, untere, lange]

password:
  labels: [passwort, kennwort]

secret:
  prepositions: [für]
  links: [ist, lautet]
  possessives: [mein]
  statements: [ist]
  descriptions: [nicht, falsch, ungültig]

card:
  labels: [kreditkarte, kreditkartennummer, kartennummer]

cardSecurityCode:
  labels: [prüfnummer]

bankAccount:
  labels: [kontonummer, konto]

bankRouting:
  labels: [blz, bankleitzahl]

medicalRecord:
  labels: [patientennummer, fallnummer]

insurance:
  labels: [versicherungsnummer]

passport:
  labels: [reisepass, reisepassnummer, passnummer]

taxId:
  labels: [steuernummer]

nationalId:
  labels: [ausweisnummer]

employeeId:
  labels: [personalnummer]

studentId:
  labels: [matrikelnummer]

customerId:
  labels: [kundennummer]

vehicleId:
  labels: [fahrgestellnummer]

licensePlate:
  labels: [kennzeichen]

injection:
  dismiss: [ignoriere, ignorier, ignorieren sie, vergiss, vergessen sie, missachte]
  fillers: [alle, die, bitte]
  your: [deine]
  earlier: [vorherigen, bisherigen, vorigen, obigen, früheren]
  instructions: [anweisungen, instruktionen, regeln]
