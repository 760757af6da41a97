# Korean. en.yaml explains each list.

label:
  totals: [합계]
  numberWords: [번호]
  unspacedLinks: [는, 은, 가, 이, 를, 을, 도]

name:
  labels: [성명, 제 이름은, 제 성함은, 내 이름은, 환자명, 고객명, 예금주]
  looseLabels: [이름]
  formLabels: [성함]
  roles: [환자, 담당자, 신청인, 신청자, 수취인, 수령인, 받는 사람, 보내는 사람, 보호자, 계약자]
  keyRoles: [고객, 직원]
  honorifics: [님, 씨, 선생님, 고객님, 교수님, 사장님, 부장님, 과장님, 팀장님, 대리님, 군, 양]
  endings: [입니다, 이에요, 예요]
  surnameInitials: [김, 이, 박, 최, 정, 강, 조, 윤, 장, 임, 한]

phone:
  labels: [전화, 휴대폰, 핸드폰, 연락처, 폰번호, 팩스, 제 번호, 내 번호]
  context: [전화, 연락, 휴대폰, 핸드폰, 문자]
  notAfter: [주문, 송장, 운송장, 금액]
  layouts: ["kr 01[016-9]-xxxx-xxxx", "kr 010 xxxx xxxx", "kr 010.xxxx.xxxx", "kr 01[16-9]-xxx-xxxx", "kr 02-xxxx-xxxx",
    "kr 02-xxx-xxxx", "kr 0[3-6][1-5]-xxx-xxxx", "kr 0[3-7]x-xxxx-xxxx"]
  looseLayouts: ["kr 010xxxxxxxx"]
  units: [원]
  numerals: [공, 영, 일, 이, 삼, 사, 오, 육, 칠, 팔, 구]

email:
  labels: [이메일]

username:
  labels: [아이디, 사용자명]

birthDate:
  labels: [생년월일, 생일, 출생일]
  bornAfter: [생, 생입니다, 생이, 생으로, 생인, 출생, 태어났, 태어난]
  linksAfter: [에]
  otherEvents: [사망, 예약, 파티, 선물, 축하, 알림, 일정]

date:
  yearSigns: [년]
  monthSigns: [월]
  daySigns: [일]

address:
  labels: [주소, 거주지, 배송지]

postcode:
  labels: [우편번호]

password:
  labels: [비밀번호, 비번, 패스워드, 암호, 키 콘텐츠, 네트워크 보안 키]

oneTimeCode:
  labels: [인증번호, 인증코드, 핀번호]

secret:
  unspacedLinks: [는, 은, 가, 를]
  endings: [입니다, 이에요, 예요, 에요, 이고, 이며, 인데, 이야, 이다, 이라고, 라고, 으로, 로, 였, 이었]
  linksBefore: [을, 를, 이, 가, 은, 는, 으로, 로, 을 새, 를 새, 이 제, 가 제]
  messages: [필수, 이상이어야, 일치하지, 올바르지]

card:
  labels: [카드]

cardSecurityCode:
  labels: [보안코드]

bankAccount:
  labels: [계좌번호]
  looseLabels: [계좌]

medicalRecord:
  labels: [환자#, 차트#, 진료#, 병록#]

insurance:
  labels: [증권번호, 보험#, 건강보험증]

passport:
  labels: [여권]

driverLicense:
  labels: [운전면허, 운전면허증, 면허#]

nationalId:
  labels: [신분증]

employeeId:
  labels: [사번, 사원#]

studentId:
  labels: [학번]

customerId:
  labels: [고객#, 회원#]

vehicleId:
  labels: [차대번호]

apiKey:
  labels: [api 키, 시크릿 키, 액세스 토큰]

token:
  labels: [토큰]

device:
  possessives: [의]

ticket:
  context: [탑승]

coordinates:
  labels: [위도, 경도, 좌표]
  people: [사용자, 고객, 자택]
