# Czech. en.yaml explains each list.

date:
  months: [leden, únor, březen, duben, květen, červen, červenec, srpen, září, říjen, listopad, prosinec, ledna, února,
    března, dubna, května, června, července, srpna, října, listopadu, prosince]

password:
  labels: [heslo]

secret:
  links: [je]

name:
  labels: [jméno, příjmení]

phone:
  labels: [telefonní číslo, mobilní číslo]

birthDate:
  labels: [datum narození]

label:
  linksBeforeNumber: [je]
