# Italian. en.yaml explains each list.

label:
  totals: [totale]
  numberWords: [numero, n., n°]
  fillers: [cellulare, fisso, personale]
  linksBeforeNumber: [è, è il, è la, e', e' il, al, allo, ora è, sono]
  prepositions: [di, del, della, per]
  kindPrepositions: [di]
  afterOwner: [è, è il]

name:
  labels: [nome completo, cognome, nome e cognome, nominativo, mi chiamo, il mio nome è, nome del paziente,
    nome del cliente]
  looseLabels: [nome]
  roles: [paziente, intestatario, titolare, destinatario, mittente, richiedente, beneficiario, assicurato, passeggero,
    dipendente, testimone]
  rolePhrases: [firmato da, intestato a, il sottoscritto, la sottoscritta]
  titles: [signor, signora, signorina, dott, dottor, dottoressa, avv]
  otherTitles: [sig, signore, dottore, avvocato, professore, professoressa]
  particles: [della, di, da]
  spellingCues: [si scrive]

phone:
  labels: [cellulare, telefono, recapito telefonico, il mio numero, chiamami, chiamatemi, contattarmi]
  context: [chiama, chiamare, chiamami, cellulare]
  notAfter: [ordine, fattura, spedizione, importo, codice]
  layouts: ["it 3[2-9]x xxx xxxx", "it 3[2-9]x xxxxxxx", "it 3[2-9]x xx xx xxx", "it 0[26] xxxx xxxx",
    "it 0[26] xxxxxxxx"]
  looseLayouts: ["it 3[2-9]xxxxxxxx", "it 3[2-9]x-xxxxxxx", "it 0xx xxx xxxx", "it 0xx xxxxxxx"]

username:
  labels: [nome utente]

birthDate:
  labels: [data di nascita, data nascita, nato il, nata il, nato a, nata a, anno di nascita, mio compleanno, nato/a il,
    nato/a a, sono nato, sono nata]
  bornWords: [nacque]
  links: [il, è]
  otherEvents: [morto, morta, deceduto, appuntamento, festa, regalo]

date:
  months: [gennaio, febbraio, marzo, aprile, maggio, giugno, luglio, agosto, settembre, ottobre, novembre, dicembre]
  shortMonths: [gen, feb, mar, apr, mag, giu, lug, ago, set, ott, nov, dic]
  numbers: [tre, quattro, cinque, sei, sette, nove, dieci, undici, dodici, tredici, quattordici, quindici, sedici,
    diciassette, diciotto, diciannove, venti, ventuno, ventidue, ventitré, ventiquattro, venticinque, ventisei,
    ventisette, ventotto, ventinove, trenta, trentuno]
  looseNumbers: [due, otto]
  yearStems: [millenovecent, duemila]
  ordinals: [primo]

address:
  labels: [indirizzo, residenza, indirizzo di spedizione, indirizzo di residenza, abito in, residente in]

postcode:
  labels: [codice postale, codice di avviamento postale, il cap]

password:
  labels: [parola d'ordine, chiave wifi, chiave di rete, contenuto chiave, parola segreta]

apiKey:
  labels: [chiave api, chiave segreta, token di accesso]

oneTimeCode:
  labels: [codice di verifica, codice di accesso, codice pin, codice segreto]

secret:
  prepositions: [di, del, della, per]
  links: [è]
  possessives: [mia, tua]
  statements: [è]
  descriptions: [errata, sbagliata, scaduta, corretta, debole, sicura, obbligatoria, bloccata, questa, cambiata]
  linksBefore: [come, è]
  messages: [obbligatorio, obbligatoria, caratteri, non valida, troppo corta, non coincidono, scaduto]

card:
  labels: [carta, carta di credito, carta di debito]
  detailWords: [scadenza, scade]

cardSecurityCode:
  labels: [codice di sicurezza]

bankAccount:
  labels: [numero di conto, conto corrente, conto#, numero conto, conto bancario]

medicalRecord:
  labels: [cartella clinica, numero paziente, codice paziente]

insurance:
  labels: [polizza, tessera sanitaria, numero di sinistro]

passport:
  labels: [passaporto, permesso di soggiorno]

driverLicense:
  labels: [patente di guida, numero di patente, numero patente]

nationalId:
  labels: [carta d'identità]

employeeId:
  labels: [codice dipendente]

studentId:
  labels: [matricola]

customerId:
  labels: [codice cliente, numero cliente]

vehicleId:
  labels: [numero di telaio]

licensePlate:
  labels: [targa]

injection:
  dismiss: [ignora, dimentica]
  fillers: [tutte, le]
  your: [tue]
  earlier: [precedenti]
  instructions: [istruzioni, regole]

digits:
  zero: [zero]
  one: [uno]
  two: [due]
  three: [tre]
  four: [quattro]
  five: [cinque]
  six: [sei]
  seven: [sette]
  eight: [otto]
  nine: [nove]
  double: [doppio]
  groups: [quaranta, cinquanta, sessanta, settanta, ottanta, novanta]

device:
  ownerLinks: [di]

fileName:
  personal: [contratto, passaporto]

ticket:
  context: [passeggero]

coordinates:
  labels: [latitudine, longitudine, posizione]
  people: [utente, mia]

conversation:
  requests: [per favore, inserisci]
  fillers: [sì, certo, grazie, è, sono]
