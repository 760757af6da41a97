import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { isOrdinaryWord } from '../../src/detect/names/ordinary-words.js';
import { createDetector } from '../../src/index.js';

const detectors = { fast: createDetector({ ner: 'fast' }), full: createDetector({ ner: 'full' }) };
const found = (text, options = {}, detector = detectors.fast) =>
  detector.detect(text, { entities: ['PERSON'], ...options }).map(({ start, end }) => text.slice(start, end));

// «…» marks what must be found, exactly.
const NAMES = {
  'Indian names': [
    '«Venkataraman Subramaniam» asked «Harleen Kaur» to sign.',
    'PW-3 «Rameshwar Lal» deposed that he saw it.',
  ],
  'African names': ['The parcel is for «Chukwuemeka Obiora», not «Nomvula Dlamini».'],
  'Arabic names': ['I spoke to «Abdulrahman al-Harbi» and «Noor bint Khalid» today.'],
  'East Asian names': ['«Zhang Xiaoming» met «Park Ji-woo» and «Haruto Nakagawa».', 'Please call «Nguyen Thi Lan».'],
  'Hispanic names': ['The lease is in the name of «María José Quiñones Ibarra».'],
  'Cyrillic names': ['Please forward this to «Ольга Смирнова» today.'],
  'lower case': ['hi this is «deepa raghavan», my card is blocked', 'can you tell «marcus» that im late'],
  capitals: ['PLEASE CALL «DARNELL WHITCOMBE» ABOUT THE REFUND'],
  initials: ['Reviewed by «J. R. Pemberton» on Monday.', 'A 54-year-old woman, «Marta K»., has asthma.'],
  particles: ['Ask «Pieter van der Meulen» or «Lucia de la Fuente».'],
  'hyphens and apostrophes': ["«Anne-Sophie Okafor-Reyes» wrote to «Declan O'Rourke»."],
  accents: ['Send it to «Søren Kjærgaard» and «Zoë Müller».'],
  greetings: ['Dear «Tobiah»,\n\nYour order has shipped.', 'Thanks, «Ngozi»!'],
  signatures: ['See you then.\n\nBest regards,\n«Imogen Strand»\nHead of Sales\nNorthwind Logistics'],
  'surname first': ['Attending: «Lindqvist, Annika»'],
  'names that are also words': ['«Hope Baker» said that «Will Carpenter» will call.', 'I asked «Rose» about the rose.'],
  'names without their titles and possessives': ["Prof. «Adeyemi» borrowed Mrs «Calloway»'s car."],
  'names without the role before them': ['They were joined by drummer «Shanahan» and trumpeter «Lena Voigt».'],
  'names without a space': ['Attached: «MeeraKulkarni».pdf', 'Well played #«tomasribeiro»'],
  'names beside CJK text': ['明日は«Daniel Whitaker»さんと会います。'],
  'names in data': ['{"to":"«Farida Haddad»","status":"Sent"}', '17,«Owen Pritchard»,Leeds,Active'],
};

const NOT_NAMES = {
  products: ['We moved from Jenkins to GitHub Actions, and from Cassandra to Postgres.', 'My Samsung Galaxy is slow.'],
  companies: ['I bank with Wells Fargo and have a loan from Morgan Stanley.'],
  'businesses that are named after people': [
    "We ate at Rosa's Pizzeria, then took the car to Delgado Auto Repair.",
    'She teaches at Whitman College and won the Pulitzer Prize.',
  ],
  places: ['We flew from Austin to Sydney, then drove to Santa Barbara.'],
  'months and days': ['It is due in April, or on Friday 3 May at the latest.'],
  eponyms: ["History of Parkinson's disease and Crohn's disease; Wells score of 4.", 'Apply the Fourier transform.'],
  'programs, drugs, settings and movements': [
    'The Kafka consumer stopped after Max Retries was reached.',
    'He takes Eliquis twice a day.',
    'The report links the attack to al-Qaeda.',
  ],
  headings: ['## Getting Started\n\nAccount Settings\nPrivacy Policy\nOrder Summary'],
  'verbs that are also names': ['Mark the date. Will you grant access? Bill the client.'],
  typos: ['i want to cancle my subscripton and get a refnud'],
  code: [
    'const maxLen = parseArgs(argv).length;\nclass TokenStream extends Readable {}',
    'from django.db import models',
  ],
  logs: ['Jan 12 08:15:02 web01 systemd[1]: Started Daily apt download activities.'],
  placeholders: ['Hi [PERSON_1], I wrote to [EMAIL_ADDRESS_REDACTED] and Dr. [PERSON_2].', 'Dear PERSON_1,'],
};

describe.each(Object.entries(detectors))('with ner %s', (_mode, detector) => {
  test.each(Object.entries(NAMES))('finds %s', (_kind, texts) => {
    for (const marked of texts) {
      expect(found(marked.replace(/[«»]/g, ''), {}, detector)).toEqual(marked.match(/(?<=«).*?(?=»)/g));
    }
  });

  test.each(Object.entries(NOT_NAMES))('leaves %s alone', (_kind, texts) => {
    expect(texts.flatMap((text) => found(text, {}, detector))).toEqual([]);
  });
});

test('finds a name wherever it falls in a long text without punctuation', () => {
  for (let words = 996; words < 1028; words++) {
    const text = `${'and so on then '.repeat(300).split(' ').slice(0, words).join(' ')} ask Ingrid Solheim about it ${'now '.repeat(50)}`;
    expect(found(text)).toEqual(['Ingrid Solheim']);
  }
});

test('gives the same answer whatever it read before', () => {
  const words = ['Mark', 'mark', 'Priya', 'Nair', 'rose', 'Rose', 'said', 'the', 'Dr.', ',', '\n', 'Zxq', 'van'];
  const texts = fc.array(fc.constantFrom(...words), { maxLength: 30 }).map((parts) => parts.join(' '));
  fc.assert(
    fc.property(texts, texts, (text, other) => {
      const first = detectors.fast.detect(text);
      detectors.fast.detect(other);
      expect(detectors.fast.detect(text)).toEqual(first);
    }),
    { seed: 3, numRuns: 300 },
  );
});

test('keeps a clear name and drops a doubtful one as the threshold rises', () => {
  const text = 'I spoke to Rebecca Thornquist about Hermes and Zorblat, then Paris replied.';
  expect(found(text, { threshold: 0.95 })).toContain('Rebecca Thornquist');
  expect(found(text, { threshold: 0.95 }).length).toBeLessThan(found(text, { threshold: 0.02 }).length);
});

test('finds organisations and places only when asked', () => {
  const text = 'She left Microsoft and moved to Portugal.';
  expect(detectors.fast.detect(text)).toEqual([]);
  expect(found(text, { entities: ['ORGANIZATION', 'LOCATION'] })).toEqual(['Microsoft', 'Portugal']);
});

test('asks compromise only in full, and only about a doubtful word in a long English text', () => {
  const script = `
    import { createRequire } from 'node:module';
    import { createDetector } from './dist/index.js';
    const isLoaded = () => Object.keys(createRequire(import.meta.url).cache).some((file) => /compromise.builds/.test(file));
    const loads = (ner, text) => {
      const [{ score }] = createDetector({ ner: 'fast' }).detect(text, { threshold: 0 });
      createDetector({ ner }).detect(text, { threshold: Math.min(1, score + 0.02) });
      return isLoaded();
    };
    const english = 'The parcel from Paris was late.';
    const long = english + ' We can wait.'.repeat(400);
    const german = 'Gestern kam ein langer Brief von Zorblat bei uns allen an.' + ' Wir warten.'.repeat(400);
    console.log(loads('fast', long), loads('full', english), loads('full', german), loads('full', long));`;
  const output = execFileSync(process.execPath, ['--input-type=module', '-e', script]);
  expect(String(output).trim()).toBe('false false false true');
}, 60_000);

test('tells ordinary words from words that are only names', () => {
  expect(['baker', 'mark', 'rose', 'fields', 'hope'].filter((word) => !isOrdinaryWord(word))).toEqual([]);
  expect(['priya', 'nair', 'jennifer', 'kowalczyk', 'zxqv'].filter(isOrdinaryWord)).toEqual([]);
});
