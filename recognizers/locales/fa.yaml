# Persian. en.yaml explains each list.

name:
  labels: [نام خانوادگی]

phone:
  labels: [تلفن, موبایل, شماره همراه, شماره تماس, شماره من]

birthDate:
  labels: [تاریخ تولد]

label:
  numberWords: [شماره]
  linksBeforeNumber: [من]
