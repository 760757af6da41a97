# Greek. en.yaml explains each list.

name:
  formLabels: [όνομα]

password:
  labels: [κωδικός πρόσβασης]

secret:
  links: [είναι]
