import { expect, test } from 'vitest';
import { tempDir } from '../support/folders.js';
import { runCommand } from '../support/service.js';
import { maskingForTest } from './support.js';

const { mask } = maskingForTest();
const unmarked = (sample: string): string => sample.replace(/[«»]/g, '');
const blanked = (text: string): string => text.replace(/«.*?»|\[[A-Z_]+(?:\d+|REDACTED)\]/g, '█');
const prefixed = (margin: string, text: string): string => text.replace(/^/gm, margin);

const TABLE =
  ' id | surname | birth_date\n----+---------+-----------\n  1 | «Field»   | «1979-02-11»\n  2 | «Marsh»   | «1990-12-01»';
const MANIFESTS = 'kind: Secret\ndata:\n  conn: «cG9zdGdyZXM=»\n---\nkind: ConfigMap\ndata:\n  mode: fast';
const TOTALS = 'surname,amount\n«Cook»,12\n«Hunt»,13\nTotal,25\n';
const VARIANTS = 'surname_raw,phone_home,dob_raw,phone_type\n«Cook»,«5550193»,«03041982»,mobile\n';

test.each([
  ['a table from Docker Compose', prefixed('web-1  | ', TABLE)],
  ['a table from GitHub Actions', prefixed('2024-05-01T10:00:00.1234567Z ', TABLE)],
  [
    'a heading that looks like a service',
    'line_1 | surname | dob\nx | «Cook» | «1980-01-02»\ny | «Hunt» | «1981-03-04»',
  ],
  ['a table in a log', prefixed('2024-05-01 10:00:00 INFO ', TABLE)],
  ['a table in a triple-quoted string', 'rows = """surname,dob\n«Cook»,«1980-01-02»\n«Hunt»,«1981-03-04»\n"""'],
  ['the columns of a data frame', 'pd.DataFrame({"surname": ["«Reed»", None, "«Bell»"], "plan": ["gold", "free"]})'],
  [
    'a statement in a quoted reply',
    prefixed('> ', "INSERT INTO staff (id, last_name) VALUES\n(1,'«Cook»'),\n(2,'«Hunt»');"),
  ],
  ['a password that begins as code does', 'DB_PASSWORD=«ab[9]&x»\npassword: «a->b9!x»'],
  ['manifests from Docker Compose', prefixed('web-1  | ', MANIFESTS)],
  ['manifests in a quoted reply', prefixed('> ', MANIFESTS)],
  ['manifests in a patch', `@@ -0,0 +1,7 @@\n${prefixed('+', MANIFESTS)}`],
  ['the end of a YAML document', 'kind: Secret\n---\nkind: ConfigMap'],
  ['LDIF in a block of YAML', 'seed: |\n  dn: uid=«jbrook»,dc=corp\n  userPassword:: «c2VjcmV0MTIz»'],
  ['JSON in a cell', 'id,item,dob\n1,"{""lastName"":{""S"":""«Frost»""}}",«1980-01-02»\n2,none,«1981-01-02»'],
  ['a row of totals', TOTALS],
  [
    'a row of totals in HTML',
    '<table><tr><th>Surname</th><th>Paid</th></tr><tr><td>«Cook»</td><td>1</td></tr><tr><td>Total</td><td>1</td></tr></table>',
  ],
  ['a word after the label of a heading', VARIANTS],
  ['a password with an angle bracket', 'password: «a<b&c"d9x»'],
  ['a password with an open bracket', 'Server=db;Password=«Ab(cd9x»;Encrypt=true'],
  ['a type and a call', 'password: Option<String>,\npassword = getpass(\n'],
  ['a UUID as a record number', 'MRN: «3f2b8c1e-9d4a-4e7b-8a21-5c6d7e8f9a0b»'],
  ['a hexadecimal record number', 'patient id: «5f8d0d55b54764421b7156c9»'],
])('%s', async (_, sample) => {
  expect(blanked((await mask(unmarked(sample))).text)).toBe(blanked(sample));
});

test.each([TOTALS, VARIANTS])('a file is read as the same table in a text is (%#)', async (sample) => {
  const { stdout } = await runCommand(['redact', 'a.csv'], { cwd: tempDir({ 'a.csv': unmarked(sample) }) });
  expect(blanked(stdout)).toBe(blanked(sample));
});
