# Chinese. en.yaml explains each list.

label:
  numberWords: [号码, 號碼, 号]
  unspacedLinks: [是, 为, 為]

name:
  labels: [姓名, 我叫, 我的名字是]
  looseLabels: [名字]
  surnameInitials: [王, 李, 张, 張, 刘, 劉, 陈, 陳, 杨, 楊, 黄, 黃, 赵, 趙, 吴, 吳, 周, 徐, 孙, 孫, 朱, 胡, 郭, 何, 林,
    罗, 郑, 梁, 谢, 宋, 唐, 韩]

phone:
  labels: [电话, 手机]
  context: [电话, 手机]

birthDate:
  labels: [出生日期, 生日]

date:
  yearSigns: [年]
  monthSigns: [月]
  daySigns: [日, 号]

postcode:
  labels: [邮编]

password:
  labels: [密码, 密碼]

oneTimeCode:
  labels: [验证码]

secret:
  unspacedLinks: [是, 为]

card:
  labels: [卡号, 信用卡]

bankAccount:
  labels: [银行账号, 银行卡号]

medicalRecord:
  labels: [病历号]

passport:
  labels: [护照, 護照]

driverLicense:
  labels: [驾驶证, 驾照]

taxId:
  labels: [纳税人识别号]

nationalId:
  labels: [身份证, 身分證]

employeeId:
  labels: [工号]

studentId:
  labels: [学号]
