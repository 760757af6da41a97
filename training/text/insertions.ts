import type { Generator } from '../generate/generator.js';
import type { Random } from '../random.js';
import { type Language, type Part, partsOf } from './document.js';

const NAMES_MADE_ADDRESSES = 0.015;
const INSERTED_ADDRESSES = 0.025;
const INSERTED_FIGURES = 0.07;
const ADDRESSES_WITH_NEIGHBOUR = 0.12;
/** After a short word, which is mostly a preposition or the like; in Chinese and Japanese, after a comma or a particle. */
const GAP = /^|(?<=(?:^| )[\p{Ll}\p{Lo}\p{M}]{2,5} |[,:] |[,、，はをに在到])/gu;

/**
 * Puts addresses, and numbers that are none, into any text. The corpora have few of either, and from the grammars alone the
 * model would learn the sentences around an address more than the address itself.
 */
export function withInsertions(
  parts: readonly Part[],
  language: Language,
  generator: Generator,
  random: Random,
): Part[] {
  const write = (...rules: string[]): Part[] => partsOf(generator.write(language, random.pick(rules)));
  const space = language === 'zh' || language === 'ja' ? '' : ' ';

  function insert(into: Part[], inserted: Part[]): Part[] {
    const index = random.below(into.length);
    const { text = '', type } = into[index] ?? {};
    const at = random.pick([...text.matchAll(GAP)]).index;
    // Straight after a name, nothing shows where the name ends.
    if (type || (at === 0 && index > 0)) return into;
    const [opening, closing] = random.pick([
      ['', space],
      ['', space],
      ['', space],
      ['', ', '],
      ['', '. '],
      ['(', `)${space}`],
      ['"', `"${space}`],
      ['\n', '\n'],
    ]);
    return into.toSpliced(index, 1, { text: text.slice(0, at) + opening }, ...inserted, {
      text: closing + text.slice(at),
    });
  }

  let varied = parts.flatMap((part) => {
    const isReplaced =
      (part.type === 'LOCATION' || part.type === 'ORGANIZATION') && random.chance(NAMES_MADE_ADDRESSES);
    return isReplaced ? write('address', 'address', 'street') : part;
  });
  if (random.chance(INSERTED_ADDRESSES))
    varied = insert(varied, write('address', 'address', 'address', 'street', 'street'));
  if (random.chance(INSERTED_FIGURES)) varied = insert(varied, write('nonaddress'));
  return varied.flatMap((part, index) => {
    // Lists of addresses count the name of a shop or an office as the first line, and the grammars do not.
    const opensAddress = /^,?\s+$/.test(varied[index + 1]?.text ?? '') && varied[index + 2]?.type === 'STREET_ADDRESS';
    if (part.type === 'ORGANIZATION' && opensAddress) return { text: part.text, type: 'UNSURE' };
    if (part.type !== 'STREET_ADDRESS' || !random.chance(ADDRESSES_WITH_NEIGHBOUR)) return part;
    if (random.chance(0.65)) return [part, ...write('afteraddress')];
    const before = write('beforeaddress');
    return [...before, { text: before.at(-1)?.text.endsWith('\n') ? '' : ' ' }, part];
  });
}
