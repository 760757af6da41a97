import type { RecognizersResponse } from '../client.js';
import { byId, create, withSpans } from './dom.js';
import { colourOf, type Entity, replacementsIn } from './entity.js';

interface Output {
  text: string;
  entities: Entity[];
}

const STEPS: Record<string, number> = { ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1 };

/** What the model sees, what the log keeps, and why the selected entity was found. */
export class Results {
  recognizers: RecognizersResponse['recognizers'] = [];
  readonly #masked = byId('masked', 'div');
  readonly #redacted = byId('redacted', 'div');
  readonly #inspector = byId('inspector', 'div');
  #entities: readonly Entity[] = [];
  #selected = 0;

  show(masked: Output, redacted: Output): void {
    this.#entities = masked.entities;
    this.#fill(this.#masked, masked);
    this.#fill(this.#redacted, redacted);
    this.#markSelected(this.#selected < masked.entities.length ? this.#selected : 0);
  }

  clear(): void {
    this.show({ text: '', entities: [] }, { text: '', entities: [] });
  }

  /** Also brings the entity into view in each pane, without moving the page. */
  select(index: number): void {
    this.#markSelected(index);
    for (const mark of document.querySelectorAll('.scroller [aria-current]')) {
      const scroller = mark.closest('.scroller');
      if (!scroller || scroller.contains(document.activeElement)) continue;
      const offset = mark.getBoundingClientRect().top - scroller.getBoundingClientRect().top;
      if (offset < 0 || offset > scroller.clientHeight - mark.clientHeight) {
        scroller.scrollTop += offset - scroller.clientHeight / 2;
      }
    }
  }

  #markSelected(index: number): void {
    this.#selected = index;
    for (const pane of [byId('highlights', 'div'), this.#masked, this.#redacted]) {
      for (const [at, mark] of pane.querySelectorAll<HTMLElement>('.kind').entries()) {
        mark.ariaCurrent = at === index ? 'true' : null;
        // A pane is one stop for the Tab key, however many entities it holds.
        if (mark instanceof HTMLButtonElement) mark.tabIndex = at === index ? 0 : -1;
      }
    }
    const entity = this.#entities[index];
    this.#inspector.replaceChildren(...(entity ? this.#describe(entity) : []));
  }

  #fill(pane: HTMLElement, { text, entities }: Output): void {
    const hadFocus = pane.contains(document.activeElement);
    const focus = (index: number): void => pane.querySelectorAll('button')[index]?.focus();
    const button = (part: string, { type }: Entity, index: number): Node => {
      const onkeydown = (event: KeyboardEvent): void => {
        const step = STEPS[event.key];
        if (!step) return;
        event.preventDefault();
        focus(index + step);
      };
      const select = (): void => this.select(index);
      return create('button', { className: colourOf(type), onclick: select, onfocus: select, onkeydown }, part);
    };
    pane.replaceChildren(text && withSpans(text, replacementsIn(text, entities), button));
    pane.normalize();
    if (hadFocus) focus(this.#selected);
  }

  #describe({ type, recognizer, score }: Entity): Node[] {
    const listed = this.recognizers.find(({ name }) => name === recognizer);
    const fact = (label: string, ...value: (Node | string)[]): Node =>
      create('span', { className: 'fact' }, create('span', { className: 'quiet' }, `${label} `), ...value);
    return [
      create('mark', { className: colourOf(type) }, type),
      fact('Recognizer', create('code', {}, recognizer)),
      fact('Score', create('meter', { value: score, ariaHidden: 'true' }), create('code', {}, score.toFixed(2))),
      create('span', { className: 'quiet description' }, listed?.description ?? ''),
    ];
  }
}
