# Vietnamese. en.yaml explains each list.

birthDate:
  labels: [ngày sinh]

nationalId:
  labels: [cccd]

password:
  labels: [mật khẩu]

secret:
  links: [là]
