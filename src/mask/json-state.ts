const MAX_CONTAINERS = 256;
const OF_SCALAR = /[\d.+\-Etruefalsn]/;
const VALUE_MAY_FOLLOW = '[:,';

/** Follows what stands between the strings of a text, and tells whether that is JSON so far. */
export class JsonState {
  /** The opening brackets that are not closed yet. */
  #containers = '';
  /** The last character that was not white space. */
  #last = '';
  /** Whether the JSON has held a string. Until then, a bracket may as well open a Markdown link. */
  hasString = false;

  get isOpen(): boolean {
    return this.#containers !== '';
  }

  get expectsValue(): boolean {
    return this.#containers.endsWith('[') ? VALUE_MAY_FOLLOW.includes(this.#last) : this.isOpen && this.#last === ':';
  }

  copy(): JsonState {
    const copy = new JsonState();
    [copy.#containers, copy.#last, copy.hasString] = [this.#containers, this.#last, this.hasString];
    return copy;
  }

  /** `before` is the character before `text` on its line, if any. A string is read as its opening quote alone. */
  read(text: string, before: string): void {
    if (!this.isOpen && !text.includes('{') && !text.includes('[')) return;
    for (let offset = 0; offset < text.length; offset++) this.#take(text[offset] as string, text[offset - 1] ?? before);
  }

  #take(character: string, before: string): void {
    const isPatchSign = before === '' && (character === '+' || character === '-');
    if (character <= ' ' || isPatchSign) return;
    if (character === '{' || character === '[') {
      if (!this.expectsValue || this.#containers.length >= MAX_CONTAINERS)
        [this.#containers, this.hasString] = ['', false];
      const isIndex = character === '[' && /[\w\])]/.test(before);
      if (!isIndex) this.#containers += character;
    } else if (!this.isOpen) return;
    else if (character === '}' || character === ']') this.#containers = this.#containers.slice(0, -1);
    else if (!this.#allows(character)) this.#containers = '';
    this.hasString ||= character === '"';
    this.#last = character;
  }

  #allows(character: string): boolean {
    if (character === '"') return this.#last === '{' || VALUE_MAY_FOLLOW.includes(this.#last);
    if (character === ':') return this.#last === '"';
    return character === ',' || OF_SCALAR.test(character);
  }
}
