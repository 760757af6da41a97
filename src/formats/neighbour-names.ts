import type { Piece } from '../detect/tokenized-field.js';

const NAMES_A_VALUE = /(?:^|\.)(?:name|key|field|label)$/i;
const IS_THE_VALUE = /(?:^|\.)values?$/i;
const IS_HEADER_LIST = /headers$/i;
const PART_OF_PASSWORD =
  /pass(?:word|phrase)s?\.(?:old|new|current|confirm\w*|plain\w*|hash)$|(?:credentials?|auth|smtp|login)\.pass$/i;
const LIKE_A_NAME = /^[A-Za-z][\w .-]{0,47}$/;

function nameFor(field: string, before: Piece | undefined): string | undefined {
  if (PART_OF_PASSWORD.test(field)) return 'password';
  const isPair =
    (before?.field === field && IS_HEADER_LIST.test(field)) ||
    (IS_THE_VALUE.test(field) && NAMES_A_VALUE.test(before?.field ?? ''));
  return before && isPair && LIKE_A_NAME.test(before.text) ? before.text : undefined;
}

/**
 * Gives a value the name that stands beside it rather than above it: `{"name": "password", "value": "…"}`, or
 * `"rawHeaders": ["Cookie", "…"]`. The pieces must be in the order of their document.
 */
export class NeighbourNames {
  #before: Piece | undefined;

  fieldOf(piece: Piece): string | undefined {
    const { field, isNamed } = piece;
    if (field === undefined || isNamed) return field;
    const name = nameFor(field, this.#before);
    this.#before = name === undefined ? piece : undefined;
    return name ?? field;
  }
}
