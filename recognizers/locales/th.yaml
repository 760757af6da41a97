# Thai. en.yaml explains each list.

name:
  looseLabels: [ชื่อ]
  labels: [นามสกุล]

password:
  labels: [รหัสผ่าน]

phone:
  labels: [เบอร์โทร, เบอร์โทรศัพท์, โทรศัพท์, มือถือ, โทร]

birthDate:
  labels: [วันเกิด]
