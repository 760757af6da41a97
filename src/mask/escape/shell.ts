import type { Entry } from '../mapping.js';
import { plainValue } from '../mapping.js';
import { CharacterSyntax, onOneLine } from './syntax.js';

interface HereDocument {
  delimiter: string;
  isQuoted: boolean;
  stripsTabs: boolean;
}

/** `command` is the script itself or the inside of parentheses, `ansi` is `$'…'`, and `parameter` is `${…}`. */
type Frame =
  | { kind: 'command' | 'backticks' | 'single' | 'double' | 'ansi' | 'parameter' | 'comment' }
  | { kind: 'arithmetic'; closer: string }
  | ({ kind: 'document' } & HereDocument);

/** What no shell gives a meaning, wherever it stands. */
const HARMLESS = /^[\w@%+:./\u0080-\uffff-]*$/;
const MAX_FRAMES = 64;
const MAX_LINE = 256;
const ENDS_WORD = /[\s;&|<>()]/;
const WHOLE_DELIMITER = /^(?:[^'"\\]|\\.|'[^']*'|"[^"]*")+$/s;

export const bare = (value: string): string =>
  value.replace(/[^\w@%+:./\u0080-\uffff-]/g, (character) => (character === '\n' ? "'\n'" : `\\${character}`));
const inSingleQuotes = (value: string): string => value.replaceAll("'", "'\\''");
const inDoubleQuotes = (value: string): string => value.replace(/[\\"$`]/g, '\\$&');
/** In octal, since a shell that lacks `$'…'` would end the string at `\'`. */
const inAnsiQuotes = (value: string): string => value.replace(/[\\']/g, (found) => (found === "'" ? '\\047' : '\\\\'));
const inDocument = (value: string): string => value.replace(/[\\$`]/g, '\\$&');
export const inBackticks = (spelled: string): string => spelled.replace(/[\\`]/g, '\\$&');

export const SHELL_SPELLINGS = [inSingleQuotes, inDoubleQuotes, inAnsiQuotes, inDocument].flatMap((spell) => [
  spell,
  (value: string) => inBackticks(spell(value)),
]);

/** The POSIX shell's quoting, with Bash's `$'…'`. */
export class Shell extends CharacterSyntax {
  readonly #frames: Frame[] = [{ kind: 'command' }];
  #isAfterBackslash = false;
  /** The last character, unless it was escaped. */
  #last = '\n';
  #line = '';
  /** What has followed `<<`, until the delimiter is whole. */
  #redirection: string | undefined;
  /** Those that begin on the next line. */
  readonly #documents: HereDocument[] = [];
  /** The text has done something that this class cannot follow. */
  #isLost = false;

  get #frame(): Frame {
    return this.#frames.at(-1) as Frame;
  }

  protected take(character: string): void {
    const isEscaped = this.#isAfterBackslash;
    this.#isAfterBackslash = false;
    // Backticks take off one layer of backslashes before their text is read as a command.
    if (isEscaped) this.#isLost ||= this.#isIn('backticks') && /[\\`"$]/.test(character);
    else if (!this.#takeRedirection(character)) this.#takeIn(this.#frame, character);
    // A backslash joins two lines as if neither it nor the line break were there.
    if (isEscaped && character === '\n') this.#line = this.#line.slice(0, -1);
    else {
      if (!this.#isAfterBackslash) this.#last = isEscaped ? '_' : character;
      this.#line = character === '\n' ? '' : (this.#line + character).slice(0, MAX_LINE);
    }
  }

  #takeIn(frame: Frame, character: string): void {
    const { kind } = frame;
    if (character === '`' && kind !== 'backticks' && this.#isIn('backticks')) this.#leave('backticks');
    else if (kind === 'comment') {
      if (character !== '\n') return;
      this.#frames.pop();
      this.#beginDocument();
    } else if (kind === 'document' && character === '\n' && endsAt(frame, this.#line)) {
      this.#frames.pop();
      this.#beginDocument();
    } else if (kind === 'single' || (kind === 'document' && frame.isQuoted)) {
      if (kind === 'single' && character === "'") this.#frames.pop();
    } else if (character === '\\') this.#isAfterBackslash = true;
    else if (character === closerOf(frame) && this.#frames.length > 1) this.#frames.pop();
    else if (kind !== 'ansi') this.#open(frame, character);
  }

  #open({ kind }: Frame, character: string): void {
    const isAfterDollar = this.#last === '$';
    if (character === '`') this.#push({ kind: 'backticks' });
    else if (isAfterDollar && character === '{') this.#push({ kind: 'parameter' });
    else if (isAfterDollar && character === '[') this.#push({ kind: 'arithmetic', closer: ']' });
    else if (isAfterDollar && character === '(') this.#push({ kind: 'command' });
    else if (kind === 'double' || kind === 'document') return;
    else if (character === '"') this.#push({ kind: 'double' });
    else if (kind === 'parameter') {
      // Shells differ on a single quote in "${…}".
      if (character === "'") this.#isLost = true;
    } else if (character === "'") this.#push({ kind: isAfterDollar ? 'ansi' : 'single' });
    else if (character === '(') {
      this.#push(
        this.#last === '(' || kind === 'arithmetic' ? { kind: 'arithmetic', closer: ')' } : { kind: 'command' },
      );
    } else if (kind !== 'arithmetic') this.#takeInCommand(character);
  }

  #takeInCommand(character: string): void {
    if (character === '#' && /[\s;&|<>(`]/.test(this.#last)) this.#push({ kind: 'comment' });
    else if (character === '<' && this.#last === '<') this.#redirection = '';
    else if (character === '\n') this.#beginDocument();
    // The parenthesis after a pattern of `case` would be taken for the end of the `$(…)` around it.
    else if (character === ' ' && this.#frames.length > 1) this.#isLost ||= /[\s;&|(]case$/.test(this.before);
  }

  /** Returns whether the character is part of a here-document's delimiter. */
  #takeRedirection(character: string): boolean {
    if (this.#redirection === undefined) return false;
    const word = this.#redirection.replace(/^-?[ \t]*/, '');
    const isHereString = this.#redirection === '' && character === '<';
    const isWhole = ENDS_WORD.test(character) && WHOLE_DELIMITER.test(word);
    if (isWhole) {
      const delimiter = word.replace(/\\(.)|'([^']*)'|"([^"]*)"/gs, '$1$2$3');
      this.#documents.push({ delimiter, isQuoted: delimiter !== word, stripsTabs: this.#redirection.startsWith('-') });
    }
    this.#isLost ||= this.#redirection.length >= MAX_LINE / 2;
    this.#redirection = isWhole || isHereString || this.#isLost ? undefined : this.#redirection + character;
    return !isWhole;
  }

  #beginDocument(): void {
    const document = this.#documents.shift();
    if (document) this.#push({ kind: 'document', ...document });
  }

  #push(frame: Frame): void {
    if (this.#frames.length < MAX_FRAMES) this.#frames.push(frame);
    else this.#isLost = true;
  }

  #isIn(kind: Frame['kind']): boolean {
    return this.#frames.some((frame) => frame.kind === kind);
  }

  #leave(kind: Frame['kind']): void {
    this.#frames.length = this.#frames.findLastIndex((frame) => frame.kind === kind);
  }

  /** What is written for a value leaves the quoting as it was, so it need not be read. */
  override value(entry: Entry): string | undefined {
    const spelled = this.spell(plainValue(entry));
    if (spelled === undefined) return undefined;
    [this.#isAfterBackslash, this.#last] = [false, '_'];
    this.before = '_';
    this.#line = ((this.#line + spelled).split('\n').at(-1) as string).slice(0, MAX_LINE);
    return spelled;
  }

  protected spell(value: string): string | undefined {
    const lines = (this.#line + value).split('\n');
    const endsDocument = this.#frames.some(
      (frame) => frame.kind === 'document' && lines.some((line) => mayEndAt(frame, line)),
    );
    if (endsDocument || value.includes('\0') || this.#redirection !== undefined) return undefined;
    if (this.#isIn('arithmetic')) return /^\d+$/.test(value) ? value : undefined;
    if (this.#isLost || this.#isIn('parameter')) return HARMLESS.test(value) ? value : undefined;

    const spelled = this.#spellIn(this.#frame, value);
    if (spelled === undefined || !this.#isIn('backticks')) return spelled;
    return this.#isAfterBackslash ? undefined : inBackticks(spelled);
  }

  #spellIn(frame: Frame, value: string): string | undefined {
    if (frame.kind === 'comment') return onOneLine(value);
    if (frame.kind === 'single') return inSingleQuotes(value);
    if (frame.kind === 'document' && frame.isQuoted) return value;
    // A backslash before the value must not escape its first character, nor a variable's name run on into it.
    const completion = this.#isAfterBackslash ? '\\' : '';
    const isAfterName = /(?<!\\)(?:\\\\)*\$\w*$/.test(this.before);
    if (frame.kind === 'ansi') return completion + inAnsiQuotes(value);
    if (frame.kind === 'document') return isAfterName ? undefined : completion + inDocument(value);
    return (isAfterName ? '""' : completion) + (frame.kind === 'double' ? inDoubleQuotes(value) : bare(value));
  }
}

const CLOSERS: Partial<Record<Frame['kind'], string>> = {
  command: ')',
  backticks: '`',
  double: '"',
  ansi: "'",
  parameter: '}',
};
const closerOf = (frame: Frame): string | undefined =>
  frame.kind === 'arithmetic' ? frame.closer : CLOSERS[frame.kind];

const endsAt = ({ delimiter, stripsTabs }: HereDocument, line: string): boolean =>
  (stripsTabs ? line.replace(/^\t+/, '') : line) === delimiter;

/** Inside `$(…)`, Bash also ends a here-document at a line that begins with the delimiter and has a parenthesis. */
const mayEndAt = (document: HereDocument, line: string): boolean =>
  endsAt(document, line) || (line.trimStart().startsWith(document.delimiter) && line.includes(')'));
