import { capitalised } from '../../../src/text/characters.js';
import { readList } from '../../text/corpora.js';
import type { Sources } from '../sources.js';
import { foreignNames } from './foreign.js';
import { corpusValues, type Draw, fakerNames, latinNames, mix, type Names, ruleDraws } from './pools.js';
import { romaniseName } from './romanise.js';
import { toDevanagari } from './transliterate.js';

/** Devanagari names, from the grammar's rules and Faker's lists. */
function nativeNames(sources: Sources): { given: Draw; surname: Draw } {
  const { random } = sources;
  const rule = ruleDraws(random, 'hi');
  const draw = (common: string, kind: 'first' | 'last'): Draw => {
    const listed = fakerNames(sources, kind, /^(?:hi|mr|ne)_/).filter((name) => /^[\u0900-\u0963]+$/.test(name));
    return mix(random, [3, rule(common)], [1, () => random.pick(listed)]);
  };
  return { given: draw('commongiven', 'first'), surname: draw('family', 'last') };
}

function combine({ random }: Sources, simple: Omit<Names, 'full' | 'name'>, middle: Draw): Names {
  const { given, surname, foreign, initial } = simple;
  const full = mix(
    random,
    [15, () => `${given()} ${surname()}`],
    [3, () => `${given()} ${middle()} ${surname()}`],
    [2, () => `${given()} ${middle()}`],
    [1, () => `${initial()} ${initial()} ${surname()}`],
  );
  return { ...simple, full, name: mix(random, [8, full], [9, given], [1, surname], [2, foreign]) };
}

export function hindiNames(sources: Sources): Names {
  const rule = ruleDraws(sources.random, 'hi');
  const attested = corpusValues(sources, /^hi\.multiconer/, 'PERSON', /^[\u0900-\u0963]{3,} [\u0900-\u0963]{3,}$/);
  const foreign = foreignNames(sources, toDevanagari, attested, ' ');
  return combine(sources, { ...nativeNames(sources), foreign, initial: rule('initial') }, rule('middle'));
}

export function hinglishNames(sources: Sources): Names {
  const { corpora, random } = sources;
  const native = nativeNames(sources);
  const latin = latinNames(sources);
  const romanised = (draw: Draw) => () => capitalised(romaniseName(draw()));
  const firsts = fakerNames(sources, 'first', /^en_IN/);
  const lasts = readList(corpora, 'last-india-instate')
    .filter(([name = '', count]) => name.length > 3 && Number(count) > 100)
    .sort((one, other) => Number(other[1]) - Number(one[1]))
    .map(([name = '']) => capitalised(name));
  return combine(
    sources,
    {
      given: mix(random, [6, romanised(native.given)], [2, () => random.pick(firsts)], [2, latin.given]),
      surname: mix(random, [2, romanised(native.surname)], [1, () => random.pickEarly(lasts)]),
      foreign: mix(random, [1, latin.given], [1, () => `${latin.given()} ${latin.surname()}`]),
      initial: () => `${random.pick('ABDGJKMNPRSV')}.`,
    },
    romanised(ruleDraws(random, 'hi')('middle')),
  );
}
