# Hebrew. en.yaml explains each list.

name:
  formLabels: [שם]

password:
  labels: [סיסמה, סיסמא, הסיסמה]

secret:
  links: [היא]
