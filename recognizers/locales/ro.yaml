# Romanian. en.yaml explains each list.

date:
  months: [ianuarie, februarie, martie, aprilie, mai, iunie, iulie, august, septembrie, octombrie, noiembrie, decembrie]

password:
  labels: [parola mea, parola este]
