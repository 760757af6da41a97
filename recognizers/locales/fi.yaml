# Finnish. en.yaml explains each list.

birthDate:
  labels: [syntymäaika]

date:
  months: [tammikuu, helmikuu, maaliskuu, huhtikuu, toukokuu, kesäkuu, heinäkuu, elokuu, syyskuu, lokakuu, marraskuu,
    joulukuu, tammikuuta, helmikuuta, maaliskuuta, huhtikuuta, toukokuuta, kesäkuuta, heinäkuuta, elokuuta, syyskuuta,
    lokakuuta, marraskuuta, joulukuuta]

address:
  labels: [osoite]

password:
  labels: [salasana]
  gluedLabels: ["*salasana", "*salasanani"]

name:
  labels: [etunimi, sukunimi, koko nimi]

phone:
  labels: [puhelin, puhelinnumero, matkapuhelin, puh]
