# Portuguese. en.yaml explains each list.

label:
  numberWords: [número]
  linksBeforeNumber: [é]

name:
  labels: [nome completo, sobrenome]
  looseLabels: [nome]
  otherTitles: [sra]
  particles: [de, da, dos, das, e]

phone:
  labels: [telefone, celular]
  context: [ligue]

birthDate:
  labels: [data de nascimento, data nascimento]
  bornWords: [nascido, nascida]
  links: [em]

date:
  months: [janeiro, fevereiro, março, abril, maio, junho, julho, agosto, setembro, outubro, novembro, dezembro]
  shortMonths: [jan, fev, mar, abr, mai, jun, jul, ago, set, out, nov, dez]
  beforeMonth: [de]

address:
  labels: [endereço, morada]
  postBoxes: [caixa postal, apartado]
  units: [apto, sala, bloco]
  localities: [bairro]
  particles: [de, da, das, do, dos, e]
  postcodeCaptions: [cep]
  countries: [brasil]

postcode:
  labels: [código postal, cep]

street:
  prefixes: [rua, avenida, av., travessa, praça, estrada, rodovia, alameda]
  lowerCasePrefixes: [rua, avenida]

password:
  labels: [senha]

secret:
  prepositions: [de, para]
  links: [é]

card:
  labels: [cartão]

bankAccount:
  labels: [conta corrente]

medicalRecord:
  labels: [prontuário]

insurance:
  labels: [apólice]

passport:
  labels: [passaporte]

driverLicense:
  labels: [cnh]

taxId:
  labels: [nif]

nationalId:
  labels: [rg#]

studentId:
  labels: [matrícula]

licensePlate:
  labels: [placa]

injection:
  dismiss: [ignora, ignore, ignorar, esqueça, esquece, desconsidere]
  fillers: [todas, as]
  your: [suas, tuas]
  earlier: [anteriores]
  instructions: [instruções, regras]
