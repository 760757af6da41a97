# The keys in the examples are invented, and shorter than real ones or split by YAML's line joining, so that secret
# scanners pass over this file.

- type: SECRET
  name: secret_known_format
  description: API key or token that its issuer's prefix gives away
  trigger:
    length: 16
    text: ["sk-", "xox", "xapp-", "glpat-", "AIza"]
  patterns:
    - name: AI providers
      regex: '(?<![\w-])(?:sk-(?:(?:proj|svcacct|admin|ant-[a-z]{3,6}\d\d|or-v1|lf)-[\w-]{16,}|(?=[\w-]{0,24}[A-Za-z\d]{16})[\w-]{20,})|(?:hf|gsk|r8|api_org)_(?![a-z]{20})[A-Za-z\d]{30,}|(?:xai|pplx|nvapi|tvly|csk)-(?=[\w-]{0,40}\d)[\w-]{30,}|(?:lsv2_(?:pt|sk)|pcsk)_\w{30,}|ABSK[A-Za-z\d+/]{80,}={0,2})'
      score: 0.95
    - name: clouds
      regex: '(?:AKIA|ASIA|ABIA|ACCA)[A-Z\d]{16}|AIza[\w-]{30,}|ya29\.[\w.-]{20,}|GOCSPX-[\w-]{20,}|1//0[\w-]{40,}|LTAI[A-Za-z\d]{12,20}|do[opr]_v1_[\da-f]{40,}|dapi[\da-f]{32}(?:-\d)?|[\w.~-]{3}\dQ~[\w.~-]{31,34}|hv[sbr]\.[\w-]{24,}|[A-Za-z\d]{14}\.atlasv1\.[\w=-]{40,}|tskey-[a-z]{3,8}-[\w-]{20,}|(?:sbp|fo1|nfp|pul|sb_secret)[_-](?=[\w-]{0,30}\d)[\w-]{30,}|pscale_(?:tkn|pw|oauth)_[\w.=-]{30,}|dp\.(?:pt|st|sa|ct)\.[\w.-]{36,}|HRKU-[\w-]{36,}|AGE-SECRET-KEY-1[A-Z\d]{50,}'
      score: 0.95
    - name: code hosts and registries
      regex: 'gh[pousr]_[A-Za-z\d]{20,}|github_pat_\w{22,}|gl(?:pat|dt|rt|ptt|cbt|oas|ft|agent)-[\w-]{20,}(?:\.[\da-z]{2}\.[\da-z]{9}|\.[\da-z]{9})?|npm_(?![a-z]{20})[A-Za-z\d]{30,}|pypi-Ag[\w-]{40,}|rubygems_[\da-f]{48}|dckr_(?:pat|oat)_[\w-]{20,}|AT(?:AT|CT)T3[\w=-]{40,}|ATBB[A-Za-z\d]{28,}|sq[apu]_[\da-f]{40}|AKCp[A-Za-z\d]{60,}|CCIPAT_\w{40,}|bkua_[\da-f]{40}'
      score: 0.95
    - name: payments
      regex: '[sr]k_(?:live|test|prod)_[A-Za-z\d]{10,}|whsec_[A-Za-z\d+/]{20,}={0,2}|sq0(?:atp|csp)-[\w-]{22,}|shp(?:at|ca|pa|ss)_[\da-fA-F]{32}|access_token\$(?:production|sandbox)\$\w{16}\$[\da-f]{32}|EAA[A-Za-z\d](?![A-Za-z\d]{0,400}AAAA)(?<![+/]EAA.)[A-Za-z\d]{60,400}(?![+/=])'
      score: 0.95
    - name: messaging and monitoring
      regex: '(?:xox[abeprs](?:\.xox[bp])?|xapp)-\d[A-Za-z\d-]{10,}|SK[\da-f]{32}|SG\.[\w-]{16,}\.[\w-]{16,}|key-[\da-f]{32}|[\da-f]{32}-us\d\d?|xkeysib-[\w-]{60,}|(?<=\bbot|\b)\d{8,10}:AA[\w-]{30,}|[MNO][A-Za-z\d]{23,27}\.[\w-]{6}\.[\w-]{27,40}|(?:lin_api|ntn|secret)_(?=[A-Za-z]{0,30}\d)[A-Za-z\d]{40,}|pat[A-Za-z\d]{14}\.[\da-f]{64}|pat-(?:na|eu)\d-[\da-f-]{36}|PMAK-[\da-f-]{50,}|NRA[KA]-[A-Za-z\d]{27}|(?:glsa|glc|sntry[su])_[\w+/=]{32,}|figd_[\w-]{36,}|sl\.[\w.-]{120,}|re_[A-Za-z\d]{8}_[A-Za-z\d]{24}'
      score: 0.95
    - name: JSON Web Token, signed or encrypted
      regex: '(?<![\w-])eyJ[\w-]{8,}={0,2}\.(?:[\w-]{8,}={0,2}(?:\.[\w-]+){0,3}|(?:\.[\w-]{8,}){3})'
      score: 0.95
  examples:
    match:
      - "Use sk-\
        proj-Invented0Invented1Invented2 for now"
      - "remote: ghp_\
        Invented0Invented1Invented2"
      - "ey\
        JpbnZlbnRlZCI6MX0.eyJpbnZlbnRlZCI6Mn0.aW52ZW50ZWQ"
    ignore: ["the risk-assessment-checklist-template page", "sk-learn-compatible-estimators", "npm_config_registry"]

- type: SECRET
  name: secret_in_link
  description: The part of a webhook, signed link or data source name that grants access
  trigger: { text: ["hooks", "/webhook", "ignature=", "sig=", "code=", "sessionid=", "jdbc:oracle", "@tcp("] }
  wholeWords: false
  patterns:
    - regex: '(?:hooks\.slack\.com/(?:services|workflows|triggers)/|discord(?:app)?\.com/api/webhooks/|webhook\.office\.com/webhookb2/|hooks\.zapier\.com/hooks/catch/)(?<value>[\w@/-]{12,})'
      score: 0.9
    - regex: '[?&;](?:X-Amz-|X-Goog-|oauth_)?(?:[Ss]ignature|sig|code|sessionid)=(?<value>(?=[^\s&]{0,40}\d)[\w+/=.~-]{16,})'
      score: 0.85
    - regex: 'jdbc:oracle:\w{1,8}:\w{1,40}/(?![$<[{*])(?<value>[^\s"''”]{1,128})@'
      score: 0.9
    - regex: '(?<=\w):(?![$<[{*%]|password@)(?<value>[^\s"''”:]{1,128})@tcp\('
      score: 0.9
  examples:
    match:
      - { text: "app:Invented7@tcp(db:3306)/shop", values: [Invented7] }
      - {
          text: "https://files.example/a.pdf?se=2026&sig=Invented0%2BInvented1%3D&sp=r",
          values: ["Invented0%2BInvented1%3D"],
        }
    ignore: ["https://shop.example/?code=SUMMER25", "https://hooks.slack.com/services/"]

- type: SECRET
  name: private_key
  description: Private key block (PEM, OpenSSH, PGP or PuTTY), whole or cut off
  trigger: { text: ["BEGIN ", "PuTTY-User-Key-File-"] }
  finder: private-keys
  score: 1
  examples:
    match:
      - "-----BEGIN EC PRIVATE \
        KEY-----\naW52ZW50ZWQgZm9yIGEgdGVzdA==\n-----END EC PRIVATE KEY-----"
    ignore:
      - "-----BEGIN PUBLIC KEY-----\naW52ZW50ZWQgZm9yIGEgdGVzdA==\n-----END PUBLIC KEY-----"
      - "The file starts with BEGIN PRIVATE KEY and is in PEM format"

- type: SECRET
  name: url_password
  description: Password or token in a URL's user part
  trigger: { text: ["://"] }
  finder: url-passwords
  score: 0.95
  examples:
    match:
      - { text: "redis://:inv@nted/1@cache:6379/0", values: ["inv@nted/1"] }
      - { text: "postgres://user:pass@db.example.net", values: [pass] }
    ignore: ["https://example.com:8443/@team", "postgres://app:${DB_PASSWORD}@db/app", "ssh://git@example.com:team/app"]

- type: SECRET
  name: password
  description: Value after a label that means a password
  finder: passwords
  # With an empty trigger it runs only on texts that have one of its labels.
  trigger: {}
  labels: [$password.labels]
  notAfter: [$password.notAfter]
  score: 0.9
  examples:
    match:
      - { text: "The password for the staging box is Plum-Invented-7.", values: [Plum-Invented-7] }
      - { text: '{"passwd":"two \"plain\" words","ssl":true}', values: ['two \"plain\" words'] }
    ignore:
      ["my password is not working", "password reset", "password: string", "password = form.password", "PWD=/home/app"]

- type: SECRET
  name: api_key
  description: Value after a label that means a key or an access token
  finder: keys
  trigger: {}
  labels: [$apiKey.labels]
  score: 0.9
  examples:
    match:
      - { text: "api_key=00000000-1111-4222-8333-abcdefabcdef&page=2", values: [00000000-1111-4222-8333-abcdefabcdef] }
    ignore: ["api_key: <your-key>", "apiKey = process.env.MAPS_API_KEY;", "My API key is invalid", "API_KEY=[SECRET_1]"]

- type: SECRET
  name: token
  description: Value after "token" or "secret", unless it reads as a word or as code
  finder: tokens
  trigger: {}
  labels: [$token.labels]
  notAfter: [$token.notAfter]
  score: 0.85
  examples:
    match:
      - { text: "export DEPLOY_TOKEN=invented-9", values: [invented-9] }
    ignore: ["token = getToken()", "max_tokens: 100", "The secret is patience.", 'credentials: "include"']

- type: SECRET
  name: generated_key
  description: Random-looking value after a word that only sometimes means a secret
  finder: generated-values
  trigger: {}
  labels: [$possibleKey.labels]
  notAfter: [$possibleKey.notAfter]
  score: 0.7
  examples:
    match:
      - { text: "MAPS_KEY=1nv3nt3dK3yF0rT3st5", values: [1nv3nt3dK3yF0rT3st5] }
    ignore: ['key: "customer_address_line2"', "public key: 1nv3nt3dK3yF0rT3st5", "primary key (id)"]

- type: SECRET
  name: authorization_header
  description: Credentials of an Authorization header
  finder: authorization
  trigger: {}
  labels: [$authorizationHeader.labels]
  notAfter: [$authorizationHeader.notAfter]
  score: 0.95
  examples:
    match:
      - { text: "curl -H 'Authorization: Basic aW52ZW50ZWQ6MQ==' /", values: ["aW52ZW50ZWQ6MQ=="] }
    ignore: ["Authorization: Bearer $TOKEN", "Authorization: pending", "Authorization: Bearer <token>"]

- type: SECRET
  name: cookie
  description: Cookies in a Cookie or Set-Cookie header
  finder: cookies
  trigger: {}
  labels: [$cookie.labels]
  context: [$cookie.context]
  score: 0.85
  examples:
    match:
      - { text: "Set-Cookie: sid=invented1; Path=/; HttpOnly", values: [sid=invented1] }
    ignore: ["Cookies: 12 for $5", "cookie = parse(header)"]

- type: SECRET
  name: command_password
  description: Password that a command takes without naming it
  trigger:
    words: [mysql, mysqldump, mysqladmin, mariadb, curl, sshpass, redis cli, docker login, mongo, mongosh, sqlcmd,
      create user, alter user, create role, identified by]
  patterns:
    - regex: '(?:(?:mysql(?:dump|admin)?|mariadb) (?:[^\n|;]{0,120}? )?-p|(?:sshpass|(?:docker login|mongo(?:sh)? -)[^\n|;]{0,120}?) -p ?|sqlcmd [^\n|;]{0,120}?-P ?|redis-cli (?:[^\n|;]{0,120}? )?-a |curl (?:(?:[^\n|;]|\\\n){0,200}? )?(?:-u|--user) ?["''”]?[^\s:"''”]{1,80}:)["''”]?(?![$<[{*]|pass(?:word)?\b)(?<value>(?<='')[^''\n]{1,128}(?='')|[^\s"''”\\]{3,128})'
      score: 0.85
    - regex: '(?:user|grant|role) [^\n;]{1,120}\sidentified (?:with \w{1,40} )?by ["''](?![$<[{*%]|password["''])(?<value>[^"''\n]{1,128})'
      ignoreCase: true
      score: 0.85
  examples:
    match:
      - { text: "mysql -u root -pInvented7 shop", values: [Invented7] }
      - { text: "curl -s -u deploy:Invented7 https://ci.example", values: [Invented7] }
      - { text: "CREATE USER app IDENTIFIED BY 'two words';", values: [two words] }
    ignore: ["mysql -u root -p shop", 'curl -u "$USER:$PASS" https://ci.example']

- type: SECRET
  name: login_pair
  description: Password that follows a user name after one label, as in "login - ines / …"
  labels: [$login.labels]
  patterns:
    - regex: '(?<=[:=] ?|(?:is|are|with) )[A-Za-z][\w.@-]{1,64}(?: ?/ ?|:)(?<value>(?=[^\s/]{0,40}\d)(?=\S{0,40}[A-Za-z])[^\s/"''”]{5,63}[^\s/"''”.,;)])(?![^\s"''”.,;)])'
      score: 0
  examples:
    match:
      - { text: 'Login: ines / Invented7!', values: ['Invented7!'] }
    ignore: ['login at 10:30:15', 'credentials: see docs/setup']

- type: SECRET
  name: password_hash
  description: Password hash in the crypt, Django or LDAP format
  trigger: { text: ["$2", "$1$", "$5$", "$6$", "$y$", "$argon2", "$apr1$", "$scrypt$", "$P$", "pbkdf2", "SHA}"] }
  patterns:
    - regex: '\$2[abxy]?\$\d\d\$[./A-Za-z\d]{20,60}|\$(?:[156y]|apr1|argon2(?:id?|d)|scrypt|pbkdf2(?:-sha\d{1,3})?)(?:\$[\w./+=,]{1,64}){1,3}\$[\w./+]{16,}={0,2}|\$P\$[./A-Za-z\d]{31}|pbkdf2[_:]sha\d{1,3}[$:]\d{1,8}\$[\w./+]{1,64}\$[\w./+]{16,}={0,2}|\{S?SHA\}[A-Za-z\d+/]{20,}={0,2}'
      score: 0.9
  examples:
    match:
      - {
          text: "ines:$6$invented$InventedInventedInvented0:19000:0",
          values: ["$6$invented$InventedInventedInvented0"],
        }
    ignore: ["It costs $2 or $5", "echo $1$2"]

- type: SECRET
  name: one_time_code
  description: PIN, one-time code or backup code after its label
  labels: [$oneTimeCode.labels]
  notAfter: [$oneTimeCode.notAfter]
  trigger: { text: [" is your "], words: [your code, enter code, enter the code, use code] }
  patterns:
    - regex: '(?:\d{3}[ -]\d{3}|\d{4,8})(?![.,/-]?\d)'
      score: 0
    - regex: '(?<=(?:codes?|key)\W{1,4}(?:(?:is|are):? )?)(?:(?:, |\s{1,4})?(?=[a-z-]{0,12}\d)[a-z\d]{4,10}(?:-[a-z\d]{4,8}){0,7}(?![a-z\d])){1,16}'
      ignoreCase: true
      score: 0
    - regex: '(?<value>\d{4,8}) is your (?:[\w-]{1,20} ){0,3}(?:code|otp|pin|passcode|password)'
      ignoreCase: true
      score: 0.8
    - regex: '(?:your|enter(?: the)?|use) code(?: is)?:? (?<value>\d{6})'
      ignoreCase: true
      score: 0.6
  examples:
    match:
      - { text: "My PIN is 4821 and the OTP was 930 417.", values: ["4821", "930 417"] }
      - { text: "482913 is your Acme verification code", values: ["482913"] }
      - { text: "Backup codes: 4f7k-92md, 81xq-7c3p", values: ["4f7k-92md, 81xq-7c3p"] }
    ignore: ["Connect pin 13 to ground", "My PIN is blocked", "The verification code never arrived"]

- type: SECRET
  name: recovery_phrase
  description: A wallet's recovery phrase after its label
  labels: [$recoveryPhrase.labels]
  patterns:
    # Twelve or more words of a wallet's word list, which has none of the commonest words of a sentence.
    - regex: '(?:(?:\d\d?[.)] ?)?(?!(?:the|and|for|with|but|not|was|are|your|from|has)\b)[a-z]{3,8}(?:,?[ \t]{1,4}|\r?\n)){11,23}(?:\d\d?[.)] ?)?(?!(?:the|and|for|with|but)\b)[a-z]{3,8}'
      score: 0
  examples:
    match:
      - text: "My seed phrase is: one two three four five six seven eight nine ten eleven twelve. Help!"
        values: [one two three four five six seven eight nine ten eleven twelve]
    ignore: ["My seed phrase was lost when the old laptop broke and now nothing opens the wallet any more"]
