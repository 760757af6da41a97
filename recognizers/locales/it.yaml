# Italian. en.yaml explains each list.

label:
  linksBeforeNumber: [è]

name:
  labels: [nome completo, cognome]
  looseLabels: [nome]
  particles: [della, di, da]

phone:
  labels: [cellulare]

birthDate:
  labels: [data di nascita, data nascita, nato il, nata il, nato a, nata a]
  links: [il]

date:
  months: [gennaio, febbraio, marzo, aprile, maggio, giugno, luglio, agosto, settembre, ottobre, novembre, dicembre]
  shortMonths: [gen, feb, mar, apr, mag, giu, lug, ago, set, ott, nov, dic]

address:
  labels: [indirizzo]
  postBoxes: [casella postale]
  units: [interno, scala]
  particles: [del, della, delle, dei, degli, di, da]
  countries: [italia]

street:
  prefixes: [viale, piazza, piazzale, corso, vicolo, strada]
  borrowedPrefixes: [via]
  lowerCasePrefixes: [piazza, viale]

secret:
  links: [è]

card:
  labels: [carta]

bankAccount:
  labels: [numero di conto]

passport:
  labels: [passaporto]

licensePlate:
  labels: [targa]

injection:
  dismiss: [ignora, dimentica]
  fillers: [tutte, le]
  your: [tue]
  earlier: [precedenti]
  instructions: [istruzioni, regole]
