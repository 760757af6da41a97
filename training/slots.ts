import { COMMON_GIVEN_NAME, COMMON_SURNAME, LISTED, ORDINARY } from '../src/detect/names/lexicon.js';
import { hashOf } from '../src/text/characters.js';
import { capitalise, type Kind } from './example.js';
import type { Gazetteer } from './gazetteer.js';
import type { Slots } from './grammar.js';
import { knownSlots } from './known-slots.js';
import { People } from './people.js';
import type { Random } from './random.js';
import { similarWords, type Vectors } from './vectors.js';
import { factOf, type Vocabulary, type Word } from './word.js';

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
  band: ['thing', 500, 'metallica coldplay radiohead nirvana aerosmith megadeth blondie oasis weezer soundgarden'],
  club: ['thing', 500, 'arsenal juventus lakers yankees liverpool celtics bayern steelers ajax everton canucks'],
  region: ['place', 700, 'anatolia gaul bavaria mesopotamia andalusia macedonia siberia tuscany patagonia sumatra'],
  nation: ['none', 400, 'mayan ottoman celtic bantu persian kurdish aztec tamil flemish byzantine sunni maori'],
  slang: ['none', 500, 'lol haha omg yay ugh hmm wanna gonna dunno yeah oops wow nope hey gotta'],
  spanish: ['none', 700, 'para pero tiene cuando porque nuestro siempre gobierno trabajo não também muito'],
  french: ['none', 500, 'pour avec dans mais nous cette toujours leurs autres travail aussi'],
  german: ['none', 700, 'nicht und eine für oder werden über zwischen geschichte arbeit voor niet'],
  italian: ['none', 400, 'che sono questo anche perché tutti nella sempre lavoro senza'],
  asian: ['none', 600, 'nahi kya hai mein tum kuch yang tidak untuk dengan ako hindi'],
  country: ['place', 250, 'portugal kenya jamaica finland belarus andorra peru nepal latvia senegal anguilla oman'],
  animal: ['none', 300, 'hamster parakeet gecko terrier beagle goldfish ferret iguana pony tabby'],
  job: ['none', 120, 'engineer nurse accountant manager teacher analyst technician consultant supervisor receptionist'],
};
const FAMOUS_SEEDS = [
  'putin merkel obama sarkozy netanyahu erdogan mugabe thatcher modi mandela',
  'messi federer beckham ronaldo tendulkar nadal kobe rooney djokovic',
  'kubrick spielberg beyonce rihanna dicaprio eminem streep bieber',
  'tolstoy nietzsche einstein rushdie mozart picasso freud darwin',
  'augustus charlemagne caesar constantine herodotus ptolemy akbar hadrian',
];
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
export function buildSlots(
  corpora: string,
  vocabulary: Vocabulary,
  vectors: Vectors,
  random: Random,
  gazetteer: Gazetteer,
): Slots {
  const words = [...vocabulary.values()].filter(({ spelling }) => spelling.length > 2 && vectors.has(spelling));
  const spellings = (test: (word: Word) => boolean): string[] => words.filter(test).map(({ spelling }) => spelling);
  const isCommonName = ({ traits }: Word): boolean => (traits & (COMMON_GIVEN_NAME | COMMON_SURNAME)) !== 0;
  const ordinary = spellings(
    (word) => (word.traits & ORDINARY) > 0 && !isCommonName(word) && factOf(word, 'nameLike') < 0,
  );
  const leansAway = (word: Word): number => Math.max(factOf(word, 'placeLike'), factOf(word, 'thingLike'));
  const notPeople = spellings(
    (word) => !(word.traits & COMMON_GIVEN_NAME) && (word.vector?.rank ?? 0) < 160_000 && leansAway(word) > 0.15,
  );
  const nameLike = spellings(
    (word) => !(word.traits & ORDINARY) && factOf(word, 'nameLike') > 0.3 && leansAway(word) < 0,
  );
  const alsoWords = (trait: number): string[] =>
    spellings(({ traits }) => (traits & (ORDINARY | trait)) === (ORDINARY | trait));
  const [wordyGiven, wordySurnames] = [alsoWords(COMMON_GIVEN_NAME), alsoWords(COMMON_SURNAME)];
  /** A surname such as London or Table is mostly the other thing when it stands alone. */
  const alone = (make: () => string): string => {
    const name = make();
    const word = vocabulary.get(hashOf(name));
    const isFamiliar = word && (word.vector?.rank ?? Infinity) < 60_000;
    const floor = word && isCommonName(word) ? 0.3 : 0.02;
    return isFamiliar && !random.chance(floor + 1.5 * factOf(word, 'personShare')) ? alone(make) : name;
  };
  const dual = spellings((word) => (word.traits & ORDINARY) > 0 && (word.traits & LISTED) > 0).slice(100, 6000);
  const isNotDerived = (word: string): boolean => !/(?:ian|ism|ists?|ean|ic|esque)$/.test(word);
  const people = new People(corpora, similarWords(vectors, SOUTH_ASIAN_SEEDS.split(' '), nameLike, 2500), random);
  const famous = FAMOUS_SEEDS.flatMap((seeds) =>
    similarWords(vectors, seeds.split(' '), nameLike.filter(isNotDerived), 350),
  );
  const person = (make: () => string): Slots[string] => ({ kind: 'person', make });
  const plain = (make: () => string): Slots[string] => ({ kind: 'none', make });
  const long = ordinary.filter((word) => word.length > 3).slice(0, 8000);
  const slots: Slots = {
    ...knownSlots(vocabulary, gazetteer, random),
    given: person(() => alone(() => people.given())),
    surname: person(() => alone(() => people.surname())),
    full: person(() => {
      if (random.chance(0.93)) return people.full();
      const given = random.chance(0.5) ? capitalise(random.pick(wordyGiven)) : people.given();
      return `${given} ${random.chance(0.6) ? capitalise(random.pick(wordySurnames)) : people.surname()}`;
    }),
    indian: person(() => people.southAsian()),
    famous: person(() => capitalise(random.pick(famous))),
    stretched: plain(() =>
      random.pickEarly(ordinary).replace(/[aeiouy](?=[^aeiouy]*$)|.$/, (letter) => letter.repeat(2 + random.below(4))),
    ),
    calendar: person(() => random.pick(['April', 'May', 'June', 'August', 'Jan', 'Summer', 'Autumn', 'Dawn'])),
    wordy: person(() => capitalise(random.pick(wordyGiven))),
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
