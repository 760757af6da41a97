import type { RecognizersResponse } from '../client.js';
import { byId, create } from './dom.js';
import { colourOf, type Entity } from './entity.js';

interface EntityType {
  isDefault: boolean;
  description: string;
}

const searchable = (text: string): string => text.toLowerCase().replaceAll('_', ' ').trim();

/** Switches for the types: those found or changed come first, and a search reaches the rest. */
export class TypePicker {
  readonly #search = byId('type-search', 'input');
  readonly #types = new Map<string, EntityType>();
  readonly #chosen = new Map<string, boolean>();
  readonly #counts = new Map<string, number>();
  readonly #onChange: () => void;

  constructor(onChange: () => void) {
    this.#onChange = onChange;
    this.#search.oninput = () => {
      byId('more-types', 'details').open = this.#search.value !== '';
      this.#render();
    };
  }

  offer(recognizers: RecognizersResponse['recognizers']): void {
    this.#types.clear();
    for (const { type, enabled, description = '' } of recognizers.toSorted((a, b) => a.type.localeCompare(b.type))) {
      const known = this.#types.get(type);
      this.#types.set(type, {
        isDefault: enabled || Boolean(known?.isDefault),
        description: known ? `${known.description}\n${description}` : description,
      });
    }
    this.#search.placeholder = `Search all ${this.#types.size} types`;
    this.#render();
  }

  /** Nothing while every switch is as the service has it. */
  get entities(): string[] | undefined {
    const isChanged = [...this.#chosen].some(([type, isOn]) => isOn !== this.#types.get(type)?.isDefault);
    return isChanged ? [...this.#types.keys()].filter((type) => this.#isOn(type)) : undefined;
  }

  reset(): void {
    this.#chosen.clear();
    this.#search.value = '';
    this.#render();
  }

  count(entities: readonly Entity[]): void {
    this.#counts.clear();
    for (const { type } of entities) this.#counts.set(type, (this.#counts.get(type) ?? 0) + 1);
    const enforced = [...this.#counts.keys()].filter((type) => this.#chosen.get(type) === false);
    byId('type-note', 'p').textContent = enforced.length
      ? `Still found: ${enforced.join(', ')}. The service's settings or your recognizer ask for it.`
      : '';
    this.#render();
  }

  #isOn(type: string): boolean {
    return this.#chosen.get(type) ?? Boolean(this.#types.get(type)?.isDefault);
  }

  #render(): void {
    const focused = document.activeElement?.id;
    const query = searchable(this.#search.value);
    const all = [...this.#types.keys()];
    const first = all.filter((type) => this.#counts.has(type) || this.#chosen.has(type));
    const matches = (type: string): boolean =>
      searchable(`${type} ${this.#types.get(type)?.description}`).includes(query);
    const rest = query ? all.filter(matches) : all.filter((type) => !first.includes(type));
    byId('found-types', 'div').replaceChildren(...first.map((type) => this.#switchFor(type, 'found')));
    byId('other-types', 'div').replaceChildren(...rest.map((type) => this.#switchFor(type, 'other')));
    // A switch that was just used may have moved to the first list.
    if (focused?.startsWith('switch-')) {
      (document.getElementById(focused) ?? document.getElementById(focused.replace('other', 'found')))?.focus();
    }
  }

  #switchFor(type: string, list: string): Node {
    const input = create('input', { type: 'checkbox', id: `switch-${list}-${type}`, checked: this.#isOn(type) });
    input.onchange = () => {
      this.#chosen.set(type, input.checked);
      this.#onChange();
    };
    const count = this.#counts.get(type);
    const properties = { className: `switch ${colourOf(type)}`, title: this.#types.get(type)?.description };
    return create('label', properties, input, type, count ? create('b', {}, ` ${count}`) : '');
  }
}
