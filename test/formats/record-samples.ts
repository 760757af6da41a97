const base64 = (text: string): string => Buffer.from(text).toString('base64');

/** In a sample, «…» marks what must be hidden. Everything else must stay. */
export const unmarked = (sample: string): string => sample.replace(/[«»]/g, '');
export const blanked = (sample: string): string => sample.replace(/«[^»]*»/g, '█');
export const withoutPlaceholders = (text: string): string => text.replace(/\[[A-Z_]+_(?:\d+|REDACTED)\]/g, '█');

export const exchange = (question: string, answer: string) => [
  { role: 'assistant', content: question },
  { role: 'user', content: answer },
];

export const JSON_SAMPLES: Record<string, unknown> = {
  'columns with rows': {
    columns: ['id', 'surname', 'dob', 'status'],
    rows: [
      [1, '«Stone»', '«1984-06-19»', 'open'],
      [2, null, '«1979-02-03»', 'paid'],
    ],
  },
  'rows before their columns': { data: [['«tulip»', '2026-01-14']], columns: [{ name: 'password' }, { name: 'seen' }] },
  'a header as the first row': [
    ['surname', 'status'],
    ['«Stone»', 'open'],
  ],
  BigQuery: {
    schema: { fields: [{ name: 'dob' }, { name: 'login', fields: [{ name: 'password' }] }] },
    rows: [{ f: [{ v: '«1984-06-19»' }, { v: { f: [{ v: '«tulip»' }] } }] }],
  },
  Athena: { Rows: ['password', '«tulip»'].map((VarCharValue) => ({ Data: [{ VarCharValue }] })) },
  DynamoDB: {
    Item: { password: { S: '«tulip»' }, profile: { M: { dob: { S: '«1984-06-19»' } } }, plan: { S: 'gold' } },
  },
  pairs: [
    { ParameterValue: '«tulip»', ParameterKey: 'DBPassword' },
    { key: 'user.dob', value: { stringValue: '«1984-06-19»' } },
    { name: 'STAGE', value: 'live' },
    { label: 'Password', value: 'password' },
  ],
  entries: [
    ['host', 'db'],
    ['password', '«tulip»'],
  ],
  'a Secret beside a ConfigMap': [
    { data: { a: '«dHVsaXA=»' }, kind: 'Secret' },
    { data: { a: 'aGVsbG8=' }, kind: 'ConfigMap' },
  ],
  FHIR: {
    identifier: [{ value: '«A77120»' }],
    name: [{ use: 'official', text: '«Hope Stone»' }],
    telecom: [{ value: '«0612457893»', system: 'phone' }],
    address: [{ line: ['«Flat 2»'], city: '«Bath»' }],
    generalPractitioner: [{ reference: 'Practitioner/7', display: '«Field, Will»' }],
    managingOrganization: { reference: 'Organization/1', display: 'Northern Clinic' },
    resourceType: 'Patient',
  },
  Telegram: [
    { from: '«Sunny Day»', from_id: 'a', text: 'your date of birth?' },
    { from: '«Rock»', from_id: 'b', text: '«14.03.1981»' },
  ],
  'messages with parts': [
    { role: 'model', parts: [{ text: 'Please enter your PIN.' }] },
    { role: 'user', parts: [{ text: '«4821»' }] },
  ],
};

export const TEXT_SAMPLES: Record<string, string> = {
  'a Secret in YAML':
    'apiVersion: v1\ndata:\n  a: «dHVsaXA=»\n  b: "«bGlseQ==»" # note\n  c: |\n    «one\n    two»\nkind: Secret\ntype: Opaque\n---\napiVersion: v1\nkind: ConfigMap\ndata:\n  a: hello\n',
  'a Secret with line numbers':
    '     1\tkind: Secret\n     2\tstringData:\n     3\t  a: «tulip»\n     4\t  b: {{ .Values.b }}\n',
  'a list of variables':
    'env:\n- value: «tulip»\n  name: DB_PASSWORD\n- name: MODE\n  value: fast\n- {name: API_KEY, value: «lily99x»}\n',
  'a Python dict in a log': "INFO got {'columns': ['surname', 'dob'], 'data': [['«Stone»', '«1984-06-19»']]}\n",
  'a variable in code': "const field = { name: 'password', value: input };\n",
  'printed pairs':
    '  -> db.password: Str(«tulip»)\nParameterKey=DBPassword,ParameterValue=«lily» ParameterKey=Env,ParameterValue=live\n',
  vCard:
    'BEGIN:VCARD\r\nN:«Stone»;«Hope»,«May»;;;\r\nTEL;TYPE="voice,home":tel:«0612457893»\r\nADR:;;«1 Elm»;«Bath»;;«45402»;UK\r\nBDAY:«19810314»\r\nORG:Acme\r\nEND:VCARD\r\n',
  LDIF: `dn: uid=«hstone»,ou=People,dc=x\nobjectClass: person\ncn: «Hope Stone»\nuserPassword:: «${base64('{SSHA}abc')}»\n\ndn: cn=Field Sales,ou=Groups,dc=x\nobjectClass: group\ncn: Field Sales\n`,
  'HL7 v2':
    'MSH|^~\\&|A|B|C|D|20260114091244||ADT^A01|1|P|2.5\rPID|1||«A77120»^^^X^MR||«STONE»^«HOPE»^^^MS||«19810314»|F|||«1 ELM»^^«BATH»^OH^«45402»\rNK1|1|«FIELD»^«WILL»|SPO\rOBX|1|NM|GLU^Glucose||95\n',
  WhatsApp:
    '1/14/26, 9:12 PM - «Rock Field»: hi\n1/14/26, 9:13 PM - «Sunny»: hello\n1/14/26, 9:14 PM - Support: hello\n',
  Slack: "«Hope Okonkwo»  9:12 AM\nwhat's your member ID?\n«Chidi Eze»  9:13 AM\n«48291730»\n",
  IRC: '[09:12] <«sunny_d»> hi\n[09:13] <@«rockf»> hello\n',
  WebVTT: 'WEBVTT\n\n00:00:01.000 --> 00:00:03.000\n<v «Sunny Day»>Hello\n',
  'a transcript':
    '**Agent:** Please confirm your surname.\n**Caller:** «Stone»\n**Agent:** When did it arrive?\n**Caller:** 03/14/2026\n',
  'a transcript in one line': 'Agent: And your date of birth? Caller: «03/14/1981» Agent: Thanks.\n',
  'a log with times': '2026-01-14 09:12:01 - INFO: started\n[09:12:01] Build: ok\n09:12:01 <info> up\n',
};
