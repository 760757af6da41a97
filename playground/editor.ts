import { byId, create, withSpans } from './dom.js';
import { colourOf, type Entity } from './entity.js';

/** Keeps the entities that an edit did not touch in step with their text, until the next answer comes. */
function carriedOver(entities: readonly Entity[], before: string, after: string): Entity[] {
  const shorter = Math.min(before.length, after.length);
  let [head, tail] = [0, 0];
  while (head < shorter && before[head] === after[head]) head++;
  while (head + tail < shorter && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  const growth = after.length - before.length;
  return entities.flatMap((entity) => {
    if (entity.end <= head) return [entity];
    if (entity.start < before.length - tail) return [];
    return [{ ...entity, start: entity.start + growth, end: entity.end + growth }];
  });
}

/** A plain text area, over a copy of its text that carries the highlights. */
export class Editor {
  readonly #input = byId('text', 'textarea');
  readonly #backdrop = byId('highlights', 'div');
  #painted = '';
  #entities: readonly Entity[] = [];

  constructor(onEdit: () => void, onSelect: (index: number) => void) {
    this.#input.oninput = () => {
      this.highlight(carriedOver(this.#entities, this.#painted, this.text));
      onEdit();
    };
    const selectAtCaret = (): void => {
      const caret = this.#input.selectionStart;
      const index = this.#entities.findIndex(({ start, end }) => start <= caret && caret <= end);
      if (index >= 0) onSelect(index);
    };
    this.#input.onclick = selectAtCaret;
    this.#input.onkeyup = selectAtCaret;
  }

  get text(): string {
    return this.#input.value;
  }

  set text(text: string) {
    this.#input.value = text;
    this.highlight([]);
  }

  focus(): void {
    this.#input.focus();
  }

  highlight(entities: readonly Entity[]): void {
    [this.#entities, this.#painted] = [entities, this.text];
    // A final line break takes no room outside a text area, unless something follows it.
    this.#backdrop.replaceChildren(
      withSpans(`${this.text}\n`, entities, (part, { type }) => create('mark', { className: colourOf(type) }, part)),
    );
  }
}
