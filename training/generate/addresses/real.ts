import { join } from 'node:path';
import type { Random } from '../../random.js';
import { readLines } from '../../text/corpora.js';
import type { Document, Language } from '../../text/document.js';
import type { Sources } from '../sources.js';
import { readAddressLists } from './lists.js';

const WORD = /\p{Lu}\p{L}{4,}/gu;
const VENUE_WORD =
  /\b(?:H[oô]tel|Inn|Bar|Caf[eé]|Restaurant|Grill|Kitchen|Ban(?:k|co|que)|Mus[eé]|Library|School|College|Universi|Hospital|Clinic|Church|Cent(?:er|re|ro)|Office|Building|House|Hall|Embassy|Ministry|Department|Station|Market|Store|Theat|Club|Institut)/;

const isNumbered = (value: string): boolean => /\d/.test(value) && /\p{L}{3}/u.test(value);

/** Real addresses, whole or recombined. They are too few to repeat unchanged: the model would learn them by heart. */
export class RealAddresses {
  readonly #random: Random;
  readonly #american: string[];
  readonly #world: string[];
  readonly #dialogue: string[];
  readonly #spanish: string[];
  readonly #venues: string[];

  constructor({ corpora, random }: Sources) {
    const [american = [], world = []] = readAddressLists(corpora).map(({ fitted }) => fitted);
    this.#random = random;
    this.#american = american;
    this.#world = world;
    this.#dialogue = readSpans(corpora, 'en.sgd.devtest', 'STREET_ADDRESS').filter(isNumbered);
    this.#spanish = readSpans(corpora, 'es.meddocan.train', 'STREET_ADDRESS').filter(isNumbered);
    this.#venues = ['en.sgd.devtest', 'en.few-nerd.part', 'es.ancora.devtest', 'fr.winer.train']
      .flatMap((name) => [...readSpans(corpora, name, 'ORGANIZATION'), ...readSpans(corpora, name, 'LOCATION')])
      .filter((name) => /^\p{Lu}[^,]* [^,]*$/u.test(name) && VENUE_WORD.test(name));
  }

  /** The name of a shop, a hotel, an office or the like. */
  venue(): string {
    const random = this.#random;
    const [first = ''] = random.pick(this.#world).split('\n');
    return random.chance(0.25) && !/\d/.test(first) ? first : random.pick(this.#venues);
  }

  /** The lines of one address. `name` gives a word that a street could be named for. */
  lines(language: Language, name: () => string): string[] {
    const random = this.#random;
    const rows = this.#rows(language);
    const split = (row: string) => row.split(row.includes('\n') ? '\n' : /, (?![A-Z]{2}\b|\d+\b(?! \p{L}))/u);
    const lines = split(random.pick(rows));
    if (random.chance(0.08)) return lines;
    const other = split(random.pick(rows));
    if (lines.length > 1 && other.length > 1 && random.chance(0.4)) {
      if (random.chance(0.6)) lines[0] = other[0] ?? '';
      else lines.splice(-1, 1, ...other.slice(-1));
    }
    const swap = (word: string) => {
      const swapped = random.chance(0.5) ? name() : random.pick(random.pick(rows).match(WORD) ?? [word]);
      return word === word.toUpperCase() ? swapped.toUpperCase() : swapped;
    };
    return lines.map((line) =>
      line
        .replace(WORD, (word) => (random.chance(rows === this.#world ? 0.3 : 0.15) ? swap(word) : word))
        .replace(/[1-9](?!\d?(?:st|nd|rd|th)\b)/gi, () => String(1 + random.below(9))),
    );
  }

  #rows(language: Language): string[] {
    const draw = this.#random.next();
    if (language === 'en') return draw < 0.42 ? this.#american : draw < 0.5 ? this.#dialogue : this.#world;
    if (language === 'es' && draw < 0.4) return this.#spanish;
    return draw < 0.85 ? this.#world : this.#american;
  }
}

function readSpans(corpora: string, name: string, label: string): string[] {
  const values = readLines(join(corpora, 'train', `${name}.jsonl`))
    .filter((line) => line.includes(label))
    .flatMap((line) => {
      const { text, spans }: Document = JSON.parse(line);
      return spans.filter(({ type }) => type === label).map(({ start, end }) => text.slice(start, end));
    });
  return [...new Set(values)];
}
