import { classOf, DIGIT, HASH_PRIME, LETTER, mix, UNSPACED } from '../../text/characters.js';
import { AFTER_SPACE, type Tokens } from '../../text/tokens.js';
import { phraseHash, scrambled } from './lexicon.js';
import { RECORD_LENGTH, SPELLING, SPELLING_ROW_BITS, SPELLING_ROWS } from './record.js';

// Each kind of feature starts its hash from another number.
const [PREFIX, SUFFIX, TRIGRAM, LAYOUT, LEFT_PAIR, RIGHT_PAIR, ALONE] = [101, 202, 303, 404, 505, 606, 707];
const MAX_PREFIX = 4;
const MAX_SUFFIX = 5;
const MAX_LAYOUT = 8;

const rowOf = (hash: number): number => SPELLING_ROWS + (scrambled(hash) >>> (32 - SPELLING_ROW_BITS));

/** Adds the rows for a token's spelling to the record at `position`. Only tokens near those that pass the gate need them. */
export function writeSpelling(tokens: Tokens, index: number, records: Int32Array, position: number): void {
  const { text } = tokens;
  const flags = tokens.flags(index);
  const start = tokens.start(index);
  const end = tokens.end(index);
  let at = position * RECORD_LENGTH + SPELLING;
  if (flags & UNSPACED) {
    const hash = tokens.hash(index);
    const left = flags & AFTER_SPACE ? 0 : tokens.hash(index - 1);
    const right = tokens.flags(index + 1) & AFTER_SPACE ? 0 : tokens.hash(index + 1);
    records[at++] = rowOf(phraseHash(ALONE, hash));
    records[at++] = rowOf(phraseHash(phraseHash(LEFT_PAIR, left), hash));
    records[at] = rowOf(phraseHash(phraseHash(RIGHT_PAIR, hash), right));
  } else if (flags & DIGIT) {
    let layout = LAYOUT;
    for (let offset = start; offset < Math.min(end, start + MAX_LAYOUT); offset++)
      layout = Math.imul(layout ^ classOf(text.charCodeAt(offset)), HASH_PRIME);
    records[at++] = rowOf(layout);
    records[at++] = rowOf(mix(layout, text.charCodeAt(start)));
    if (flags & LETTER) records[at] = rowOf(mix(mix(SUFFIX, text.charCodeAt(end - 1)), text.charCodeAt(end - 2)));
  } else if (flags & LETTER) {
    for (let length = 1, hash = PREFIX; length <= Math.min(MAX_PREFIX, end - start); length++) {
      hash = mix(hash, text.charCodeAt(start + length - 1));
      if (length % 2 === 0) records[at++] = rowOf(hash);
    }
    for (let length = 1, hash = SUFFIX; length <= Math.min(MAX_SUFFIX, end - start); length++) {
      hash = mix(hash, text.charCodeAt(end - length));
      if (length !== 4) records[at++] = rowOf(hash);
    }
    for (let offset = start; offset + 3 < end && at < (position + 1) * RECORD_LENGTH; offset++) {
      const pair = mix(mix(TRIGRAM, text.charCodeAt(offset)), text.charCodeAt(offset + 1));
      records[at++] = rowOf(mix(pair, text.charCodeAt(offset + 2)));
    }
  }
}
