# Chinese. en.yaml explains each list.

label:
  totals: [合计, 总计]
  numberWords: [号码, 號碼, 号, 號, 编号, 編號, 的号码, 的號碼, 字號]
  unspacedLinks: [是, 为, 為, 就是, 改为, 改為, 改成, 换成, 換成]

name:
  labels: [姓名, 我叫, 我的名字是, 我的名字叫, 真实姓名, 真實姓名, 户名, 戶名]
  looseLabels: [名字]
  formLabels: [全名]
  roles: [患者, 病人, 收件人, 收货人, 收貨人, 寄件人, 联系人, 聯絡人, 聯繫人, 申请人, 申請人, 持卡人, 收款人, 投保人,
    被保险人, 被保險人]
  keyRoles: [客户, 客戶, 员工, 員工, 乘客]
  honorifics: [先生, 女士, 小姐, 太太, 老师, 老師, 医生, 醫生, 醫師, 教授, 博士, 经理, 經理, 同学, 同學, 律师, 律師]
  surnameInitials: [王, 李, 张, 張, 刘, 劉, 陈, 陳, 杨, 楊, 黄, 黃, 赵, 趙, 吴, 吳, 周, 徐, 孙, 孫, 朱, 胡, 郭, 何, 林,
    罗, 郑, 梁, 谢, 宋, 唐, 韩]
  boxLabels: [姓, 名]

phone:
  labels: [电话, 手机, 電話, 手機, 座机, 传真, 傳真, 联系方式, 聯絡方式, 聯繫方式, 我的号码, 我的號碼, 致电, 致電, 拨打,
    撥打]
  context: [电话, 手机, 電話, 手機, 联系, 聯絡, 聯繫, 打给, 打給]
  notAfter: [订单, 訂單, 单号, 單號, 发票, 發票, 快递, 编号, 編號, 流水号, 金额, 金額, 时间戳]
  layouts: ["cn 1[3-9]x xxxx xxxx", "cn 1[3-9]x-xxxx-xxxx", "cn 0[12]x-[2-8]xxxxxxx", "cn 0[3-9]xx-[2-8]xxxxxxx",
    "cn (0[12]x) xxxx xxxx", "tw 09xx-xxx-xxx", "tw 09xx xxx xxx", "tw 09xx-xxxxxx", "tw 0[24]-xxxx-xxxx",
    "tw (0[24]) xxxx-xxxx", "tw (0[24])xxxx-xxxx"]
  looseLayouts: ["cn 1[3-9]xxxxxxxxx", "cn 0[3-9]xx-xxxxxxx", "tw 09xxxxxxxx", "hk [569]xxx xxxx"]
  units: [元, 块, 塊, 美元, 人次]
  numerals: [〇, 零, 一, 幺, 二, 两, 兩, 三, 四, 五, 六, 七, 八, 九]

email:
  labels: [邮箱, 郵箱, 電子郵件]

username:
  labels: [用户名, 用戶名, 使用者名稱, 微信号]

birthDate:
  labels: [出生日期, 生日, 出生年月, 出生年月日, 出生时间, 出生時間]
  bornWords: [出生, 生于, 生於]
  bornAfter: [生, 出生, 生的, 生人, 生于, 生於]
  linksAfter: [在]
  notAfter: [发生于, 發生於, 产生于, 產生於, 诞生于, 誕生於]
  otherEvents: [但是, 去世, 逝世, 卒于, 派对, 派對, 聚会, 聚會, 礼物, 禮物, 蛋糕, 快乐, 快樂, 预约, 預約, 提醒]

date:
  numerals: [〇, 零, 一, 二, 三, 四, 五, 六, 七, 八, 九, 十, 廿]
  eras: [民国, 民國]
  yearSigns: [年]
  monthSigns: [月]
  daySigns: [日, 号, 號]

address:
  labels: [地址, 住址, 我住在, 家住]

postcode:
  labels: [邮编, 郵編, 邮政编码, 郵政編碼, 郵遞區號]

password:
  labels: [密码, 密碼, 口令, 关键内容, 金鑰內容]

apiKey:
  labels: [密钥, 密鑰, 金鑰, 访问令牌, 秘钥]

oneTimeCode:
  labels: [验证码, 驗證碼, 校验码, 动态码, 認證碼, pin码, pin碼]

secret:
  unspacedLinks: [是, 为, 為, 就是, 改为, 改為, 改成, 设为, 設為]
  linksBefore: [作为, 作為, 当, 當, 当作, 當作, 做, 是, 是我的, 是新, 就是, 设为, 設為]
  messages: [必填, 不能为空, 不能為空, 个字符, 個字元, 不正确, 不一致, 无效]

card:
  labels: [卡号, 信用卡, 卡號, 银行卡, 銀行卡]

cardSecurityCode:
  labels: [安全码, 安全碼]

bankAccount:
  labels: [银行账号, 银行卡号, 銀行帳號, 銀行賬號, 银行账户, 銀行帳戶, 收款账号, 匯款帳號]
  looseLabels: [账号, 帳號, 賬號, 账户, 帳戶]

medicalRecord:
  labels: [病历号, 病歷號, 病歷號碼, 病历号码, 住院号, 住院號, 门诊号, 門診號, 病案号, 就诊卡, 患者#]

insurance:
  labels: [保单#, 保單#, 医保卡, 健保卡, 社保卡, 社保#]

passport:
  labels: [护照, 護照, 通行证, 居留證]

driverLicense:
  labels: [驾驶证, 驾照, 駕照, 駕駛證, 駕駛執照]

taxId:
  labels: [纳税人识别号, 税号, 稅號]

nationalId:
  labels: [身份证, 身分證, 身份證, 证件#, 證件#]

employeeId:
  labels: [工号, 工號, 员工#, 員工#]

studentId:
  labels: [学号, 學號]

customerId:
  labels: [客户#, 客戶#, 会员#, 會員#, 会员卡, 會員卡]

vehicleId:
  labels: [车架号, 車架號]

token:
  labels: [令牌]

device:
  possessives: [的]

ticket:
  context: [旅客, 航班]

coordinates:
  labels: [纬度, 经度, 坐标]
  people: [用户, 客户, 我家, 我的]
