# Vietnamese. en.yaml explains each list.

birthDate:
  labels: [ngày sinh]

nationalId:
  labels: [cccd]
