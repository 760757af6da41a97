import { dropCaptionedValues } from './addresses/proven-values.js';
import type { Entity } from './entity.js';
import type { CueReader } from './recognizers/cue-reader.js';
import type { Recognizer } from './recognizers/recognizer.js';
import { runRecognizer } from './recognizers/run.js';
import { TokenizedField } from './tokenized-field.js';

/** RE2 is linear for each match, but some patterns read to the end of the text for every one. */
const INLINE_BUDGET_MS = 1000;
const INLINE_MS_PER_FIELD = 0.02;
const INLINE_MS_PER_CHARACTER = 0.001;
const MAX_LENGTH_AFTER_KEY = 200;

/** Runs the recognizers of one call on its fields. Those that came with the request share a budget of time. */
export class FieldExaminer {
  readonly #readers: readonly CueReader[];
  readonly #thresholds: ReadonlyMap<Recognizer, number>;
  #budgetMs = INLINE_BUDGET_MS;

  constructor(readers: readonly CueReader[], thresholds: ReadonlyMap<Recognizer, number>) {
    this.#readers = readers;
    this.#thresholds = thresholds;
  }

  /** Adds entities to `found`, with offsets into the normalised text. They may overlap. */
  examine(tokenized: TokenizedField, found: Entity[]): void {
    const { text, fieldName } = tokenized;
    this.#budgetMs += INLINE_MS_PER_FIELD + text.length * INLINE_MS_PER_CHARACTER;
    for (const reader of this.#readers) this.#run(reader, tokenized, found);
    dropCaptionedValues(text, found);
    if (found.length > 0 || fieldName === undefined || text.length > MAX_LENGTH_AFTER_KEY) return;

    // Some patterns need the key in the same text as the value, as `"ssn_last4": "8027"` does.
    const key = fieldName.slice(fieldName.lastIndexOf('.') + 1);
    for (const reader of this.#readers) {
      const mentioned = reader.mentionedIn(key);
      if (mentioned.size === 0) continue;
      const opening = `"${key}": "`;
      const member = new TokenizedField({ text: `${opening}${text}"` });
      // The finder of names reads a field's name itself.
      for (const entity of this.#run(reader, member, [], (one) => mentioned.has(one) && one.type !== 'PERSON')) {
        const { start, end } = member.normalized.toOriginal(entity);
        const inValue = { start: start - opening.length, end: end - opening.length };
        if (inValue.start >= 0 && inValue.end <= text.length) found.push({ ...entity, ...inValue });
      }
    }
  }

  #run(reader: CueReader, tokenized: TokenizedField, found: Entity[], runs?: (one: Recognizer) => boolean): Entity[] {
    for (const [recognizer, cues] of reader.read(tokenized)) {
      const threshold = this.#thresholds.get(recognizer);
      if (threshold === undefined || runs?.(recognizer) === false) continue;
      const started = recognizer.inline ? performance.now() : 0;
      runRecognizer({ recognizer, tokenized, cues, threshold, deadline: started + this.#budgetMs, found });
      if (recognizer.inline) this.#budgetMs -= performance.now() - started;
    }
    return found;
  }
}
