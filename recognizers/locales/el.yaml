# Greek. en.yaml explains each list.

name:
  formLabels: [όνομα]
