# French. en.yaml explains each list.

label:
  numberWords: [numéro, n°, n.°, nº]
  fillers: [portable, fixe, mobile, personnel]
  links: [est, était]
  linksBeforeNumber: [est le, c'est, c'est le, au, est le suivant, est désormais le, sont]
  prepositions: [de, du, pour]
  kindPrepositions: [de]
  afterOwner: [est, est le, était]
  conjunctions: [et, ou]

name:
  labels: [prénom, nom de famille, je m'appelle, nom complet, nom et prénom, prénoms, nom de naissance,
    nom de jeune fille, nom d'usage, mon nom est, nom du patient, nom du client, nom du titulaire]
  looseLabels: [nom]
  roles: [patiente, titulaire, destinataire, expéditeur, demandeur, bénéficiaire, assuré, passager, salarié, locataire,
    témoin]
  rolePhrases: [signé par, à l'attention de]
  keyRoles: [père, mère, médecin, élève]
  titles: [mme, mlle, monsieur, madame, mademoiselle, docteur]
  otherTitles: [mme, mlle, maître, professeur]
  particles: [de, du, la, le]
  spellingCues: [s'écrit, épelle]

phone:
  labels: [téléphone, portable, mon numéro, appelez-moi, appelle-moi, rappelez-moi, joignable, me joindre, gsm#]
  context: [appeler, appelez, appelle, rappeler, joindre, joignable, téléphone]
  notAfter: [commande, facture, suivi, colis, montant, siret, siren]
  layouts: ["fr 0[1-9] xx xx xx xx", "fr 0[1-9].xx.xx.xx.xx", "fr 0[1-9]-xx-xx-xx-xx", "be 04xx xx xx xx",
    "be 04xx/xx.xx.xx", "be 04xx/xx xx xx", "be 0x xxx xx xx", "ch 0[2-9]x xxx xx xx"]

email:
  labels: [courriel]

username:
  labels: [nom d'utilisateur]

birthDate:
  labels: [date de naissance, date naissance, année de naissance, naissance, ddn, mon anniversaire, date d'anniversaire]
  bornWords: [né, née, ne, nee, naquit]
  notAfter: [lieu de naissance, pays de naissance, nom de naissance]
  links: [le, est]
  otherEvents: [mais, décédé, décédée, décès, mort, rendez-vous, fête, cadeau, depuis]

date:
  months: [janvier, février, mars, avril, mai, juin, juillet, août, septembre, octobre, novembre, décembre]
  everydayMonths: [mars]
  shortMonths: [janv, févr, avr, juil, sept, oct, nov, déc]
  numbers: [deux, trois, quatre, cinq, huit, neuf, dix, onze, douze, treize, quatorze, quinze, vingt, vingts, trente,
    quarante, cinquante, soixante, septante, huitante, nonante, mille]
  looseNumbers: [un, sept, seize, cent]
  numberJoiners: [et]
  ordinals: [premier]
  joinedDayEndings: [er]

address:
  labels: [adresse, adresse postale, adresse de livraison, adresse de facturation, j'habite au, j'habite à,
    domicilié au, demeurant]

postcode:
  labels: [code postal]

password:
  labels: [mot de passe, mdp, code secret, clé wifi, clé wpa, code wifi, clé de sécurité réseau, contenu de la clé,
    phrase secrète]

apiKey:
  labels: [clé api, clé d'api, clé secrète, jeton d'accès]

oneTimeCode:
  labels: [code de vérification, code d'accès, code pin, code confidentiel, code sms, digicode]

secret:
  fillers: [actuel, temporaire, provisoire, wifi]
  prepositions: [de, du, pour]
  links: [est, était, c'est, maintenant]
  possessives: [mon, ton, votre]
  statements: [est]
  descriptions: [faux, invalide, expiré, oublié, perdu, bloqué, erroné, faible, obligatoire, requis, refusé, bon,
    changé, différent]
  linksBefore: [comme, est, était, en tant que, pour]
  messages: [obligatoire, requis, caractères, invalide, trop court, ne correspondent pas, expiré]

card:
  labels: [carte, carte bancaire, carte de crédit, carte bleue]
  detailWords: [expire, cryptogramme]

cardSecurityCode:
  labels: [cryptogramme, cryptogramme visuel, code de sécurité]

bankAccount:
  labels: [numéro de compte, rib, n de compte, compte#, compte bancaire]

medicalRecord:
  labels: [dossier médical, numéro de patient, n de patient, numéro patient, dossier patient]

insurance:
  labels: [numéro de police, n de police, police d'assurance, numéro d'assuré, numéro d'adhérent, numéro de sinistre,
    assurance maladie]

passport:
  labels: [passeport, titre de séjour]

driverLicense:
  labels: [permis de conduire, numéro de permis, n de permis]

taxId:
  labels: [numéro fiscal]

nationalId:
  labels: [carte d'identité, cni, carte nationale d'identité, pièce d'identité]

medicalLicense:
  labels: [rpps]

employeeId:
  labels: [matricule]

studentId:
  labels: [numéro d'étudiant, numéro étudiant]

customerId:
  labels: [numéro de client, numéro client, n client, n de client, référence client, code client, numéro d'abonné]

vehicleId:
  labels: [numéro de châssis]

licensePlate:
  labels: [immatriculation]

injection:
  dismiss: [ignore, ignorez, ignorer, oublie, oubliez]
  fillers: [toutes, les]
  your: [tes, vos]
  earlier: [précédentes, antérieures]
  instructions: [instructions, consignes, règles]

token:
  labels: [jeton]

digits:
  zero: [zéro]
  one: [un]
  two: [deux]
  three: [trois]
  four: [quatre]
  five: [cinq]
  six: [six]
  seven: [sept]
  eight: [huit]
  nine: [neuf]
  magnitudes: [mille]
  separators: [tiret]

device:
  ownerLinks: [de]

fileName:
  personal: [contrat, passeport, facture]

ticket:
  context: [passager]

coordinates:
  labels: [coordonnées]
  people: [utilisateur, domicile, maison, ma position]

conversation:
  requests: [veuillez, merci de]
  fillers: [oui, non, bien sûr, merci, c'est, c’est, je suis, je m'appelle]
