# Danish. en.yaml explains each list.

label:
  linksBeforeNumber: [er]

birthDate:
  labels: [fødselsdato]
  bornWords: [født]

date:
  months: [januar, februar, marts, april, maj, juni, juli, august, september, oktober, november, december]

address:
  postBoxes: [postboks]
  countries: [danmark]

postcode:
  labels: [postnummer]

street:
  endings: [stræde, vej]
  everydayEndings: [gade]

password:
  labels: [adgangskode]
