import type { UnmaskResponse } from '../client.js';
import { byId, create, withSpans } from './dom.js';
import { colourOf, type Entity } from './entity.js';

const MAX_SUGGESTIONS = 8;

const literally = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');

/** The way back: a model's reply, and what the user reads. */
export class Reply {
  readonly #input = byId('reply', 'textarea');
  readonly #restored = byId('restored', 'div');
  readonly #note = byId('reply-note', 'p');
  readonly #onEdit: () => void;
  #typeOfValue = new Map<string, string>();

  constructor(onEdit: () => void) {
    this.#onEdit = onEdit;
    this.#input.oninput = onEdit;
  }

  get text(): string {
    return this.#input.value;
  }

  set text(text: string) {
    this.#input.value = text;
  }

  /** Offers the placeholders of the text that was masked. */
  offer(source: string, entities: readonly Entity[]): void {
    this.#typeOfValue = new Map(entities.map(({ start, end, type }) => [source.slice(start, end), type]));
    const held = new Map(entities.flatMap(({ placeholder, type }) => (placeholder ? [[placeholder, type]] : [])));
    const buttons = [...held].slice(0, MAX_SUGGESTIONS).map(([placeholder, type]) => {
      const onclick = (): void => this.#insert(placeholder);
      return create('button', { className: colourOf(type), ariaLabel: `Insert ${placeholder}`, onclick }, placeholder);
    });
    const row = byId('placeholders', 'div');
    // Replacing the same buttons would take the focus from one.
    if (row.textContent !== buttons.map(({ textContent }) => textContent).join('')) row.replaceChildren(...buttons);
  }

  show({ text, unresolved }: UnmaskResponse<{ text: string }>): void {
    const values = [...this.#typeOfValue.keys()].filter((value) => text.includes(value));
    const pattern = new RegExp(
      values
        .sort((a, b) => b.length - a.length)
        .map(literally)
        .join('|'),
      'g',
    );
    const found = values.length ? [...text.matchAll(pattern)] : [];
    const spans = found.map(({ 0: value, index }) => ({ start: index, end: index + value.length }));
    const mark = (value: string): Node =>
      create('mark', { className: colourOf(this.#typeOfValue.get(value) ?? '') }, value);
    this.#restored.replaceChildren(withSpans(text, spans, mark));
    this.#restored.normalize();
    this.#note.textContent = unresolved.length ? `Not restored from this session: ${unresolved.join(', ')}` : '';
  }

  clear(reason = ''): void {
    this.#restored.replaceChildren();
    this.#note.textContent = reason;
  }

  #insert(placeholder: string): void {
    this.#input.setRangeText(placeholder, this.#input.selectionStart, this.#input.selectionEnd, 'end');
    this.#input.focus();
    this.#onEdit();
  }
}
