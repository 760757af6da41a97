# Korean. en.yaml explains each list.

label:
  numberWords: [번호]
  unspacedLinks: [는, 은]

name:
  labels: [성명, 제 이름은]
  looseLabels: [이름]
  endings: [입니다, 이에요, 예요]
  surnameInitials: [김, 이, 박, 최, 정, 강, 조, 윤, 장, 임, 한]

phone:
  labels: [전화, 휴대폰]
  context: [전화]

birthDate:
  labels: [생년월일]

date:
  yearSigns: [년]
  monthSigns: [월]
  daySigns: [일]

password:
  labels: [비밀번호]

card:
  labels: [카드]

bankAccount:
  labels: [계좌번호]

passport:
  labels: [여권]

studentId:
  labels: [학번]
