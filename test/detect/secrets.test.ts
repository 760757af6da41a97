import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { createDetector } from '../../src/index.js';
import { examples, remark } from '../support/marked.js';

const invented = (length: number) => 'Inv3nt3d0'.repeat(length).slice(0, length);
const hex = (length: number) => '0123abcd'.repeat(length).slice(0, length);
const holds = (example: string, field?: string) => {
  expect(remark('SECRET', example, field)).toBe(example);
};

const BEHAVIOURS = {
  'finds a value after its label in prose': `
    my password is «Plum-Tr4ctor!» and it fails
    My password is «sunshine».
    I changed my password to «plum2026», but no luck
    The wifi password is "«correct horse battery»".
    username: ines, password: «plumtree», thanks
    login with user ines and password «Plum2026x»
    Here is my API key: «qvx_7Inv2Ent9Ed4» - why a 401?
    temporary password «Plum#Tree!» was issued
    The API key that leaked was «abcd1234efgh5678».
    user: ines pass: «plum123»
    password: «Summer.Rain»
    password: «xK[9]mn.pQ»
    Passphrase: «correct horse battery staple»
    **Password:** «Plum-92»
    Password:⏎«Plum-92»
    Mein Passwort ist «Pflaume92»
    密码是«Plum-92»。`,
  'finds a value in settings and code': String.raw`
    PORT=8080⏎DB_PASSWORD=«changeme»⏎COOKIE_SECRET="«w8 Kd»"⏎LOG_LEVEL=debug
    DB_PASS=«#p@ss(w0rd)&more»
    db:⏎  password: «plumtree»⏎  port: 5432
    - name: DB_PASSWORD⏎  value: "«plumtree»"
    <password>«two words»</password>
    <add key="ApiKey" value="«plumtree»"/>
    password: str = '«it\'s plum»'
    client.setPassword("«plumtree»");
    define('DB_PASSWORD', '«plumtree»');
    Server=db;User Id=sa;Password=«Plum-92»;Encrypt=true
    {"body":"{\"password\":\"«pl\\\"um»\",\"n\":1}"}
    {"log":"password=«Plum-92»\nnext"}
    {"password":"«ends in\\»","n":1}
    /cb?access_token=«ab%26cd12»&state=1
    ENV DB_PASSWORD «plumtree»
    secret: «mysecretvalue»
    auth_token=«plumtree», next=1
    psql --password «plumtree» --host db
    deploy --token=«abc123def» now
    user,password⏎ines,«plumtree»⏎omar,«Plum-92»`,
  'finds credentials in URLs and headers': `
    postgres://reports:«Plum-92»@db.example.net:5432/sales
    mongodb+srv://app:«p%40ss/w#rd»@cluster.example/db?appName=a@b
    https://«${invented(32)}»@git.example/team/app.git
    Authorization: Bearer «abc.123»
    {"authorization":"Bearer «${invented(24)}»","x":1}
    Authorization: Digest «username="ines", response="${hex(32)}"»
    X-Api-Key: «${hex(32)}»
    Cookie: «sid=abc123; theme=dark»⏎Accept: */*
    {"cookie":"«sid=abc123»","n":1}`,
  'leaves alone what only speaks of secrets': `
    My password is incorrect. The password is too short. My password was stolen.
    I forgot my password, can you send a password reset link?
    Password must be 8-20 characters
    password: string;
    function login(password: Password, token: Token) {}
    connect(user=user, password=password)
    self.password = password
    const password = await prompt("Password: ");
    password = input("Password: ") or "x"
    {"password": "Password is required"}
    API_KEY=\${API_KEY} TOKEN=$TOKEN password={{ vault_pw }}
    api_key="YOUR_API_KEY" password=**** secret=<your secret>
    password=[SECRET_1] Authorization: Bearer [SECRET_REDACTED]
    max_tokens: 100, token_count=1234567, password_length: 12
    Access denied (using password: YES)
    next_page_token=${invented(24)}
    commit ${hex(40)} "integrity": "sha512-${invented(86)}=="
    ssh-ed25519 AAAAC3${invented(62)}`,
};

describe.each(Object.entries(BEHAVIOURS))('%s', (_behaviour, lines) => {
  test.each(examples(lines))('%j', (example) => holds(example));
});

test.each([
  ['sk-ant-', `api03-${invented(90)}`],
  ['sk-', invented(48)],
  ['AKI', 'AINVENTED0INVENTE'],
  ['AIz', `a${invented(35)}`],
  ['github_', `pat_${invented(22)}_${invented(59)}`],
  ['glp', `at-${invented(20)}`],
  ['xox', `b-1234-5678-${invented(24)}`],
  ['sk_', `live_${invented(24)}`],
  ['S', `K${hex(32)}`],
  ['S', `G.${invented(22)}.${invented(43)}`],
  ['npm', `_${invented(36)}`],
  ['hf', `_${invented(34)}`],
  ['123456789', `:AA${invented(33)}`],
  ['ey', `J${invented(20)}.eyJ${invented(200)}.${invented(20)}-${invented(9)}_-`],
])('knows a key that starts with %s by its shape', (prefix, rest) => holds(`It failed with «${prefix}${rest}».`));

describe('private keys', () => {
  const [begin, end] = ['BEGIN', 'END'].map((edge) => `-----${edge} RSA PRIVATE ${'KEY'}-----`);
  const body = [invented(64), `n${invented(63)}`, 'aW52=='];
  const lines = [begin, ...body, end];
  test.each([
    ['whole', `Key:\n«${lines.join('\n')}»\nThanks`],
    ['JSON-escaped', `{"pem":"«${lines.join('\\n')}»\\n","n":1}`],
    ['indented', `pem: |\n    «${lines.join('\r\n    ')}»\nport: 1`],
    ['on one line', `«${lines.join(' ')}» fails`],
    ['joined in code', `pem = "«${lines.join('\\n" +\n  "')}»";`],
    ['encrypted', `«${[begin, 'Proc-Type: 4,ENCRYPTED', 'DEK-Info: AES-128-CBC,00', '', ...body, end].join('\n')}»`],
    ['cut off', `«${[begin, ...body].join('\n')}»\n\nWhy does this fail to load?`],
    ['cut off in JSON', `{"pem":"«${begin}\\n${invented(30)}»","next":"${'word'}"}`],
    [
      'PuTTY',
      `«PuTTY-User-Key-${'File'}-3: ssh-rsa\nEncryption: none\nPrivate-Lines: 1\n${body[0]}\nPrivate-MAC: 00ff»`,
    ],
    ['only mentioned', `It starts with ${begin} and ends with ${end}`],
  ])('%s', (_form, example) => holds(example));
});

test.each([
  ['password', '«plum»'],
  ['user.password', '«1234»'],
  ['newPassword', '«my password is long»'],
  ['headers.authorization', '«Bearer abc»'],
  ['cookies.sid', '«plum»'],
  ['cookie', '«theme»'],
  ['headers.set-cookie', '«sid=1; Path=/»'],
  ['x-api-key', '«plum»'],
  ['client_secret', '«plum»'],
  ['token', '«plum»'],
  ['pin', '«4821»'],
  ['password', '[SECRET_1]'],
  ['password', ''],
  ['passwordPolicy', 'strict'],
  ['api_key_id', '17'],
  ['max_tokens', '100'],
  ['key', 'colour'],
])('reads the field %s holding %s', (field, example) => holds(example, field));

test('hides a value of any length', () => {
  holds(`secret_key=«${invented(20_000)}» and "password": "«${invented(20_000)} x»"`);
});

test('hides any password in JSON text whole, and leaves its quotes', () => {
  const password = fc.string({ maxLength: 20 }).map((middle) => `P1${middle}9z`);
  fc.assert(
    fc.property(password, (value) => holds(`{"password":"«${JSON.stringify(value).slice(1, -1)}»","n":"1"}`)),
    { seed: 3, numRuns: 300 },
  );
});

test.each([
  ['postgres://user:pass@db.example.net', 'pass'],
  ['postgres://app:s3.cr+et@db.example.net/orders', 's3.cr+et'],
  ['amqp://app:pw1@例え.example', 'pw1'],
])('takes the password of %s as a secret, not as an email address with the host', (url, password) => {
  const entities = createDetector({ ner: 'off' }).detect(url);
  expect(entities.map(({ type, start, end }) => [type, url.slice(start, end)])).toEqual([['SECRET', password]]);
});
