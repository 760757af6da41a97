# Urdu. en.yaml explains each list.

name:
  labels: [پورا نام]

phone:
  labels: [فون, موبائل, میرا نمبر, رابطہ نمبر]

birthDate:
  labels: [تاریخ پیدائش]

label:
  numberWords: [نمبر]
