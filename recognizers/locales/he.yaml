# Hebrew. en.yaml explains each list.

name:
  formLabels: [שם]
