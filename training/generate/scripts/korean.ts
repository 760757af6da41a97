import type { Part } from '../../text/document.js';
import type { Sources } from '../sources.js';
import { foreignNames } from './foreign.js';
import { corpusValues, fakerNames, mix, type Names, ruleDraws } from './pools.js';
import { finalOf, toHangul } from './transliterate.js';

export function koreanNames(sources: Sources): Names {
  const { random } = sources;
  const rule = ruleDraws(random, 'ko');
  const listed = fakerNames(sources, 'first', /^ko/);
  const given = mix(random, [4, rule('commongiven')], [2, () => random.pick(listed)], [5, rule('builtgiven')]);
  const surname = mix(random, [1, rule('topfamily')], [1, rule('family')]);
  const full = mix(
    random,
    [40, () => surname() + given()],
    [1, () => `${surname()} ${given()}`],
    [1, () => surname() + given().slice(-1)],
  );
  const attested = corpusValues(sources, /^ko\./, 'PERSON', /^[가-힣]{2,}(?: [가-힣]{2,})+$/);
  const foreign = foreignNames(sources, toHangul, attested, ' ');
  return {
    given,
    surname,
    full,
    foreign,
    name: mix(random, [13, full], [4, given], [3, foreign]),
    initial: () => surname() + random.pick(['모', '모', '○○', 'OO', `*${given().slice(-1)}`]),
  };
}

const RIEUL = 8;

function agree(before: string, closed: string, open: string): string {
  const last = /[\p{L}\d](?=[^\p{L}\d]*$)/u.exec(before)?.[0] ?? '';
  if (!/[가-힣]/.test(last)) return /[013678lmn]/i.test(last) ? closed : open;
  const final = finalOf(last);
  return final === 0 || (final === RIEUL && closed.startsWith('으')) ? open : closed;
}

/** Settles each `{은/는}`: the first wording follows a consonant, and the second a vowel. */
export function agreeParticles(parts: Part[]): Part[] {
  let before = '';
  return parts.flatMap((part) => {
    const text = part.text.replace(/\{([가-힣]+)\/([가-힣]*)\}/g, (_, closed, open, at) =>
      agree(before + part.text.slice(0, at), closed, open),
    );
    before = (before + text).slice(-8);
    return text ? [{ ...part, text }] : [];
  });
}
