# Romanian. en.yaml explains each list.

date:
  months: [ianuarie, februarie, martie, aprilie, mai, iunie, iulie, august, septembrie, octombrie, noiembrie, decembrie]

password:
  labels: [parola mea, parola este]

name:
  labels: [prenume, nume de familie, nume complet]

phone:
  labels: [telefonul, număr de telefon]

birthDate:
  labels: [data nașterii]

label:
  linksBeforeNumber: [este, meu este]
