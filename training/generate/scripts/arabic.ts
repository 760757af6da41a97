import type { Part } from '../../text/document.js';
import type { Sources } from '../sources.js';
import { foreignNames } from './foreign.js';
import { fakerNames, mix, type Names, ruleDraws } from './pools.js';
import { toArabic } from './transliterate.js';

export function arabicNames(sources: Sources): Names {
  const { random } = sources;
  const rule = ruleDraws(random, 'ar');
  const firsts = fakerNames(sources, 'first', /^ar/);
  const lasts = fakerNames(sources, 'last', /^ar/);
  const male = mix(random, [2, rule('topmale')], [7, rule('male')], [1, rule('compoundmale')]);
  const given = mix(random, [6, male], [3, rule('female')], [1, () => random.pick(firsts)]);
  const surname = mix(random, [9, rule('family')], [1, () => random.pick(lasts)]);
  const full = mix(
    random,
    [20, () => `${given()} ${surname()}`],
    [6, () => `${given()} ${male()}`],
    [5, () => `${given()} ${male()} ${surname()}`],
    [2, () => `${given()} ${male()} ${male()} ${surname()}`],
    [2, () => `${male()} بن ${male()} ${surname()}`],
    [1, () => `${male()} ${random.pick(['بن', 'بن', 'ولد'])} ${male()}`],
    [1, () => `${rule('female')()} بنت ${male()} ${surname()}`],
  );
  const attested = Array.from({ length: 2000 }, rule('worldname'));
  const foreign = foreignNames(sources, toArabic, attested, ' ');
  const byChild = () => `${random.pick(['أبو', 'ابو', 'أم'])} ${rule('male')()}`;
  return {
    given,
    surname,
    full,
    foreign,
    name: mix(random, [11, full], [6, given], [2, foreign], [1, byChild]),
    initial: () => `${random.pick('أمسعحخفنر')}. ${random.pick('بمسعحقشز')}`,
  };
}

/** The prefix ل swallows the first letter of the article. Templates write `{ل}` for it before a `$name`. */
export function attachPrefixes(parts: Part[]): Part[] {
  return parts.map((part, index) => ({
    ...part,
    text: (parts[index - 1]?.text.endsWith('{ل}') ? part.text.replace(/^ال/, 'ل') : part.text).replaceAll('{ل}', 'ل'),
  }));
}

/** Drops the hamza from alif, as hurried writers do. */
export const withoutHamza = (parts: Part[]): Part[] =>
  parts.map((part) => ({ ...part, text: part.text.replace(/[أإآ]/g, 'ا') }));
