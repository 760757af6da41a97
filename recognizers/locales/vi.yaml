# Vietnamese. en.yaml explains each list.

birthDate:
  labels: [ngày sinh]

address:
  dwellings: [số]
  localities: [đường, phường, quận]
  localityCues: [đường, phường]

nationalId:
  labels: [cccd]
