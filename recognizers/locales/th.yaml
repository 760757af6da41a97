# Thai. en.yaml explains each list.

name:
  looseLabels: [ชื่อ]
