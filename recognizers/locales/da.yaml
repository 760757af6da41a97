# Danish. en.yaml explains each list.

label:
  linksBeforeNumber: [er]

birthDate:
  labels: [fødselsdato]
  bornWords: [født]

date:
  months: [januar, februar, marts, april, maj, juni, juli, august, september, oktober, november, december]

postcode:
  labels: [postnummer]

password:
  labels: [adgangskode]
  gluedLabels: ["*adgangskode", "*kodeord"]

secret:
  links: [er]

name:
  labels: [fornavn, efternavn, fulde navn]

phone:
  labels: [mobilnummer, telefonnummer]
