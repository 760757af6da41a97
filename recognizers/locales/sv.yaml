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

postcode:
  labels: [postnummer]

password:
  labels: [lösenord]
  gluedLabels: ["*lösenord", "*lösenordet"]

driverLicense:
  labels: [körkort]

secret:
  links: [är]
  linksBefore: [som]

name:
  labels: [förnamn, efternamn, fullständigt namn]

phone:
  labels: [mobilnummer, mobilnr, telefonnummer]

conversation:
  requests: [vänligen]
