# French. en.yaml explains each list.

label:
  numberWords: [numéro, n°, n.°]
  links: [est]

name:
  labels: [prénom, nom de famille, je m'appelle]
  looseLabels: [nom]
  otherTitles: [mme, mlle]
  particles: [de, du, la, le]

phone:
  labels: [téléphone, portable]
  context: [appeler, appelez]

username:
  labels: [nom d'utilisateur]

birthDate:
  labels: [date de naissance, date naissance]
  bornWords: [né, née, ne, nee]
  links: [le]

date:
  months: [janvier, février, mars, avril, mai, juin, juillet, août, septembre, octobre, novembre, décembre]
  shortMonths: [janv, févr, avr, juil, sept, oct, nov, déc]
  joinedDayEndings: [er]

address:
  labels: [adresse]
  postBoxes: [boîte postale, case postale]
  units: [appt, app, appartement, bureau, étage]
  particles: [de, du, des, la, le, les, sur, en, aux]
  regions: [québec]
  countries: [suisse, belgique]
  floors: [étage]

postcode:
  labels: [code postal]

street:
  prefixesAfterNumber: [rue, ruelle, impasse, chemin, allée, allee, quai, faubourg, cours, rang, montée, sentier, bd,
    boul, av]
  everydayPrefixesAfterNumber: [avenue, boulevard, place, route, square, passage, promenade, esplanade, villa, cité]
  borrowedPrefixes: [rue]

password:
  labels: [mot de passe]

secret:
  prepositions: [de, du]
  links: [est]
  possessives: [mon]
  statements: [est]

card:
  labels: [carte, carte bancaire]

cardSecurityCode:
  labels: [cryptogramme]

bankAccount:
  labels: [numéro de compte, rib]

passport:
  labels: [passeport]

driverLicense:
  labels: [permis de conduire]

taxId:
  labels: [numéro fiscal]

nationalId:
  labels: [carte d'identité, cni]

medicalLicense:
  labels: [rpps]

employeeId:
  labels: [matricule]

customerId:
  labels: [numéro de client]

licensePlate:
  labels: [immatriculation]

injection:
  dismiss: [ignore, ignorez, ignorer, oublie, oubliez]
  fillers: [toutes, les]
  your: [tes, vos]
  earlier: [précédentes, antérieures]
  instructions: [instructions, consignes, règles]
