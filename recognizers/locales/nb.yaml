# Norwegian. en.yaml explains each list.

label:
  linksBeforeNumber: [er]

birthDate:
  labels: [fødselsdato]
  bornWords: [født]

date:
  months: [januar, februar, mars, april, mai, juni, juli, august, september, oktober, november, desember]

postcode:
  labels: [postnummer]

password:
  labels: [passord]
  gluedLabels: ["*passord", "*passordet"]

name:
  labels: [fornavn, etternavn, fullt navn]

phone:
  labels: [mobilnummer, telefonnummer]
