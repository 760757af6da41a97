# Norwegian. en.yaml explains each list.

label:
  linksBeforeNumber: [er]

birthDate:
  labels: [fødselsdato]
  bornWords: [født]

date:
  months: [januar, februar, mars, april, mai, juni, juli, august, september, oktober, november, desember]

address:
  postBoxes: [postboks]
  countries: [norge]

postcode:
  labels: [postnummer]

street:
  endings: [veien, vegen, gata]
  everydayEndings: [gate, vei]

password:
  labels: [passord]
