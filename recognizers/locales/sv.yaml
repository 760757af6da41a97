# Swedish. en.yaml explains each list.

label:
  linksBeforeNumber: [är]

birthDate:
  labels: [födelsedatum]
  bornWords: [född]

date:
  months: [januari, februari, mars, april, maj, juni, juli, augusti, september, oktober, november, december]

address:
  labels: [adress]
  units: [lgh]
  countries: [sverige]

postcode:
  labels: [postnummer]

street:
  freeFormEndings: [gatan, vägen]
  endings: [gatan, vägen, gränd, torget, gata]
  wordsBeforeNumber: [väg]
  adjectives: [stora, norra, södra]

password:
  labels: [lösenord]

driverLicense:
  labels: [körkort]
