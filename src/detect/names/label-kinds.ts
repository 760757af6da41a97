import { WORDS } from '#generated/words.js';
import { gistOf } from '../../formats/tables/headings.js';
import { memoized } from '../../support/memoized.js';
import { classAt, fold, UNSPACED } from '../../text/characters.js';
import { anyOf, either } from '../../text/patterns.js';

/**
 * What a label says of its value. `person`: it is a name (`last_name`). `role`: it is a name if it looks like one
 * (`Customer`). `name`: it names somebody or something. `thing`: it names something else (`fileName`).
 */
export type LabelKind = 'person' | 'role' | 'name' | 'thing' | 'title';

/** Turns `customer.firstName` and `"customer": {"first_name` alike into `customer first name`. */
const toWords = (label: string): string =>
  fold(label.replace(/(?<=[a-z])(?=[A-Z])/g, ' '))
    .replace(/[\s!-`{-¿”]+/g, ' ')
    .trim();

const words = WORDS.name;
const ROLES = [...words.roles, ...words.keyRoles];
const anyLabel = (labels: readonly string[]): string => anyOf(labels.map(toWords));
const ROLE = anyLabel(ROLES);

/** Matches a text whose last words are one of the labels or patterns. Scripts without spaces need no space before. */
function endingIn(labels: readonly string[], ...patterns: string[]): RegExp {
  const unspaced = labels.filter((label) => classAt(label, 0) === UNSPACED);
  return new RegExp(`(?:(?:^| )${either(anyLabel(labels), ...patterns)}|${anyLabel(unspaced)})$`);
}

// Programs build their keys from English words, so these patterns put the lists together as English does.
const OF_THING = endingIn(words.thingLabels, `${anyLabel(words.thingQualifiers)}s? ?(?:full )?name`);
const THING_KEY = endingIn(words.thingKeys);
const PERSONAL = endingIn(
  words.labels,
  `(?:${anyLabel(words.personalQualifiers)}|${ROLE}(?: ?s)?) ?names?`,
  `name (?:of (?:the )?${ROLE}|given|family|first|last)`,
);
const TECHNICAL_ROLE = endingIn([], `${anyLabel(words.technicalRoles)}(?: ?s)? ?name`);
const OF_ACCOUNT = endingIn([], `${anyLabel(words.accountQualifiers)}s? name`);
const PERHAPS_PERSONAL = endingIn([...ROLES, ...words.rolePhrases, ...words.formLabels], `${ROLE}s`);
const BARE_NAME = endingIn(words.looseLabels, 'names');
const MAX_CACHED = 2000;

export const isRole = (word: string): boolean => ROLES.includes(word.toLowerCase());

/** The kind of a label in a text, given with the few words before it. */
export function kindOfLabel(label: string): LabelKind | undefined {
  const plain = toWords(label);
  if (OF_THING.test(plain)) return 'thing';
  if (TECHNICAL_ROLE.test(plain) || OF_ACCOUNT.test(plain)) return 'role';
  if (PERSONAL.test(plain)) return 'person';
  if (PERHAPS_PERSONAL.test(plain)) return 'role';
  return BARE_NAME.test(plain) ? 'name' : undefined;
}

/** The kind of a JSON key or a column header, after its parent's. */
export const kindOfField = memoized(
  (field: string) =>
    kindOfLabel(gistOf(field).slice(-80)) ??
    kindOfLabel(field.slice(-80)) ??
    (THING_KEY.test(toWords(field)) ? 'thing' : undefined),
  MAX_CACHED,
);
