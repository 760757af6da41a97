# Japanese. en.yaml explains each list.

label:
  numberWords: [番号]
  unspacedLinks: [は, が]

name:
  labels: [氏名, お名前, 私の名前は]
  looseLabels: [名前]
  endings: [です]
  surnameInitials: [佐, 鈴, 田, 渡, 伊, 加, 吉, 斎, 井]

phone:
  labels: [電話, 電話番号, 携帯]
  context: [電話, 携帯]

birthDate:
  labels: [生年月日, 誕生日]

date:
  eras: [昭和, 平成, 令和]
  yearSigns: [年]
  monthSigns: [月]
  daySigns: [日]

postcode:
  labels: [郵便番号]

password:
  labels: [パスワード]

oneTimeCode:
  labels: [暗証番号]

secret:
  unspacedLinks: [は]

card:
  labels: [カード]

bankAccount:
  labels: [口座番号]

medicalRecord:
  labels: [患者番号]

passport:
  labels: [パスポート, 旅券]

driverLicense:
  labels: [免許証]

employeeId:
  labels: [社員番号]

studentId:
  labels: [学籍番号]

customerId:
  labels: [会員番号]
