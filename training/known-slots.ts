import { COMMON_GIVEN_NAME, COMMON_SURNAME, ORDINARY } from '../src/detect/names/lexicon.js';
import { hashOf } from '../src/text/characters.js';
import { capitalise, type Kind } from './example.js';
import type { Gazetteer } from './gazetteer.js';
import type { Slots } from './grammar.js';
import type { Random } from './random.js';
import { factOf, type Vocabulary, type Word } from './word.js';

const UNRANKED = 400_000;

/** The slots that are filled with real places, bodies and people, the better known more often. */
export function knownSlots(vocabulary: Vocabulary, gazetteer: Gazetteer, random: Random): Slots {
  const wordOf = (spelling = ''): Word | undefined => vocabulary.get(hashOf(spelling));
  const rankOf = (spelling = ''): number => wordOf(spelling)?.vector?.rank ?? UNRANKED;

  function listed(kind: Kind, phrases: string[]): Slots[string] {
    const pool = [...new Set(phrases)]
      .filter((phrase) => /^\p{L}{3}[\p{L} -]*$/u.test(phrase) && !/ (?:of|for) /.test(phrase))
      .filter((phrase) => !isMostlyPerson(wordOf(phrase)))
      .map((phrase) => ({ phrase, rank: Math.max(...phrase.split(/[ -]/).map(rankOf)) * phrase.split(' ').length }))
      .sort((a, b) => a.rank - b.rank);
    return { kind, make: () => random.pickEarly(pool).phrase };
  }

  /** Words whose vectors say what they are, whether or not a list does. */
  function mostly(kind: Kind, share: number): Slots[string] {
    const pool = [...vocabulary.values()]
      .filter((word) => word.spelling.length > 2 && !(word.traits & ORDINARY) && factOf(word, `${kind}Share`) > share)
      .filter(
        (word) => kind === 'person' || (factOf(word, 'personShare') < 0.15 && !(word.traits & COMMON_GIVEN_NAME)),
      );
    return { kind, make: () => capitalise(random.pickEarly(pool).spelling) };
  }

  const figures = gazetteer.figure.filter(
    (name) => /^\p{Lu}\p{Ll}+ \p{Lu}\p{Ll}+$/u.test(name) && !((wordOf(name.split(' ')[0])?.traits ?? 0) & ORDINARY),
  );
  return {
    notable: mostly('person', 0.85),
    locality: mostly('place', 0.6),
    entity: mostly('thing', 0.6),
    village: listed('place', gazetteer.town),
    land: listed('place', gazetteer.land),
    body: listed('thing', gazetteer.body),
    proper: listed(
      'thing',
      gazetteer.proper.filter((phrase) => /^\p{Lu}/u.test(phrase) && rankOf(phrase.split(' ')[0]) < 60_000),
    ),
    people: listed(
      'none',
      gazetteer.people.filter((phrase) => !phrase.includes(' ')),
    ),
    calling: listed(
      'none',
      gazetteer.role.filter((role) => isOnlyRole(wordOf(role))),
    ),
    figure: { kind: 'person', make: () => random.pick(figures) },
  };
}

const isMostlyPerson = (word: Word | undefined): boolean => word !== undefined && factOf(word, 'personShare') > 0.6;

const isOnlyRole = (word: Word | undefined): boolean =>
  word !== undefined &&
  !(word.traits & (COMMON_GIVEN_NAME | COMMON_SURNAME)) &&
  ['modifier', 'noun', 'venue'].every((sense) => factOf(word, sense) === 0);
