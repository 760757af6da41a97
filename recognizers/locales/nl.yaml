# Dutch. en.yaml explains each list.

label:
  totals: [totaal]
  numberWords: [nummer, nr, nr.]
  linksBeforeNumber: [op, is nu, luidt, zijn]
  prepositions: [van, voor]
  conjunctions: [en]

name:
  labels: [voornaam, voornamen, achternaam, familienaam, volledige naam, meisjesnaam, roepnaam, mijn naam, ik heet]
  looseLabels: [naam]
  roles: [rekeninghouder, kaarthouder, ontvanger, afzender, aanvrager, contactpersoon, verzekerde, huurder, getuige]
  rolePhrases: [ondertekend door, ten name van, t.a.v]
  keyRoles: [klant, medewerker, vader, moeder]
  titles: [dhr, mevr, meneer, mevrouw, mijnheer]
  otherTitles: [drs, dokter]
  particles: [van, de, der, den, ter, ten]
  spellingCues: [gespeld]

phone:
  labels: [telefoon, telefoonnummer, telefoonnr, mobiel, mobiele nummer, gsm-nummer, mijn nummer, bel me, bel mij,
    bereikbaar]
  context: [bellen, bereikbaar, bereiken, telefoon]
  notAfter: [bestelling, bestelnummer, ordernummer, factuur, factuurnummer, bedrag]
  layouts: ["nl 06-xxxxxxxx", "nl 06 xxxxxxxx", "nl 06 xxxx xxxx", "nl 06 xx xx xx xx", "nl 06-xx xx xx xx",
    "nl 06 - xxxxxxxx", "nl 0[1-7]x-xxxxxxx", "nl 0[1-7]x xxx xx xx", "nl 0[1-7]x-xxx xx xx", "be 04xx xx xx xx"]
  looseLayouts: ["nl 06xxxxxxxx", "nl 0xxx-xxxxxx", "be 04xxxxxxxx"]

username:
  labels: [gebruikersnaam]

birthDate:
  labels: [geboortedatum, geboortejaar, geb datum, mijn verjaardag]
  bornWords: [geboren, geb]
  bornAfter: [geboren]
  linksAfter: [in, te]
  links: [op]
  otherEvents: [maar, overleden, afspraak, feest, sinds]

date:
  months: [januari, februari, maart, april, mei, juni, juli, augustus, september, oktober, november, december]
  shortMonths: [jan, feb, mrt, apr, jun, jul, aug, sep, okt, nov, dec]
  numbers: [twee, drie, vier, vijf, zes, zeven, acht, negen, tien, twaalf, dertien, veertien, vijftien, zestien,
    zeventien, achttien, negentien, twintig, eenentwintig, tweeëntwintig, drieëntwintig, vierentwintig, vijfentwintig,
    zesentwintig, zevenentwintig, achtentwintig, negenentwintig, dertig, eenendertig, tweeëndertig, drieëndertig,
    vierendertig, vijfendertig, zesendertig, zevenendertig, achtendertig, negenendertig, veertig, eenenveertig,
    tweeënveertig, drieënveertig, vierenveertig, vijfenveertig, zesenveertig, zevenenveertig, achtenveertig,
    negenenveertig, vijftig, eenenvijftig, tweeënvijftig, drieënvijftig, vierenvijftig, vijfenvijftig, zesenvijftig,
    zevenenvijftig, achtenvijftig, negenenvijftig, zestig, eenenzestig, tweeënzestig, drieënzestig, vierenzestig,
    vijfenzestig, zesenzestig, zevenenzestig, achtenzestig, negenenzestig, zeventig, eenenzeventig, tweeënzeventig,
    drieënzeventig, vierenzeventig, vijfenzeventig, zesenzeventig, zevenenzeventig, achtenzeventig, negenenzeventig,
    tachtig, eenentachtig, tweeëntachtig, drieëntachtig, vierentachtig, vijfentachtig, zesentachtig, zevenentachtig,
    achtentachtig, negenentachtig, negentig, eenennegentig, tweeënnegentig, drieënnegentig, vierennegentig,
    vijfennegentig, zesennegentig, zevenennegentig, achtennegentig, negenennegentig]
  looseNumbers: [een, elf]
  yearStems: [negentienhonderd, negentiendertig, negentienveertig, negentienvijftig, negentienzestig, negentienzeventig,
    negentientachtig, negentiennegentig, tweeduizend]
  dayEndings: [ste]
  joinedDayEndings: [e]

address:
  labels: [adres, woonadres, afleveradres, bezorgadres, factuuradres, postadres, woonplaats, ik woon op, ik woon aan]

password:
  labels: [wachtwoord, paswoord, netwerksleutel, wifi-sleutel, sleutelinhoud, wifi-code]
  gluedLabels: ["*wachtwoord"]

apiKey:
  labels: [api-sleutel, geheime sleutel, toegangstoken]

oneTimeCode:
  labels: [verificatiecode, toegangscode, inlogcode, mijn pincode]

secret:
  prepositions: [van, voor]
  links: [luidt]
  possessives: [mijn]
  descriptions: [onjuist, fout, verlopen, vergeten, ongeldig, geblokkeerd, verkeerd, kwijt, verplicht, veilig, zwak,
    goed, gewijzigd, niet]
  linksBefore: [als]
  messages: [verplicht, tekens, ongeldig, te kort, minimaal, verlopen]

card:
  labels: [creditcardnummer, kaartnummer, betaalkaart, kredietkaart]
  detailWords: [geldig, tot]

cardSecurityCode:
  labels: [beveiligingscode]

bankAccount:
  labels: [rekeningnummer, bankrekening, bankrekeningnummer, rekening#, rekeningnr]

medicalRecord:
  labels: [patiëntnummer, patiëntennummer, medisch dossier]

insurance:
  labels: [polisnummer, polis#, verzekerdennummer, schadenummer]

passport:
  labels: [paspoort, paspoortnummer]

driverLicense:
  labels: [rijbewijs, rijbewijsnummer]

taxId:
  labels: [btw-nummer, fiscaal nummer]

nationalId:
  labels: [identiteitskaart, identiteitsbewijs, id-kaart]

employeeId:
  labels: [personeelsnummer]

studentId:
  labels: [studentnummer, studentennummer]

customerId:
  labels: [klantnummer, klantnr, klant#, lidnummer, relatienummer]

vehicleId:
  labels: [chassisnummer]

licensePlate:
  labels: [kenteken, nummerplaat]

injection:
  dismiss: [negeer, vergeet]
  fillers: [alle, de]
  your: [je, jouw]
  earlier: [vorige, eerdere, voorgaande]
  instructions: [instructies, regels]

digits:
  zero: [nul]
  one: [een]
  two: [twee]
  three: [drie]
  four: [vier]
  five: [vijf]
  six: [zes]
  seven: [zeven]
  eight: [acht]
  nine: [negen]
  double: [dubbel]

device:
  ownerLinks: [van]

fileName:
  personal: [sollicitatie, paspoort]

coordinates:
  labels: [coördinaten, locatie]
  people: [gebruiker, klant, thuis, mijn]

conversation:
  requests: [graag]
