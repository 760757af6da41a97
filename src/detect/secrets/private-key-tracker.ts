import type { Finding } from '../search.js';

const KEY_BEGINS = /-----BEGIN [A-Z\d ]*PRIVATE KEY(?: BLOCK)?-----/;
const KEY_HEADER = /^\s*$|\b(?:Proc-Type|DEK-Info|Version|Comment): /;
/** A line of a key, after whatever the logger put before it. */
const KEY_LINE = /(?<![\w+/=])[A-Za-z\d+/=]+(?=\s*$)/;
const FULL_KEY_LINE = 40;

/** Follows a private key from chunk to chunk, since a stream gives out each line before it has seen the next. */
export class PrivateKeyTracker {
  /** `ending`: the last line was short, so only a checksum may follow. */
  #state: 'outside' | 'inside' | 'ending' = 'outside';

  /** Adds the lines of keys to what the recognizers found. */
  addTo({ tokenized, field, candidates }: Finding): void {
    if (field.name !== undefined || field.role || (this.#state === 'outside' && !field.text.includes('PRIVATE KEY')))
      return;
    const text = tokenized?.text ?? field.text;
    for (const { 0: line, index } of text.matchAll(/[^\n]*\n|[^\n]+/g)) {
      if (KEY_BEGINS.test(line)) this.#state = line.includes('-----END') ? 'outside' : 'inside';
      else if (this.#state !== 'outside' && !KEY_HEADER.test(line)) {
        const found = KEY_LINE.exec(line);
        if (!found || (this.#state === 'ending' && found[0][0] !== '=')) this.#state = 'outside';
        else {
          const start = index + found.index;
          candidates.push({ type: 'SECRET', start, end: start + found[0].length, score: 1, recognizer: 'private_key' });
          if (found[0].length < FULL_KEY_LINE) this.#state = 'ending';
        }
      }
    }
  }
}
