import { COMMON_GIVEN_NAME, COMMON_SURNAME, LISTED, ORDINARY } from '../src/detect/names/lexicon.js';
import { capitalise, type Kind } from './example.js';
import type { Slots } from './grammar.js';
import { People } from './people.js';
import type { Random } from './random.js';
import { similarWords, type Vectors } from './vectors.js';
import { factOf, type Vocabulary, type Word } from './vocabulary.js';

/** Slots that are filled with the words nearest to a few seeds: their kind, how many words, and the seeds. */
const NEIGHBOURHOODS: Record<string, [Kind, number, string]> = {
  city: [
    'place',
    900,
    'lisbon nairobi osaka denver leeds lagos zurich toronto jakarta bogota krakow dubai perth seville',
  ],
  town: ['place', 1500, 'fresno tacoma dayton peoria scranton sunnyvale petaluma swindon basingstoke naperville'],
  district: ['place', 900, 'nagpur meerut guntur thrissur patiala bhagalpur alwar belgaum madurai ernakulam rajkot'],
  brand: [
    'thing',
    900,
    'nokia ikea nestle adidas verizon paypal walmart toyota barclays samsung netflix pfizer expedia',
  ],
  software: [
    'thing',
    1200,
    'mysql firefox ubuntu photoshop javascript debian postgresql plugin wordpress gmail xml sdk',
  ],
  drug: ['none', 600, 'metformin warfarin lisinopril atorvastatin ibuprofen prednisone lipitor zoloft amoxicillin'],
  illness: ['none', 700, 'asthma hypertension lymphoma psoriasis sepsis arrhythmia anemia neuropathy pancreatitis'],
  food: ['none', 700, 'risotto biryani tacos sushi hummus tiramisu lasagna paneer kimchi gnocchi falafel latte'],
  job: ['none', 120, 'engineer nurse accountant manager teacher analyst technician consultant supervisor receptionist'],
};
const SOUTH_ASIAN_SEEDS =
  'ramesh suresh rajendra venkatesh lakshmi sunita harpreet manjunath yadav patil iqbal shivaji';

function mistype(word: string, random: Random): string {
  const at = 1 + random.below(word.length - 2);
  const [head, letter, tail] = [word.slice(0, at), word.charAt(at), word.slice(at + 1)];
  const stray = random.pick('abcdefghijklmnopqrstuvwxyz');
  return (
    head +
    random.pick([
      tail,
      letter + letter + tail,
      stray + tail,
      letter + stray + tail,
      tail.charAt(0) + letter + tail.slice(1),
    ])
  );
}

/** What the grammar's `$name`s stand for, besides its own rules. */
export function buildSlots(corpora: string, vocabulary: Vocabulary, vectors: Vectors, random: Random): Slots {
  const words = [...vocabulary.values()].filter(({ spelling }) => spelling.length > 2 && vectors.has(spelling));
  const spellings = (test: (word: Word) => boolean): string[] => words.filter(test).map(({ spelling }) => spelling);
  const isCommonName = ({ traits }: Word): boolean => (traits & (COMMON_GIVEN_NAME | COMMON_SURNAME)) !== 0;
  const ordinary = spellings(
    (word) => (word.traits & ORDINARY) > 0 && !isCommonName(word) && factOf(word, 'nameLike') < 0,
  );
  const notPeople = spellings(
    (word) => !isCommonName(word) && (word.vector?.rank ?? 0) < 160_000 && factOf(word, 'nameLike') < 0.75,
  );
  const nameLike = spellings((word) => !(word.traits & ORDINARY) && factOf(word, 'nameLike') > 0.3);
  const dual = spellings((word) => (word.traits & ORDINARY) > 0 && (word.traits & LISTED) > 0).slice(100, 6000);
  const people = new People(corpora, similarWords(vectors, SOUTH_ASIAN_SEEDS.split(' '), nameLike, 2500), random);
  const person = (make: () => string): Slots[string] => ({ kind: 'person', make });
  const plain = (make: () => string): Slots[string] => ({ kind: 'none', make });
  const long = ordinary.filter((word) => word.length > 3).slice(0, 8000);
  const slots: Slots = {
    given: person(() => people.given()),
    surname: person(() => people.surname()),
    full: person(() => people.full()),
    indian: person(() => people.southAsian()),
    initial: person(() => people.initial()),
    word: plain(() => random.pickEarly(ordinary)),
    rare: plain(() => random.pick(ordinary)),
    dual: plain(() => random.pick(dual)),
    typo: plain(() => mistype(random.pickEarly(long), random)),
    coined: plain(
      () =>
        random.pick(long).slice(0, 3 + random.below(3)) +
        random.pick([
          'ify',
          'ly',
          'io',
          'ex',
          'ix',
          'tech',
          'soft',
          'hub',
          'ware',
          'base',
          'flow',
          'corp',
          'gen',
          'db',
          'js',
          'kit',
          'ctl',
          'lib',
        ]),
    ),
    letters: plain(() =>
      Array.from({ length: 2 + random.below(3) }, () => random.pick('abcdefghiklmnprstuvwx')).join(''),
    ),
    day: plain(() => String(1 + random.below(28))),
    year: plain(() => String(1950 + random.below(80))),
    number: plain(() => String(random.below(10 ** (2 + random.below(6))))),
    login: {
      kind: 'unsure',
      make: () =>
        `${people.given()}${random.pick(['.', '_', ''])}${people.surname()}`.toLowerCase().replace(/[^a-z._]/g, ''),
    },
  };
  for (const [name, [kind, count, seeds]] of Object.entries(NEIGHBOURHOODS)) {
    const pool = similarWords(vectors, seeds.split(' '), notPeople, count);
    slots[name] = { kind, make: () => (kind === 'none' ? random.pick(pool) : capitalise(random.pick(pool))) };
  }
  return slots;
}
