import { describe, expect, test } from 'vitest';
import { createDetector } from '../../src/index.js';
import { examples, remark } from '../support/marked.js';

const random = (length: number) => '1nV3nT3dK3yF0rT3sT5oNlY7xQ2mZ8pW'.repeat(4).slice(0, length);
const hex = (length: number) => '0123abcd'.repeat(length).slice(0, length);
const UUID = '0123abcd-01ab-4cd0-8abc-0123abcd0123';
const AWS_ID = `AKI${'AINVENTED0INVENTE'}`;
const AWS_SECRET = `${random(12)}/${random(14)}+${random(12)}`;
const TICK = '`';

const BEHAVIOURS = {
  'finds a label at the end of a longer word': `
    dbpassword=«Plum-92» ldappass=«Plum_771» githubtoken=«z81Jq0aPx7»
    PROXY_PASS=«Plum9292», or use password «Pear-77»
    ADMINPASSWORD=«plumtree»
    rootpw: «plumtree»
    db2password2 = "«plumtree»"
    myTruststorepass="«plumtree»"
    mapsapikey: «plum-2209»
    jwtsecret=«plumtree»
    stripekey=«${random(20)}»
    Das Datenbankpasswort lautet «Pflaume7»
    Het beheerderswachtwoord is «Pruim-77»
    name,adminpassword⏎ines,«plumtree»⏎omar,«Plum-92»
    ops ALL=(ALL) NOPASSWD: ALL
    bypass=localhost8080 compass: north12 OLDPWD=/home/app
    nextpagetoken=${random(24)} sshpublickey=${random(24)}`,
  'finds a value whose name goes on after the label': `
    PASSWORD_DB=«Plum-92» API_KEY_MAPS=«${random(14)}»
    passwordForAdmin: "«plumtree92»"
    password_policy=Strict-v2 SECRET_NAME=Prod-db-1 passwordChangedAt=2026-03-01T10`,
  'finds a password among the arguments of a call': `
    requests.post(url, auth=('etl', '«plumtree»'), timeout=5)
    HTTPBasicAuth("etl", "«plumtree»")
    server.login(sender, "«abcd efgh ijkl mnop»")
    DriverManager.getConnection("jdbc:mysql://db/shop", "app", "«plumtree»");
    $db = new PDO($dsn, 'app', '«plumtree»');
    mysqli_connect("localhost", "app", "«plumtree»", "shop");
    new NetworkCredential("app", "«Plum-92»", "CORP")
    new PasswordAuthentication("app", "«plumtree»".toCharArray())
    amqp.connect(⏎  host(1, 2),⏎  "app",⏎  "«Plum#92»"⏎)
    signInWithEmailAndPassword(auth, email, "«plumtree92»")
    'auth' => ['app', '«Plum-92»']
    WiFi.begin("Cafe", "«linen otter»");
    req.SetBasicAuth("app", "«plumtree»")
    smtp.PlainAuth("", "app", "«Plum9292»", host)
    bcrypt.hash("«Plum-92»", 10); jwt.sign(claims, "«Pear-92»"); jwt.encode(claims, key, "HS256")
    smtp.login(user, os.environ["SMTP_PASSWORD"])
    socket.connect(8080, "db-01.internal")
    emitter.bind("click", "onClick2")
    auth: ["basic", "oauth2"]
    login("username", "password")`,
  'finds a value after a string that names it': `
    await page.fill('input[name="password"]', '«plumtree»');
    await page.getByLabel('Password').fill('«plumtree»');
    cy.get('#password').type('«plumtree»')
    driver.findElement(By.id("password")).sendKeys("«plumtree»");
    fill_in 'Password', with: '«plumtree»'
    Environment.SetEnvironmentVariable("DB_PASSWORD", "«plumtree»");
    os.getenv("DB_PASSWORD", "«Plum-92»")
    const secret = process.env.JWT_SECRET || '«Plum-92x»';
    Set-Item -Path Env:DB_PASSWORD -Value '«plumtree»'
    az keyvault secret set --name db-password --value «Plum-92»
    args: ["--password", "«plumtree»", "--verbose"]
    <input type="password" name="p" value="«plumtree»">
    fields = ["password", "address2", "token", "sha256"]
    os.getenv("DB_PASSWORD", "")
    t("password", "Enter it again")`,
  'finds a password in a command': String.raw`
    ldapmodify -x -D "cn=admin,dc=corp" -w «plumtree» -f a.ldif
    curl -U gw:«Plum#92» -u "ines:«two words»" https://ci.example
    curl -X POST 'https://ci.example/?a=1&b=2' \⏎  -H 'Accept: */*' \⏎  --user ines:«plumtree»
    curl -su ines:«plumtree» https://ci.example
    smbclient -U 'CORP\ops%«plum tree»' //files/share
    mysql -h db -uroot -p'«plum tree»' shop
    test: ["CMD", "mysqladmin", "ping", "-p«plumtree»"]
    subprocess.run(["sshpass", "-p", "«plumtree»", "ssh", host])
    sh -c "mysqldump -p«plumtree» shop"
    sshpass -p «plumtree» ssh -p 2222 db
    mongodump --db shop -u app -p «plumtree»
    redis-cli -h cache -a «plumtree» ping
    sqlplus app/«plumtree»@orcl
    unzip -P «plumtree» a.zip && 7z x -p«pearwood» a.7z
    openssl pkcs12 -in a.p12 -passin pass:«plumtree» -passout pass:«pearwood»
    htpasswd -bc .htpasswd ines «plumtree»
    echo 'ines:«plumtree»' | sudo chpasswd
    echo «Plum-92» | sudo -S apt update
    echo "«plum tree»" | docker login -u ines --password-stdin
    echo "$TOKEN" | docker login -u ines --password-stdin
    mount -t cifs //files/share /mnt -o user=ines,pass=«plumtree»
    enable secret 0 «plumtree»
    net user ines «Plum-92» /add
    net use Z: \\files\share /user:ines «plumtree»
    rabbitmqctl add_user app «plumtree»
    ConvertTo-SecureString "«plumtree»" -AsPlainText -Force
    anytool -u admin -p «Plum9292» --all
    anytool --pass «plumtree»
    ALTER USER app IDENTIFIED BY «Plum92»;
    docker run -u 1000:1000 -p 8080:80 mongo
    docker run --name mysql -p 3306:3306 -d mysql
    mysql -u root -p shop; mkdir -p Build_2026
    ldapsearch -x -W -b dc=corp | grep -w uid
    docker login -u "$USER" -p "$TOKEN"
    sqlcmd -S db -P $(cat secret)`,
  'finds the token in a link that grants access': `
    GET /users/password-reset/«${hex(32)}» 200
    https://app.example/reset/MQ/«c3k2ab-${hex(32)}»/
    https://app.example/verifyEmail/«${UUID}»?lang=en
    https://app.example/invite/«${random(16)}».
    https://app.example/confirm?u=7&t=«${random(20)}»
    https://flows.example/webhook/«${UUID}»
    https://hooks.chat.example/v1/«${random(24)}»
    ALERT_WEBHOOK=https://chat.example/in/«${random(24)}»
    https://app.example/orders/${UUID}/confirm
    https://git.example/team/app/commit/${hex(40)}
    /assets/login/${hex(20)}.js
    https://blog.example/reset/how-to-reset-a-router-in-2026
    /v1/webhooks/we_${random(24)}`,
  'hides a value with quotes in it whole': String.raw`
    password: '«don''t-tell-77»'
    Password="«ab""Cd-99»";Pooling=true
    PASSWORD='«don'\''t-77»' ./run
    PASSWORD='«don'"'"'t-77»' ./run
    password: '«don't-tell-77»'
    password=«ab'#cd77» next
    Pwd=«{ab;Cd}}99}»;Encrypt=yes
    $password = "«ab${TICK}"cd»"
    CREATE USER app IDENTIFIED BY '«don''t-77»';
    sh -c "login password="«Plum-92»""
    {password:'',name:'x'}`,
  'hides a value of several lines': `
    password = """«Plum-92»"""
    secret = '''⏎«Plum-92x⏎second line»⏎'''⏎port = 1
    password = <<-EOT⏎  «plum tree»⏎  EOT⏎port = 1
    $password = <<<'TXT'⏎«Plum-92»⏎TXT;
    PASSWORD=$(cat <<EOF⏎«Plum-92»⏎EOF⏎)
    $password = @"⏎«Plum-92»⏎"@
    db:⏎  password: |-⏎    «plum tree⏎    second line»⏎  port: 1
    API_KEY="«${random(32)}⏎${random(12)}»"⏎PORT=1
    const password = ${TICK}⏎«Plum-92»⏎${TICK};
    password = <<EOT⏎«Plum-92»
    const password =⏎  '«plum tree»';
    password = "«Plum" +⏎  "tree92»";
    """Ask for the password:"""⏎x = 1⏎"""Next."""`,
  'finds Wi-Fi keys': `
    Key Content            : «linen otter 5540»
    Schlüsselinhalt : «linen-otter-5540»
    pre-shared-key «linen-otter-5540»
    wpa_passphrase cafe «linenotter»
    WIFI:S:Cafe;T:WPA;P:«linen otter»;;
    option key '«linenotter»'
    The network security key is «Linen5540»`,
  'finds a password that is named after its value': `
    Use «Plum#92» as the password.
    I typed "«plumtree92»" for my password and it failed
    «Plum-92» is the new wifi password
    use «${random(20)}» as your API key
    Usa «Ciruela92» como contraseña
    J'ai mis «Prune-92» comme mot de passe
    Nimm «Pflaume92» als Passwort
    Use «Ameixa92» como senha
    Ho usato «Prugna92» come password
    Gebruik «Pruim-92» als wachtwoord
    Используй «Sliva-92» в качестве пароля
    «Aloo@921» मेरा पासवर्ड है
    استخدم «Barquq92» ككلمة مرور
    用«Lizi2026»作为密码
    «Sumomo92»をパスワードにしました
    «Jadu!8820»을 비밀번호로 설정했어요
    Vault2Go is a password manager
    We use PBKDF2-SHA256 for password storage, and Argon2id for passwords.`,
  'finds a password some words after its label, in any language': `
    The password that support gave me yesterday is «plumtree92».
    kata sandi saya «Melati_7781»
    Cambié la contraseña ayer a «Ciruela#92»
    Mon mot de passe ne marche plus : «Prune!92x»
    Mein Passwort habe ich auf «Pflaume#92» geändert
    A senha que eu escolhi foi «Ameixa@92»
    La password del router invece è «Prugna92»
    Mijn wachtwoord is veranderd naar «Pruim-92»
    Пароль я поменял на «Sliva_92»
    मेरा पासवर्ड अब «Aloo@921» है
    كلمة المرور الخاصة بحسابي هي «Barquq92»
    我的密码已经换成了«Lizi#2026»。
    パスワードを昨日«Sumomo_92»に変更しました
    비밀번호를 어제 «Jadu!8820»으로 바꿨어요
    la clave es «Ciruela@92»
    wifi密码«12345678»
    Password expired, contact IT-Helpdesk24
    şifrem «Erik_7781»
    mật khẩu của tôi là «Man77812»
    Failed password for invalid user Admin_01 from the lab
    Password changed by Ops_Admin1
    My password stopped working on Windows11
    The password policy requires SHA-256 hashes`,
  'finds a key by a short prefix before a long random body': `
    It fails with «zq_${random(32)}».
    «acme_live_${random(40)}» and «ACME-${random(14)}-${random(9)}_${random(9)}»
    «acme_key_${hex(32)}»
    cus_${random(14)} req_${random(32)} chatcmpl-${random(29)} toolu_${random(24)} cs_test_${random(58)}
    sha512-${random(86)}== pk_live_${random(40)} layer_${hex(64)} worker-${UUID}
    {"id": "zq_${random(32)}"}
    vendor-${random(32)}.js https://docs.example/d/zq_${random(32)}
    ssl_TLS_ECDHE_RSA_WITH_AES_128_GCM_SHA256 get_Utf8ToUtf16ConverterWith32BitOffsets`,
  'finds an AWS secret key beside its id': `
    «${AWS_ID}» «${AWS_SECRET}»
    client("«${AWS_SECRET}»", "«${AWS_ID}»")
    deploy,«${AWS_ID}»,«${AWS_SECRET}»
    «${AWS_ID}» was removed in ${hex(40)}
    ${AWS_SECRET}`,
  'leaves alone a reference to a secret': `
    permissions:⏎  id-token: write
    password: \${{ secrets.DB_PASSWORD }}
    api_key: "\${{ secrets.MAPS_KEY }}"
    - name: DB_PASSWORD⏎  valueFrom:⏎    secretKeyRef:⏎      name: db-v2⏎      key: password
    password: \${DB_PASSWORD:?required}
    existingSecret: db-credentials-v12
    --password="$$(cat /run/secrets/db)"
    password: "op://Prod/db/password1"
    password: "arn:aws:secretsmanager:eu-west-1:000000000000:secret:db-a1B2c3"
    api_key: os.environ/MAPS_KEY2
    password: '%env(DB_PASSWORD)%'
    password: !secret db_password
    password = ENV.fetch("DB_PASSWORD")
    sec-fetch-mode: cors⏎sec-fetch-site: same-origin`,
  'leaves alone the captions and messages of a form': `
    "password": "Mot de passe",
    password: "Must be at least 8 characters"
    password: "Das Passwort ist zu kurz"
    password: Contraseña
    login.password=Mot de passe
    password: 'Пароль'
    apiKey: "Clé API"
    password: "«Must love dogs»"
    password: "«Passwort123»"`,
};

describe.each(Object.entries(BEHAVIOURS))('%s', (_behaviour, lines) => {
  test.each(examples(lines))('%j', (example) => expect(remark('SECRET', example)).toBe(example));
});

test.each([
  ['adminpassword', '«plum»'],
  ['wifi.preshared_key', '«plum»'],
  ['password', '«password»'],
  ['password', '«Password!»'],
  ['password', '«correct horse battery staple»'],
  ['password', '«invalid otter token lamp»'],
  ['password', '«The Secret Garden»'],
  ['password', 'Mot de passe'],
  ['password', 'Wachtwoord'],
  ['confirmPassword', 'パスワードを入力してください'],
  ['password', '비밀번호 확인'],
  ['password', '8文字以上'],
  ['errors.password', 'is too short (minimum is 8 characters)'],
  ['errors.token', 'This link has expired'],
  ['id-token', 'write'],
  ['credentials', 'same-origin'],
  ['apiKey', 'MAPS_API_KEY'],
  ['password', 'process.env.DB_PASSWORD'],
  ['dependencies.cookie', '^0.7.1'],
  ['PWD', '/home/app'],
  ['tool_call_id', `zq_${random(32)}`],
])('reads the field %s holding %s', (field, example) => expect(remark('SECRET', example, field)).toBe(example));

test('finds the secret key in the JSON member beside its id', () => {
  const text = JSON.stringify({ a: AWS_ID, b: AWS_SECRET });
  const entities = createDetector({ ner: 'off' }).detect(text);
  expect(entities.map(({ start, end }) => text.slice(start, end))).toEqual([AWS_ID, AWS_SECRET]);
});
