import type { Language, Part } from '../../text/document.js';
import type { Forms, Slots } from '../grammar.js';
import type { Sources } from '../sources.js';
import { arabicNames, attachPrefixes, withoutHamza } from './arabic.js';
import { chineseNames } from './chinese.js';
import { hindiNames, hinglishNames } from './hindi.js';
import { japaneseNames } from './japanese.js';
import { agreeParticles, koreanNames } from './korean.js';
import { latinNames, mix, type Names, slotsOf } from './pools.js';
import { romanise } from './romanise.js';
import { russianSupport } from './russian.js';

export interface ScriptSupport {
  slots: Slots;
  forms: Forms;
  /** Mends what depends on neighbouring parts, once the whole text is written. */
  finish(parts: Part[]): Part[];
}

function ownSupport(sources: Sources, language: Language): (Partial<ScriptSupport> & { slots: Slots }) | undefined {
  const { random } = sources;
  const people = (names: (from: Sources) => Names) => slotsOf('PERSON', names(sources));
  switch (language) {
    case 'ar':
      return {
        slots: people(arabicNames),
        finish: (parts) => (random.chance(0.2) ? withoutHamza(attachPrefixes(parts)) : attachPrefixes(parts)),
      };
    case 'ko':
      return { slots: people(koreanNames), finish: agreeParticles };
    case 'ja':
      return { slots: people(japaneseNames) };
    case 'zh':
      return { slots: people(chineseNames) };
    case 'hi':
      return { slots: people(hindiNames) };
    case 'hi-Latn':
      return {
        slots: people(hinglishNames),
        finish: (parts) => parts.map((part) => ({ ...part, text: romanise(part.text, random) })),
      };
    case 'ru':
      return russianSupport(sources);
    default:
      return undefined;
  }
}

/** Names, word forms and agreement for a language that has its own script. `$latin` is a name in Latin letters. */
export function scriptSupport(sources: Sources, language: Language): ScriptSupport | undefined {
  const own = ownSupport(sources, language);
  if (!own) return undefined;
  const { random } = sources;
  const { given, surname } = latinNames(sources);
  const slots = {
    ...slotsOf('PERSON', { latin: mix(random, [2, () => `${given()} ${surname()}`], [1, given]) }),
    ...own.slots,
  };
  return { forms: {}, finish: (parts) => parts, ...own, slots };
}
