import { execFileSync, spawnSync } from 'node:child_process';
import fc from 'fast-check';
import sqlParser from 'node-sql-parser';
import { describe, expect, test } from 'vitest';
import { ESCAPES, escapingWriter } from '../../src/mask/escape/index.js';
import { Mapping } from '../../src/mask/mapping.js';
import { ChunkUnmasker } from '../../src/mask/unmask-stream.js';
import { Unmasker } from '../../src/mask/unmasker.js';
import { finish } from '../../src/support/work.js';

const P = '[PERSON_1]';
const marks = [...`'"\\\`$(){}<>&;|#*/-=+@,%! \t\né`, 'a', '$(echo ran)', '--', '*/', '</script>', '😀', '$&'];
const anyValue = fc.array(fc.constantFrom(...marks), { minLength: 1, maxLength: 6 }).map((parts) => parts.join(''));
const VALUES = ["Declan O'Rourke", 'a\\', "\\'; echo ran; '", ...fc.sample(anyValue, { seed: 4, numRuns: 120 })];

function mappingOf(value, more = {}) {
  const mapping = new Mapping();
  mapping.apply({ entries: [{ type: 'PERSON', number: 1, value, ...more }], reserved: [] });
  return mapping;
}
const written = (language, text, value, more = {}) =>
  finish(new Unmasker(mappingOf(value, more), new Set()).restoring({ text, escape: language })).text;
const has = (program) => !spawnSync(program, ['--version'], { input: '' }).error;

describe.each(['sh', 'bash'].filter(has))('%s', (shell) => {
  test.each([
    [`printf %s ${P}`, '%'],
    [`printf %s a${P}${P}'b'`, 'a%%b'],
    [`printf %s 'it is ${P}'`, 'it is %'],
    [`printf %s "it's ${P}"`, "it's %"],
    [`printf %s \\' a#'${P}' "\\"" '"' ${P}`, `'a#%""%`],
    [`printf %s "$(printf %s '${P}' "${P}" ${P} .) ${P}"`, '%%%. %'],
    [`printf %s "\`printf %s '${P}' "${P}" ${P} .\`"`, '%%%.'],
    [`x=1; printf %s "$x${P}\${x}$((1 << 2))" '${P}'`, '1%14%'],
    [`printf %s "a\\${P}"`, 'a\\%'],
    [`# it's ${P}\nprintf %s ${P}`, '%'],
    [`cat <<END # it's\nit's "${P}"\nEND\nprintf %s ${P}`, `it's "%"\n%`],
    [`cat <<'END'\nit's $x ${P}\nEND\nprintf %s '${P}'`, "it's $x %\n%"],
    [`printf %s "$(cat <<"END"\nit's ${P}.\nEND\n)" ${P}`, "it's %.%"],
    ...(shell === 'bash' ? [[`printf %s $'\\'${P}'; cat <<< ${P}`, "'%%\n"]] : []),
  ])('is given the value in %j', (command, output) => {
    const script = VALUES.map((value) => `${written('shell', command, value)}\nprintf '\\0'\n`).join('');
    const outputs = execFileSync(shell, { input: script, encoding: 'utf8' }).split('\0').slice(0, -1);
    expect(outputs).toEqual(VALUES.map((value) => output.replaceAll('%', () => value)));
  });
});

describe('SQL', () => {
  test
    .runIf(has('sqlite3'))
    .each([
      `SELECT hex('${P}');`,
      `SELECT hex(${P});`,
      `SELECT hex(substr('it''s\\${P}', 6));`,
      `SELECT -- it's ${P}\n hex('${P}');`,
      `SELECT /* it's *${P}/ */ hex(${P});`,
      `SELECT hex("${P}.") FROM (SELECT ${P} AS \`${P}.\`);`,
    ])('SQLite reads the value in %j', (query) => {
    const input = VALUES.map((value) => written('sql', query, value)).join('\n');
    expect(execFileSync('sqlite3', { input, encoding: 'utf8' }).trim().split('\n')).toEqual(
      VALUES.map((value) => Buffer.from(value).toString('hex').toUpperCase()),
    );
  });

  test('a value adds no condition', () => {
    const query = written('sql', `SELECT a FROM t WHERE name = '${P}'`, "x' OR 'a'='a");
    expect(new sqlParser.Parser().astify(query, { database: 'postgresql' }).where).toMatchObject({
      operator: '=',
      right: { type: 'single_quote_string' },
    });
  });
});

test('JSON.parse and URL read the value', () => {
  for (const value of VALUES) {
    expect(JSON.parse(written('json', `{"a\\"": "x${P}", "${P}": [${P}]}`, value))).toEqual({
      'a"': `x${value}`,
      [value]: [value],
    });
    const url = new URL(written('url', `https://u:${P}@a.example/${P}/b?q=${P}&r=1#${P}`, value));
    const parts = [url.password, url.pathname.split('/')[1], url.hash.slice(1)].map(decodeURIComponent);
    expect([url.host, ...parts, ...url.searchParams.values()]).toEqual(['a.example', value, value, value, value, '1']);
  }
});

describe.runIf(has('python3'))("Python's parsers", () => {
  const python = (script, texts) =>
    JSON.parse(
      execFileSync('python3', ['-c', `import json, sys\ntexts = json.load(sys.stdin.buffer)\n${script}`], {
        input: JSON.stringify(texts),
      }),
    );

  test('read the value in CSV, and no cell is a formula', () => {
    const texts = VALUES.map((value) => written('csv', `1,${P},"a ""${P}""",Dear ${P} 5",${P}\r\n"${P}",2`, value));
    const rows = python(
      'import csv, io\nprint(json.dumps([list(csv.reader(io.StringIO(t, newline=""))) for t in texts]))',
      texts,
    );
    expect(rows).toEqual(
      VALUES.map((value) => {
        const cell = /^(?: *[=+@-]|\t)/.test(value) ? `'${value}` : value;
        return [
          ['1', cell, `a "${value}"`, `Dear ${value} 5"`, cell],
          [cell, '2'],
        ];
      }),
    );
  });

  test('read the value in HTML', () => {
    const page = `<!-- it's ${P}> --><p a="${P}" b='${P}' c=${P} onclick="'${P}'">x${P}</p><script>"${P}"</script>`;
    const script = `from html.parser import HTMLParser
def read(text):
    seen, parser = [], HTMLParser()
    parser.handle_starttag = lambda tag, attributes: seen.extend([tag] + [value for _, value in attributes])
    parser.handle_data = seen.append
    parser.feed(text)
    return seen
print(json.dumps([read(text) for text in texts]))`;
    const pages = python(
      script,
      VALUES.map((value) => written('html', page, value)),
    );
    const evaluated = pages.map((seen) =>
      seen.map((part, index) => (index === 4 || index === 7 ? JSON.parse(`"${part.slice(1, -1)}"`) : part)),
    );
    expect(evaluated).toEqual(VALUES.map((value) => ['p', value, value, value, value, `x${value}`, 'script', value]));
  });
});

test.each([
  ['sql', `E'it\\'s ${P}', '${P}'`, "a\\'b", "E'it\\'s a\\\\''b', 'a\\''b'"],
  ['sql', `$q$it's ${P}$q$, '${P}'`, "a'b", "$q$it's a'b$q$, 'a''b'"],
  ['sql', `DO $$ BEGIN f('${P}'); END $$`, "a'b", "DO $$ BEGIN f('a''b'); END $$"],
  ['sql', `n = ${P}`, '4111', 'n = 4111', { form: 'number' }],
  ['sql', `'${P}'`, 'O\\u0027Neil', "'O''Neil'", { form: 'escaped' }],
  ['json', `"${P}"`, 'Jos\\u00e9', '"Jos\\u00e9"', { form: 'escaped' }],
  ['html', `<b>${P}</b> <${P}`, "b'", '<b>b&#39;</b> <&#98;&#39;'],
  ['html', `<a href="mailto:${P}">`, 'a@b.example', '<a href="mailto:a@b.example">'],
  ['csv', `a;${P}\n`, 'Nair; Priya', 'a;"Nair; Priya"\n'],
  [
    'url',
    'http://[[IP_ADDRESS_1]]/[IP_ADDRESS_1]',
    '2001:db8::1',
    'http://[2001:db8::1]/2001%3Adb8%3A%3A1',
    { type: 'IP_ADDRESS' },
  ],
])('%s: %s', (language, text, value, expected, more = {}) => {
  expect(written(language, text, value, more)).toBe(expected);
});

test.each([
  ['shell', `cat <<'END'\n${P}\nEND`, 'a\nEND\necho ran'],
  ['shell', `echo $((${P} + 1))`, 'a[$(echo ran)]'],
  ['shell', `echo "\${x:-${P}}"`, '}"'],
  ['shell', `echo "$(case a in a) echo '${P}';; esac)"`, "a'b"],
  ['sql', `SELECT $$${P}$$`, 'a$$b'],
  ['html', `<a href=" ${P}">`, 'javascript:run()'],
  ['html', `<a ${P}>`, 'hidden'],
  ['url', `https://a.example/b/${P}/c`, '..'],
])('%s keeps the placeholder, and lists it, where no spelling is safe: %j', (language, text, value) => {
  const unmasker = new Unmasker(mappingOf(value), new Set());
  expect([finish(unmasker.restoring({ text, escape: language })).text, unmasker.unresolved]).toEqual([text, [P]]);
});

test('a stream gives the same result however it is cut', () => {
  const text = fc.array(fc.constantFrom(...marks, P, P, 'PERSON_1', '<a b=', '<<E\n', '$$'), {
    maxLength: 12,
    size: 'max',
  });
  const property = fc.property(
    fc.constantFrom(...ESCAPES),
    text,
    anyValue,
    fc.integer({ min: 1, max: 5 }),
    (language, parts, value, step) => {
      const whole = parts.join('');
      const unmasker = new ChunkUnmasker(mappingOf(value), escapingWriter(language));
      let streamed = '';
      for (let offset = 0; offset < whole.length; offset += step)
        streamed += unmasker.push(whole.slice(offset, offset + step));
      expect(streamed + unmasker.flush()).toBe(written(language, whole, value));
    },
  );
  fc.assert(property, { seed: 9, numRuns: 3000 });
});

test("a file's quotes are followed from one chunk to the next", () => {
  const unmasker = new Unmasker(mappingOf("é'"), new Set());
  const writer = unmasker.writer('sql');
  const chunks = ["SELECT 'a\n", `${P}', ${P}`].map((text) => finish(unmasker.writing(text, writer)));
  expect(chunks.join('')).toBe("SELECT 'a\né''', 'é'''");
});
