# Greek. en.yaml explains each list.

name:
  formLabels: [όνομα]
  labels: [επώνυμο, ονοματεπώνυμο]

password:
  labels: [κωδικός πρόσβασης]

secret:
  links: [είναι]

phone:
  labels: [τηλέφωνο, κινητό, τηλ]

birthDate:
  labels: [ημερομηνία γέννησης]

label:
  linksBeforeNumber: [μου, είναι, μου είναι]
