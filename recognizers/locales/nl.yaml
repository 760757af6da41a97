# Dutch. en.yaml explains each list.

name:
  looseLabels: [naam]
  particles: [van, de, der, den, ter, ten]

phone:
  labels: [telefoon]

birthDate:
  labels: [geboortedatum]
  bornWords: [geboren, geb]
  links: [op]

date:
  months: [januari, februari, maart, april, mei, juni, juli, augustus, september, oktober, november, december]
  shortMonths: [jan, feb, mrt, apr, jun, jul, aug, sep, okt, nov, dec]

address:
  labels: [adres]
  postBoxes: [postbus]
  particles: [van, de, der, den]
  countries: [belgië, nederland]

street:
  freeFormEndings: [straat, laan, gracht]
  endings: [straat, weg, laan, gracht, kade, plein, singel, dijk, steeg, dreef]
  adjectives: [korte, lange, nieuwe, oude, van, sint]

password:
  labels: [wachtwoord]

bankAccount:
  labels: [rekeningnummer]

passport:
  labels: [paspoort, paspoortnummer]

driverLicense:
  labels: [rijbewijs]

licensePlate:
  labels: [kenteken]

injection:
  dismiss: [negeer, vergeet]
  fillers: [alle, de]
  your: [je, jouw]
  earlier: [vorige, eerdere, voorgaande]
  instructions: [instructies, regels]
