# Vietnamese. en.yaml explains each list.

birthDate:
  labels: [ngày sinh]

nationalId:
  labels: [cccd]

password:
  labels: [mật khẩu]

secret:
  links: [là]

name:
  labels: [họ và tên, họ tên]

phone:
  labels: [điện thoại, sđt, số di động]

label:
  linksBeforeNumber: [là, của tôi là]
