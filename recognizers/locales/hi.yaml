# Hindi. en.yaml explains each list.

label:
  numberWords: [संख्या, नंबर, नम्बर, नं, नं., क्रमांक, आईडी, का नंबर, ka number, sankhya, nambar]
  linksBeforeNumber: [है, hai, ye hai, yeh hai, यह है, ये है]
  conjunctions: [और, या, aur]

name:
  labels: [मेरा नाम, mera naam, पूरा नाम, उपनाम, पिता का नाम, माता का नाम, पति का नाम, मरीज़ का नाम, ग्राहक का नाम,
    poora naam, pura naam, pita ka naam]
  formLabels: [नाम]
  roles: [मरीज़, रोगी, आवेदक, खाताधारक, प्राप्तकर्ता, प्रेषक, यात्री]
  keyRoles: [ग्राहक, कर्मचारी, पिता, माता]
  titles: [shri, smt, श्री, श्रीमती, सुश्री, श्रीमान, डॉ, shrimati, shriman, sushri]
  otherTitles: [डॉक्टर, प्रोफ़ेसर]
  honorifics: [जी, साहब, साहिब, महोदय, ji, sahab, saheb]

phone:
  labels: [फोन, मोबाइल, फ़ोन, दूरभाष, संपर्क#, मेरा नंबर, व्हाट्सएप, mera number, mera no, mera nambar]
  context: [फोन, मोबाइल, फ़ोन, कॉल, संपर्क, sampark]
  notAfter: [ऑर्डर, बिल, पीएनआर, राशि]
  layouts: ["in [6-9]xxxx xxxxx", "in 0[6-9]xxxx xxxxx", "in 0xx-[2-6]xxxxxxx"]
  looseLayouts: ["in [6-9]xxxxxxxxx", "in [6-9]xxxx-xxxxx"]
  units: [रुपये, रुपए, रु, rupaye, rupees]

email:
  labels: [ईमेल]

birthDate:
  labels: [जन्म तिथि, जन्मतिथि, जन्म तारीख़, जन्म की तारीख़, जन्म दिनांक, जन्मदिन, janm tithi, janam tithi, janmdin,
    janamdin, janam tarikh, janm tarikh]
  bornWords: [जन्म, janm, janam]
  bornAfter: [पैदा हुआ, पैदा हुई, पैदा हुए, जन्म हुआ, जन्मे, जन्मी, जन्मा, paida hua, paida hui, paida hue]
  linksAfter: [को, में, ko]
  notAfter: [जन्म स्थान]
  otherEvents: [लेकिन, मृत्यु, निधन, पार्टी, lekin]

date:
  months: [जनवरी, फ़रवरी, मार्च, अप्रैल, मई, जून, जुलाई, अगस्त, सितंबर, अक्टूबर, नवंबर, दिसंबर, सितम्बर, अक्तूबर,
    नवम्बर, दिसम्बर, janvari, janwari, farvari, farwari, agast, sitambar, aktubar, navambar, disambar]
  yearNumbers: [उन्नीस, हज़ार]
  numbers: [एक, दो, तीन, चार, पाँच, पांच, छह, सात, आठ, नौ, दस, ग्यारह, बारह, तेरह, चौदह, पंद्रह, सोलह, सत्रह, अठारह,
    बीस, इक्कीस, बाईस, तेईस, चौबीस, पच्चीस, छब्बीस, सत्ताईस, अट्ठाईस, उनतीस, तीस, इकतीस, चालीस, इकतालीस, बयालीस,
    तैंतालीस, चौवालीस, पैंतालीस, छियालीस, सैंतालीस, अड़तालीस, उनचास, पचास, इक्यावन, बावन, तिरपन, चौवन, पचपन, छप्पन,
    सत्तावन, अट्ठावन, उनसठ, साठ, इकसठ, बासठ, तिरसठ, चौंसठ, पैंसठ, छियासठ, सड़सठ, अड़सठ, उनहत्तर, सत्तर, इकहत्तर, बहत्तर,
    तिहत्तर, चौहत्तर, पचहत्तर, छिहत्तर, सतहत्तर, अठहत्तर, उन्यासी, अस्सी, इक्यासी, बयासी, तिरासी, चौरासी, पचासी, छियासी,
    सत्तासी, अट्ठासी, नवासी, नब्बे, इक्यानवे, बानवे, तिरानवे, चौरानवे, पचानवे, छियानवे, सत्तानवे, अट्ठानवे, निन्यानवे,
    सौ]
  ordinals: [पहली]
  beforeYear: [सन, सन्]

address:
  labels: [मेरा पता, घर का पता, स्थायी पता, वर्तमान पता, पता, mera pata, ghar ka pata]

postcode:
  labels: [पिन कोड, पिनकोड]

password:
  labels: [पासवर्ड, पासकोड, कूटशब्द]

oneTimeCode:
  labels: [पिन, ओटीपी, सत्यापन कोड]

secret:
  links: [है, hai]
  descriptions: [ग़लत, सही, galat]
  linksBefore: [को, ही, मेरा, मेरा नया, mera, mera naya]
  messages: [आवश्यक, अक्षर, अमान्य]

card:
  labels: [कार्ड]

cardSecurityCode:
  labels: [सीवीवी]

bankAccount:
  labels: [खाता#, बैंक खाता, खाते#, अकाउंट#, khata#]

medicalRecord:
  labels: [मरीज़#, रोगी#, mareez#]

insurance:
  labels: [पॉलिसी#, बीमा#, bima#]

passport:
  labels: [पासपोर्ट]

driverLicense:
  labels: [ड्राइविंग लाइसेंस, लाइसेंस#]

nationalId:
  labels: [पहचान पत्र, राशन कार्ड]

employeeId:
  labels: [कर्मचारी#]

studentId:
  labels: [रोल#, अनुक्रमांक]

customerId:
  labels: [ग्राहक#, उपभोक्ता#, grahak#]

apiKey:
  labels: [एपीआई कुंजी, गुप्त कुंजी]

digits:
  zero: [शून्य, ज़ीरो, shunya]
  one: [एक, ek]
  two: [दो, do]
  three: [तीन, teen]
  four: [चार, char, chaar]
  five: [पाँच, पांच, paanch, panch]
  six: [छह, छः, छे, chhe, chhah]
  seven: [सात, saat]
  eight: [आठ, aath]
  nine: [नौ, nau]
  double: [डबल]
  magnitudes: [हज़ार]
