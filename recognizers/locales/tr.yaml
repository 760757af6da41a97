# Turkish. en.yaml explains each list.

birthDate:
  labels: [doğum tarihi]

date:
  months: [ocak, şubat, mart, nisan, mayıs, haziran, temmuz, ağustos, eylül, ekim, kasım, aralık]

passport:
  labels: [pasaport]

password:
  labels: [şifre, şifrem, şifresi, şifreniz, parolam, parolası, parolanız]
