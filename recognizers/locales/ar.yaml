# Arabic. en.yaml explains each list.

name:
  labels: [اسمي]
  formLabels: [الاسم, اسم]
  particles: [bin, ibn, bint, al, el, ul, ud, ben, abu]

birthDate:
  labels: [تاريخ الميلاد]

address:
  particles: [al, el, bin]

nationalId:
  labels: [iqama]
