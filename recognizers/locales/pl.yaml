# Polish. en.yaml explains each list.

birthDate:
  labels: [data urodzenia]
  bornWords: [urodzony, urodzona]

date:
  months: [styczeń, luty, marzec, kwiecień, maj, czerwiec, lipiec, sierpień, wrzesień, październik, listopad, grudzień,
    stycznia, lutego, marca, kwietnia, maja, czerwca, lipca, sierpnia, września, października, listopada, grudnia]

address:
  labels: [adres]

postcode:
  labels: [kod pocztowy]

password:
  labels: [hasło, hasłem]

passport:
  labels: [paszport]

driverLicense:
  labels: [prawo jazdy]

nationalId:
  labels: [dowód osobisty]

secret:
  linksBefore: [jako]
  links: [jest]

name:
  labels: [imię, nazwisko, imię i nazwisko]

phone:
  labels: [telefonu, komórka, numer komórki, mój numer]

label:
  linksBeforeNumber: [to]

conversation:
  requests: [podaj, proszę]
