import { Readable } from 'node:stream';
import { text as readAll } from 'node:stream/consumers';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createRedactingStream } from '../../src/logging/index.js';
import { tempDir } from '../support/folders.js';
import { runCommand } from '../support/service.js';
import { withoutPlaceholders } from './table-samples.js';

const CREATE = 'CREATE TABLE `u` (\n `id` int,\n `dob` date,\n `password` text,\n `status` text\n);\n';
const HEADER = ['id', 'dob', 'password', 'status'];
const tuple = ([id, ...rest]) => `(${id},'${rest.join("','")}')`;
const lines = (rows, write) => rows.map((row) => `${write(row)}\n`).join('');
const LAYOUTS = {
  'a dump with one long statement': (rows) => `${CREATE}INSERT INTO \`u\` VALUES\n${rows.map(tuple).join(',\n')};\n`,
  'a dump with a statement for each row': (rows) =>
    CREATE + lines(rows, (row) => `INSERT INTO u VALUES ${tuple(row)};`),
  COPY: (rows) => `COPY u (${HEADER.join(', ')}) FROM stdin;\n${lines(rows, (row) => row.join('\t'))}\\.\n`,
  psql: (rows) => ` ${HEADER.join(' | ')}\n---+---+---+---\n${lines(rows, (row) => ` ${row.join(' | ')}`)}`,
  'CSV under a line of prose': (rows) =>
    `Here are the rows.\nThey are from today.\n${lines([HEADER, ...rows], (row) => row.join())}`,
};

const word = (index) => [...String(index)].map((digit) => 'qwrtypsdfg'[digit]).join('');
const rowsOf = (count) =>
  Array.from({ length: count }, (_, index) => [index, `19${50 + (index % 40)}-06-19`, `sun${word(index)}`, 'active']);
const hidden = (rows) => rows.map(([id, , , status]) => [id, '█', '█', status]);

test.each(Object.entries(LAYOUTS))('%s keeps its headings through a file of several chunks', async (_, write) => {
  const rows = rowsOf(2500);
  const cwd = tempDir({ 'a.log': write(rows) });
  await runCommand(['mask', 'a.log', '--ner', 'off', '--session', 's', '-o', 'b.log'], { cwd });
  expect(withoutPlaceholders((await runCommand(['redact', 'a.log'], { cwd })).stdout)).toBe(write(hidden(rows)));
  expect((await runCommand(['unmask', 'b.log', '--session', 's'], { cwd })).stdout).toBe(write(rows));
});

test('a stream hides the same cells wherever its chunks end', async () => {
  const rows = rowsOf(12);
  const cuts = fc.array(fc.integer({ min: 1, max: 120 }), { minLength: 1, maxLength: 8 });
  const property = fc.asyncProperty(fc.constantFrom(...Object.values(LAYOUTS)), cuts, async (write, lengths) => {
    const chunks: string[] = [];
    for (let rest = write(rows); rest !== ''; rest = rest.slice(chunks.at(-1)?.length))
      chunks.push(rest.slice(0, lengths[chunks.length % lengths.length]));
    const output = await readAll(Readable.from(chunks).pipe(createRedactingStream({ ner: 'off' })));
    expect(withoutPlaceholders(output)).toBe(write(hidden(rows)));
  });
  await fc.assert(property, { seed: 15, numRuns: 40 });
});
