# Hebrew. en.yaml explains each list.

name:
  formLabels: [שם]
  labels: [שם פרטי, שם משפחה, שם מלא]

password:
  labels: [סיסמה, סיסמא, הסיסמה]

secret:
  links: [היא]

phone:
  labels: [טלפון, הטלפון, נייד, הנייד]

birthDate:
  labels: [תאריך לידה]

label:
  linksBeforeNumber: [שלי, הוא, שלי הוא]
