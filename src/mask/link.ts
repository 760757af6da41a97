const MAX_TARGET = 2048;
const PAST_HOST = /[^/\\:][/?#]|^\?/;

/** A link as far as it has been read. */
export class Link {
  /** Its beginning, with values. If that was cut short, it ends in a space, so that it cannot pass for a whole host. */
  target: string;
  /** The same with `\0` for each value. */
  shape: string;
  isClosed = false;
  readonly #marks: RegExp;
  #parentheses = 0;
  #hasQuery = false;
  #holdsJson = false;

  /**
   * `marks` is a pattern for what ends the link. A `)` does not if it closes a `(`, nor does a match of the group `escaped`
   * or `query`, nor one of `unlessInQuery` after a `query`. After `jsonInQuery`, only white space does.
   */
  constructor(marks: string, beginning = '') {
    this.#marks = new RegExp(marks, 'g');
    this.target = beginning;
    this.shape = beginning;
  }

  /** Whether all that says where the link leads has been read. */
  get hasHost(): boolean {
    return this.isClosed || this.target.length > MAX_TARGET || PAST_HOST.test(this.shape);
  }

  add(text: string, shape = text): void {
    if (this.target.length > MAX_TARGET) return;
    this.target += text.slice(0, MAX_TARGET + 1);
    this.shape += shape.slice(0, MAX_TARGET + 1);
    if (this.target.length > MAX_TARGET) [this.target, this.shape] = [`${this.target} `, `${this.shape} `];
  }

  /** Keeps the link from passing for one to a known host. */
  obscureHost(): void {
    if (!this.target.startsWith(' ')) [this.target, this.shape] = [` ${this.target}`, ` ${this.shape}`];
  }

  /** Returns the offset at which the link ends, or the text's length. */
  read(text: string, from: number): number {
    this.#marks.lastIndex = from;
    let mark = this.#marks.exec(text);
    while (mark && !this.#endsAt(mark)) mark = this.#marks.exec(text);
    const end = mark?.index ?? text.length;
    this.isClosed = mark !== null;
    this.add(text.slice(from, end));
    return end;
  }

  #endsAt({ 0: mark, groups = {} }: RegExpExecArray): boolean {
    this.#holdsJson ||= groups.jsonInQuery !== undefined;
    if (this.#holdsJson) return /\s/.test(mark);
    if (groups.query) this.#hasQuery = true;
    if (mark === '(') this.#parentheses++;
    if (groups.query || groups.escaped || mark === '(') return false;
    if (groups.unlessInQuery) return !this.#hasQuery;
    return mark !== ')' || this.#parentheses-- === 0;
  }
}
