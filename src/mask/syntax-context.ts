import { fromJsonEscape, isUnfinishedEscape } from '../formats/json-string.js';
import { LINE_NUMBER } from '../text/patterns.js';
import { JsonState } from './json-state.js';

/** `json` is known to be JSON, as a tool's arguments are. `code` is any other text for a program. */
export type TextKind = 'json' | 'code' | 'prose';

const KEPT = 64;
const MAX_DEPTH = 6;
const AT_MARGIN = new RegExp(`^(?:${LINE_NUMBER.source}|[-+ ])?$`);
const INDENTED = new RegExp(String.raw`^(?:${LINE_NUMBER.source}|[-+ ])?(?: {2}|\t)\s*$`);
const LAST_WORD = /(?<!\w)(?!L\d)([A-Za-z_]\w*)(\W*)$/;
const FENCE = /^\s*(`{3,}|~{3,})\s*([^\s`]*)[^`]*$/;
const OPENS_PATCH = /^(?:@@|\*\*\* (?:Add|Update) File|\s*```(?:diff|patch))/;
const IN_PATCH = /^(?:[-+ \\*]|\r?$)/;

const isMark = (code: number): boolean => code === 34 || code === 92 || code === 10;

/**
 * Reads a text as it is written, and tells what surrounds its end: quotes, JSON, a code fence or a patch. What a
 * double-quoted string holds is a text too, with a context of its own. Masking and restoring share this class, so they
 * agree on any line that the model copies.
 */
export class SyntaxContext {
  /** Of the string that is open, if one is. A string ends with its line. */
  inner: SyntaxContext | undefined;
  /** The start of the JSON key that was read last. */
  key = '';
  readonly kind: TextKind;
  readonly #depth: number;
  #json = new JsonState();
  /** The first and the last characters of the line. */
  #head = '';
  #tail = '';
  #beforeString = '';
  #lastString = '';
  #escape = '';
  #fence: { marks: string; isJson: boolean } | undefined;
  #isPatch = false;

  constructor(kind: TextKind, depth = 0) {
    this.kind = kind;
    this.#depth = depth;
  }

  get isJson(): boolean {
    return this.kind === 'json' || this.#json.isOpen || this.#fence?.isJson === true;
  }

  /** Whether lines of a file may stand here. */
  get isCode(): boolean {
    return this.kind === 'code' || this.#fence !== undefined;
  }

  get isAfterBackslash(): boolean {
    return this.#escape === '\\';
  }

  get innermost(): SyntaxContext {
    return this.inner?.innermost ?? this;
  }

  /** How many strings are open. */
  get strings(): number {
    return this.inner ? this.inner.strings + 1 : 0;
  }

  /** How many of those, from the outside in, are strings of JSON. */
  get jsonStrings(): number {
    return this.inner && this.isJson ? this.inner.jsonStrings + 1 : 0;
  }

  /** Whether a value of a JSON object or list comes next, and is sure to be one. Another language's lists look the same. */
  get expectsJsonValue(): boolean {
    return this.#json.expectsValue && this.#json.hasString && this.#fence?.isJson !== false;
  }

  get isAfterKey(): boolean {
    return /": *$/.test(this.#tail);
  }

  /** Whether a JSON number could come next, even if only some lines of the JSON are here. */
  get mayTakeNumber(): boolean {
    if (this.kind === 'json') return this.#json.expectsValue || !this.#json.isOpen;
    return this.#json.expectsValue || this.isAfterKey || INDENTED.test(this.#tail);
  }

  /** The `+`, `-` or space that this line begins with, if it is a line of a patch. */
  get patchSign(): string {
    return this.#isPatch || /^[-+]$/.test(this.#head) ? (/^[-+ ]/.exec(this.#head)?.[0] ?? '') : '';
  }

  /** What introduces each open string, such as `name":`. Line numbers, indentation and patch signs do not change it. */
  get label(): string {
    if (!this.inner) return '';
    const [, word = '', signs = ''] = LAST_WORD.exec(this.#beforeString) ?? [];
    const isListItem = word === '' || /["\]}],\s*$/.test(signs);
    const own = AT_MARGIN.test(this.#beforeString) ? '^' : isListItem ? '' : word + signs.replace(/\s/g, '');
    return `${own}"${this.inner.label}`;
  }

  /** A context that goes on from here without changing this one. */
  copy(): SyntaxContext {
    const copy = new SyntaxContext(this.kind, this.#depth);
    [copy.inner, copy.key, copy.#json] = [this.inner?.copy(), this.key, this.#json.copy()];
    [copy.#head, copy.#tail, copy.#beforeString, copy.#lastString] = [
      this.#head,
      this.#tail,
      this.#beforeString,
      this.#lastString,
    ];
    [copy.#escape, copy.#fence, copy.#isPatch] = [this.#escape, this.#fence, this.#isPatch];
    return copy;
  }

  read(text: string): void {
    for (let start = 0; start < text.length; ) {
      let end = start + 1;
      if (!this.#escape && !isMark(text.charCodeAt(start))) {
        while (end < text.length && !isMark(text.charCodeAt(end))) end++;
      }
      this.#take(text.slice(start, end));
      start = end;
    }
  }

  /** Takes a quote, a backslash, a line break, one character of an escape, or a run of other characters. */
  #take(run: string): void {
    if (run === '\n' && !(this.inner && this.kind === 'json')) {
      this.#endLine();
      return;
    }
    if (this.inner) this.#takeInString(run, this.inner);
    else {
      this.#json.read(run, this.#tail.slice(-1));
      if (run.includes(':')) this.key = this.#lastString;
      if (run === '"' && this.#depth < MAX_DEPTH) {
        this.inner = new SyntaxContext('code', this.#depth + 1);
        this.#beforeString = this.#tail;
      }
    }
    if (this.#head.length < KEPT) this.#head += run.slice(0, KEPT - this.#head.length);
    this.#tail = (this.#tail + run.slice(-KEPT)).slice(-KEPT);
  }

  #takeInString(run: string, inner: SyntaxContext): void {
    const closes = run === '"' && this.#escape !== '\\';
    if (closes) [this.inner, this.#escape, this.#lastString] = [undefined, '', inner.#head];
    else if (this.#escape || run === '\\') {
      this.#escape += run;
      if (isUnfinishedEscape(this.#escape)) return;
      inner.read(fromJsonEscape(this.#escape));
      this.#escape = '';
    } else inner.read(run);
  }

  #endLine(): void {
    const [, marks, language] = FENCE.exec(this.#head) ?? [];
    if (marks && !this.#fence) this.#fence = { marks, isJson: /^json[l5c]?$/i.test(language as string) };
    else if (marks?.startsWith(this.#fence?.marks as string) && !language) this.#fence = undefined;
    this.#isPatch = OPENS_PATCH.test(this.#head) || (this.#isPatch && IN_PATCH.test(this.#head));
    [this.inner, this.#escape, this.#head, this.#tail] = [undefined, '', '', ''];
  }
}
