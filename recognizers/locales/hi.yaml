# Hindi. en.yaml explains each list.

label:
  numberWords: [संख्या, नंबर]
  linksBeforeNumber: [है]

name:
  labels: [मेरा नाम, mera naam]
  formLabels: [नाम]
  titles: [shri, smt]

phone:
  labels: [फोन, मोबाइल]
  context: [फोन, मोबाइल]

birthDate:
  labels: [जन्म तिथि, जन्मतिथि]

date:
  months: [जनवरी, फ़रवरी, मार्च, अप्रैल, मई, जून, जुलाई, अगस्त, सितंबर, अक्टूबर, नवंबर, दिसंबर]

address:
  particles: [ka, ki]

bankAccount:
  labels: [खाता#]

passport:
  labels: [पासपोर्ट]
