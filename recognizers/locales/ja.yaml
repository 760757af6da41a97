# Japanese. en.yaml explains each list.

label:
  totals: [合計]
  numberWords: [番号, の番号, ナンバー]
  unspacedLinks: [は, が, を, も]

name:
  labels: [氏名, お名前, 私の名前は, フルネーム, 苗字, フリガナ, ふりがな, 患者名, 顧客名, 口座名義, 名義人]
  looseLabels: [名前]
  roles: [患者, 担当者, 申込者, 申請者, 契約者, 受取人, 差出人, 宛名, 被保険者]
  keyRoles: [顧客, 社員]
  honorifics: [さん, 様, さま, 氏, 殿, くん, 君, ちゃん, 先生, 先輩, 部長, 課長, 社長, 教授]
  endings: [です]
  surnameInitials: [佐, 鈴, 田, 渡, 伊, 加, 吉, 斎, 井]
  boxLabels: [姓, 名]

phone:
  labels: [電話, 電話番号, 携帯, 連絡先, ケータイ, ファックス, スマホ]
  context: [電話, 携帯, 連絡]
  notAfter: [注文, 請求書, 伝票, 追跡, 型番, 金額]
  layouts: ["jp 0[5789]0-xxxx-xxxx", "jp 0[5789]0 xxxx xxxx", "jp 0[36]-xxxx-xxxx", "jp 0[36](xxxx)xxxx",
    "jp 0xx(xxx)xxxx"]
  looseLayouts: ["jp 0[789]0xxxxxxxx"]
  units: [円]

email:
  labels: [メールアドレス]

username:
  labels: [ユーザー名, ユーザーid, ログインid]

birthDate:
  labels: [生年月日, 誕生日]
  bornWords: [生まれは, 生まれたのは]
  bornAfter: [生, 生まれ, 生れ]
  linksAfter: [に, の]
  otherEvents: [死去, 死亡, 予約, パーティー, プレゼント, 誕生日会, 予定, リマインダー]

date:
  numerals: [元]
  eras: [昭和, 平成, 令和, 明治, 大正]
  eraInitials: [s, h, r]
  yearSigns: [年]
  monthSigns: [月]
  daySigns: [日]

address:
  labels: [住所, 現住所, お届け先, 送付先, 配送先]

postcode:
  labels: [郵便番号]

password:
  labels: [パスワード, パスフレーズ, パスコード, 暗号化キー, ネットワークキー, 主要なコンテンツ]

apiKey:
  labels: [apiキー, シークレットキー, アクセストークン]

oneTimeCode:
  labels: [暗証番号, 認証コード, 確認コード, 認証番号, pinコード]

secret:
  unspacedLinks: [は, を, が]
  linksBefore: [を, が, は, という, を新しい, が私の]
  messages: [必須, 文字以上, 無効, 一致しません, 正しくありません]

card:
  labels: [カード]

cardSecurityCode:
  labels: [セキュリティコード]

bankAccount:
  labels: [口座番号, 口座#, 銀行口座]
  looseLabels: [口座]

medicalRecord:
  labels: [患者番号, 患者#, 診察券, カルテ#]

insurance:
  labels: [保険証, 被保険者#, 証券番号, 保険#]

passport:
  labels: [パスポート, 旅券, 在留カード]

driverLicense:
  labels: [免許証, 免許#]

employeeId:
  labels: [社員番号, 社員#, 従業員#]

studentId:
  labels: [学籍番号, 学生番号]

customerId:
  labels: [会員番号, 顧客#, お客様#, 会員#]

vehicleId:
  labels: [車台番号]

token:
  labels: [トークン]

device:
  possessives: [の]

ticket:
  context: [搭乗]

coordinates:
  labels: [緯度, 経度, 座標]
  people: [ユーザー, 自宅]
