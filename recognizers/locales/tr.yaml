# Turkish. en.yaml explains each list.

birthDate:
  labels: [doğum tarihi]

date:
  months: [ocak, şubat, mart, nisan, mayıs, haziran, temmuz, ağustos, eylül, ekim, kasım, aralık]

passport:
  labels: [pasaport]

password:
  labels: [şifre, şifrem, şifresi, şifreniz, parolam, parolası, parolanız]

name:
  labels: [soyad, soyadı, ad soyad, adı soyadı]

phone:
  labels: [cep no, cep numarası, cep tel, cep telefonu, telefonum, telefon numarası, telefon numaram, numaram]

conversation:
  requests: [lütfen]
