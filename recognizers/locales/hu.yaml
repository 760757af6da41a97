# Hungarian. en.yaml explains each list.

street:
  wordsBeforeNumber: [utca, út]
