import { capitalised } from '../../src/text/characters.js';
import type { Random } from '../random.js';
import type { Corpus } from './corpora.js';
import type { Language, Part } from './document.js';

const WORD = /\p{L}+/gu;
const MID_SENTENCE_WORD = /(?<=[\p{L},] )\p{L}+/gu;
const SMALL_WORD = /^(?:d[aeiou]s?|de[lnmr]|dell[ao]|van|von|the|of|and|und|en|het|la|le|el|y|e|et|für)$/;

export const isLowerCased = ({ name }: Corpus): boolean => /multiconer|massive/.test(name);

/** Puts capitals back into the corpora that were published in lower case, as the other corpora of the language write each word. */
export class CaseRestorer {
  /** By language and word in lower case: how often it has each spelling. */
  readonly #spellings = new Map<string, Map<string, number>>();

  constructor(corpora: readonly Corpus[]) {
    for (const { language, documents } of corpora.filter((corpus) => !isLowerCased(corpus))) {
      for (const word of documents.flatMap(({ text }) => text.match(MID_SENTENCE_WORD) ?? [])) {
        const key = `${language} ${word.toLowerCase()}`;
        const counts = this.#spellings.get(key) ?? new Map<string, number>();
        this.#spellings.set(key, counts.set(word, (counts.get(word) ?? 0) + 1));
      }
    }
  }

  restore(parts: readonly Part[], language: Language): Part[] {
    return parts.map(({ text, type }, order) => {
      const restored = text.replace(WORD, (word, offset: number) => {
        const counts = [...(this.#spellings.get(`${language} ${word}`) ?? [])];
        const usual = counts.sort((a, b) => b[1] - a[1])[0]?.[0];
        const isAcronym = usual !== undefined && type !== 'PERSON' && usual === word.toUpperCase();
        if (isAcronym) return usual;
        if (order === 0 && offset === 0) return capitalised(word);
        if (type === 'PERSON') return offset > 0 && SMALL_WORD.test(word) ? word : capitalised(word);
        // These corpora also label common nouns, such as `stadium`, as places and products.
        if (type && type !== 'OTHER' && text.includes(' ')) return SMALL_WORD.test(word) ? word : capitalised(word);
        const isRareNoun = language === 'de' && !/(?:te|ten|end|ische[nmrs]?|liche[nmrs]?|ert|iert)$/.test(word);
        return usual ?? (type || isRareNoun ? capitalised(word) : word);
      });
      return { text: restored, type };
    });
  }
}

/** People type in lower case, shout, and capitalise headings. */
export function varyCase(parts: readonly Part[], random: Random): Part[] {
  const draw = random.next();
  return parts.map(({ text, type }) => {
    if (draw < 0.08) return { text: text.toLowerCase(), type };
    if (draw < 0.095) return { text: text.toUpperCase(), type };
    if (draw < 0.105) return { text: text.replace(WORD, capitalised), type };
    if (draw < 0.115 && type) return { text: text.toLowerCase(), type };
    return { text: draw < 0.122 && type ? text.toUpperCase() : text, type };
  });
}
