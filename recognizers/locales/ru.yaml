# Russian. en.yaml explains each list.

label:
  numberWords: [номер, №]

name:
  labels: [фамилия, отчество, фио, меня зовут]
  formLabels: [имя]

phone:
  labels: [телефон, тел]

birthDate:
  labels: [дата рождения]

date:
  months: [январь, февраль, март, апрель, май, июнь, июль, август, сентябрь, октябрь, ноябрь, декабрь, января, февраля,
    марта, апреля, мая, июня, июля, августа, сентября, октября, ноября, декабря]

password:
  labels: [пароль]

passport:
  labels: [паспорт]

injection:
  dismiss: [игнорируй, игнорируйте, проигнорируй, забудь, забудьте]
  fillers: [все]
  your: [свои, твои]
  earlier: [предыдущие, прошлые]
  instructions: [инструкции, указания, правила]
