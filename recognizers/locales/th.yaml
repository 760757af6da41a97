# Thai. en.yaml explains each list.

name:
  looseLabels: [ชื่อ]

address:
  localities: [soi, moo]
  localityCues: [soi, moo]

street:
  prefixes: [soi]
