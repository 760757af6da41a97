import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readPdf } from '../../src/formats/containers/pdf.js';
import { gunzip, UnpackingBudget } from '../../src/formats/containers/unpacking.js';
import { ZipArchive } from '../../src/formats/containers/zip.js';
import { edited } from '../../src/formats/office/part.js';
import { asContent } from '../../src/formats/office/xml.js';
import { finish } from '../../src/support/work.js';
import { fixture, openOffice, partsOf, withParts, wordFile } from '../support/office.js';

const SEEDED = { seed: 15, numRuns: 150 };
const budget = () => new UnpackingBudget(8);

/** The bytes cut short, or with one of them changed. */
const harmed = (bytes: Buffer) =>
  fc.tuple(fc.nat(bytes.length - 1), fc.option(fc.integer({ min: 1, max: 255 }), { freq: 2 })).map(([at, flip]) => {
    const copy = Buffer.from(flip === null ? bytes.subarray(0, at) : bytes);
    if (flip !== null) copy[at] ^= flip;
    return copy;
  });

/** Returns nothing for a clear refusal, and lets any other error fail the test. */
async function unlessRefused(read) {
  try {
    return await read();
  } catch (error) {
    expect(['UNSUPPORTED_MEDIA_TYPE', 'BODY_TOO_LARGE']).toContain(error.code);
  }
}

test('a harmed gzip file or archive gives all its bytes, or is refused', async () => {
  const text = Buffer.from('Write to ines@example.com\n'.repeat(40));
  const unzip = (bytes) => [...finish(new ZipArchive(bytes).unpacking(budget()))].join();
  for (const [file, read] of [
    [gzipSync(text), (bytes) => String(gunzip(bytes, budget()))],
    [fixture('letter.docx'), unzip],
  ]) {
    const whole = read(file);
    const property = fc.asyncProperty(
      harmed(file).filter(({ length }) => length > 3),
      async (bytes) => {
        expect([undefined, whole]).toContain(await unlessRefused(() => read(bytes)));
      },
    );
    await fc.assert(property, { ...SEEDED, numRuns: 500 });
  }
});

test('a harmed PDF gives its text, says what it could not read, or is refused', async () => {
  const { text } = await readPdf(fixture('table.pdf'), budget());
  const [table] = text.split('\n\n');
  const property = fc.asyncProperty(harmed(fixture('table.pdf')), async (bytes) => {
    const read = await unlessRefused(() => readPdf(bytes, budget()));
    if (read?.unread.length === 0) expect(read.text).toContain(table);
  });
  await fc.assert(property, SEEDED);
});

test.each([
  ['letter.docx', 'word/document.xml'],
  ['staff.xlsx', 'xl/worksheets/sheet1.xml'],
  ['staff.xlsx', 'xl/sharedStrings.xml'],
])('%s with harmed XML in %s is refused, or stays as it is until it is edited', async (name, part) => {
  const property = fc.asyncProperty(harmed(Buffer.from(partsOf(fixture(name))[part])), async (xml) => {
    const file = await unlessRefused(() => openOffice(withParts(name, { [part]: xml })));
    if (!file) return;
    expect(file.write()).toBeUndefined();
    for (const text of file.texts) text.edits = [{ start: 0, end: 1, text: '<&"' }];
    expect(openOffice(file.write()).parts.length).toBe(file.parts.length);
  });
  await fc.assert(property, { ...SEEDED, numRuns: 60 });
});

const words = fc.string({ unit: fc.constantFrom('a', 'é', ' ', '&', '<', '"', '_x0041_', '7', '山'), maxLength: 6 });

test('any span of any runs and paragraphs can be replaced, and then put back', () => {
  const run = fc.oneof(
    { weight: 4, arbitrary: words.map((text) => `<w:r><w:t xml:space="preserve">${asContent(text)}</w:t></w:r>`) },
    fc.constantFrom('<w:r><w:tab/></w:r>', '<w:r><w:br/></w:r>', '</w:p><w:p>', '<w:r><w:t/></w:r>', '<w:proofErr/>'),
  );
  const bodyOf = (file) => file.texts.find(({ part }) => part === 'word/document.xml');
  const property = fc.property(fc.array(run, { minLength: 3, maxLength: 12 }), fc.nat(), fc.nat(), (runs, a, b) => {
    const file = openOffice(wordFile(`<w:p>${runs.join('')}</w:p>`));
    const original = bodyOf(file)?.text ?? '';
    const start = a % original.length;
    const end = start + 1 + (b % (original.length - start));
    const value = original.slice(start, end);
    // A value begins and ends with a word.
    fc.pre(value !== '' && value === value.trim() && !/[\p{L}\d]/u.test(original.charAt(end)));
    bodyOf(file).edits = [{ start, end, text: '[X_1]' }];
    const masked = openOffice(file.write());
    expect(bodyOf(masked).text).toBe(
      `${original.slice(0, start)}[X_1]${value.replace(/[^\n\t]/g, '')}${original.slice(end)}`,
    );
    bodyOf(masked).edits = [{ start, end: start + 5, text: value }];
    expect(bodyOf(openOffice(masked.write())).text).toBe(original);
  });
  fc.assert(property, SEEDED);
});

test('a cell, a formula or a sheet name takes any text, and the workbook gains no formula', () => {
  const formulasIn = (bytes) => partsOf(bytes)['xl/worksheets/sheet1.xml'].match(/<f[ >]/g).length;
  const property = fc.property(fc.constantFrom('=', '+', '@', "'", '\v'), words, (first, rest) => {
    const file = openOffice(fixture('customers.xlsx'));
    for (const text of file.texts) text.edits = [{ start: 0, end: text.text.length, text: `${first + rest}x` }];
    const cells = (one) => one.texts.filter(({ part }) => part.endsWith('sheet2.xml')).slice(0, 7);
    expect(cells(openOffice(file.write())).map(({ text }) => text)).toEqual(cells(file).map(edited));
    expect(formulasIn(file.write())).toBe(3);
  });
  fc.assert(property, { ...SEEDED, numRuns: 40, examples: [['=', '1+1']] });
});
