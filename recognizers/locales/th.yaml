# Thai. en.yaml explains each list.

name:
  looseLabels: [ชื่อ]

password:
  labels: [รหัสผ่าน]
