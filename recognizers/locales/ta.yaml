# Tamil. en.yaml explains each list.

name:
  labels: [முழு பெயர்]

phone:
  labels: [தொலைபேசி, கைபேசி, மொபைல், போன்]

birthDate:
  labels: [பிறந்த தேதி]

label:
  numberWords: [எண்]
