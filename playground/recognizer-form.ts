import type { DetectRequest } from '../client.js';
import { byId, counted } from './dom.js';
import type { Entity } from './entity.js';

type Recognizer = NonNullable<DetectRequest['recognizers']>[number];

const NAME = 'my_recognizer';
const EXAMPLE_LINE = 'Parcel PX-204817 is in locker 12.';

/** One custom recognizer, which goes with each call and is never stored. */
export class RecognizerForm {
  readonly #type = byId('custom-type', 'input');
  readonly #pattern = byId('custom-pattern', 'input');
  readonly #context = byId('custom-context', 'input');
  readonly #score = byId('custom-score', 'input');
  readonly #note = byId('custom-note', 'p');

  /** `onExample` gets a line that the example finds something in. */
  constructor(onChange: () => void, onExample: (line: string) => void) {
    for (const input of [this.#type, this.#pattern, this.#context, this.#score]) input.oninput = onChange;
    byId('custom-example', 'button').onclick = () => {
      for (const input of [this.#type, this.#pattern, this.#context, this.#score]) input.value = input.placeholder;
      onExample(EXAMPLE_LINE);
    };
  }

  /** Nothing until there is a pattern. */
  get recognizer(): Recognizer | undefined {
    if (!this.#pattern.value) return undefined;
    const type = (this.#type.value.trim() || this.#type.placeholder).toUpperCase().replace(/[\s-]+/g, '_');
    const score = Number(this.#score.value || this.#score.placeholder);
    const context = this.#context.value.split(',').flatMap((word) => word.trim() || []);
    return { name: NAME, type, patterns: [{ regex: this.#pattern.value, score }], ...(context.length && { context }) };
  }

  /** `refusal` is the service's message, if it would not run the recognizer. */
  report(entities: readonly Entity[], refusal?: string): void {
    const found = entities.filter(({ recognizer }) => recognizer === NAME).length;
    const outcome = this.recognizer ? `Found ${counted(found, 'entity', 'entities')}.` : '';
    this.#note.classList.toggle('problem', refusal !== undefined);
    this.#note.textContent = refusal
      ? `Left out. ${refusal.replace(/^recognizers\[0\]\.?(?:patterns\[0\]\.)?/, '')}`
      : outcome;
  }
}
