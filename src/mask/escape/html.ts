import { CharacterSyntax, hexOf } from './syntax.js';

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&#39;' };
const HOLDS_RAW_TEXT = /^(?:script|style|textarea|title)$/;
const HOLDS_URL = /^(?:(?:xlink:)?href|src|(?:form)?action|data|poster)$/;
const SCHEME = /^[\0- ]*([a-z][a-z\d+.\t\n\r-]*):/i;
const HARMLESS_SCHEME = /^(?:https?|ftp|mailto|tel|sms)$/i;
const MAX_NAME = 32;

const numeric = (character: string): string => `&#${character.charCodeAt(0)};`;
const inText = (value: string): string => value.replace(/[&<>"']/g, (character) => ENTITIES[character] as string);
export const inTag = (value: string): string => value.replace(/[^\w@.\u0080-\uffff]/g, numeric);
export const inScript = (value: string): string =>
  value.replace(/[^\w @\u0080-\u2027\u202a-\uffff]/g, (character) => `\\u${hexOf(character, 4)}`);
export const inStyle = (value: string): string =>
  value.replace(/[^\w\u0080-\uffff]/g, (character) => `\\${hexOf(character, 6)} `);
/** Two hyphens, with the text after the value, could end the comment. */
const inComment = (value: string): string => inText(value).replace(/-(?=-|$)|^-|!$/g, numeric);

export const HTML_SPELLINGS = [inText, inComment, (value: string) => inText(inText(value))];

type State = 'text' | 'tagName' | 'tag' | 'beforeValue' | 'value' | 'comment' | 'rawText';

/** HTML, as far as it takes to tell text, attributes, comments, scripts and styles apart. */
export class Html extends CharacterSyntax {
  #state: State = 'text';
  #tag = '';
  #attribute = '';
  /** Of the attribute's value: its quote, if it has one, and its beginning. */
  #quote = '';
  #value = '';

  protected take(character: string): void {
    const isSpace = /[ \t\n\r\f]/.test(character);
    switch (this.#state) {
      case 'text':
        if (this.before.endsWith('<') && /[a-z/]/i.test(character)) [this.#state, this.#tag] = ['tagName', character];
        else if (character === '-' && this.before.endsWith('<!-')) this.#state = 'comment';
        break;
      case 'comment':
        if (character === '>' && /--!?$/.test(this.before)) this.#state = 'text';
        break;
      case 'rawText':
        if ((isSpace || '/>'.includes(character)) && this.before.toLowerCase().endsWith(`</${this.#tag}`)) {
          [this.#state, this.#tag] = [character === '>' ? 'text' : 'tag', ''];
        }
        break;
      case 'value':
        if (this.#quote ? character === this.#quote : isSpace) [this.#state, this.#attribute] = ['tag', ''];
        else if (!this.#quote && character === '>') this.#endTag();
        else if (this.#value.length < MAX_NAME) this.#value += this.#value || !isSpace ? character : '';
        break;
      default:
        if (character === '>') this.#endTag();
        else this.#takeInTag(character, isSpace);
    }
  }

  #takeInTag(character: string, isSpace: boolean): void {
    if (this.#state === 'beforeValue') {
      if (isSpace) return;
      this.#quote = character === '"' || character === "'" ? character : '';
      [this.#state, this.#value] = ['value', this.#quote ? '' : character];
    } else if (isSpace || character === '/') this.#state = 'tag';
    else if (this.#state === 'tagName') this.#tag = (this.#tag + character).slice(0, MAX_NAME);
    else if (character === '=') this.#state = 'beforeValue';
    else {
      const begun = /[\s/]$/.test(this.before) ? '' : this.#attribute;
      this.#attribute = (begun + character.toLowerCase()).slice(0, MAX_NAME);
    }
  }

  #endTag(): void {
    [this.#tag, this.#attribute] = [this.#tag.toLowerCase(), ''];
    this.#state = HOLDS_RAW_TEXT.test(this.#tag) ? 'rawText' : 'text';
  }

  protected spell(value: string): string | undefined {
    const state = this.#state;
    if (state === 'comment') return inComment(value);
    // No escape keeps the name of a tag or an attribute from being one.
    if (state === 'tag' || state === 'tagName') return undefined;
    if (state === 'value' || state === 'beforeValue') return this.#spellInAttribute(value);
    if (state === 'rawText' && this.#tag === 'script') return inScript(value);
    if (state === 'rawText' && this.#tag === 'style') return inStyle(value);
    const mayOpenTag = /<\/?$/.test(this.before) && /^[a-z/!?]/i.test(value);
    return mayOpenTag ? numeric(value) + inText(value.slice(1)) : inText(value);
  }

  #spellInAttribute(value: string): string | undefined {
    const [name, begun] = [this.#attribute, this.#state === 'value' ? this.#value : ''];
    const scheme = HOLDS_URL.test(name) ? SCHEME.exec(begun + value)?.[1] : undefined;
    if (scheme && !HARMLESS_SCHEME.test(scheme) && (!begun.includes(':') || /script$|^data$/i.test(scheme)))
      return undefined;
    const escapeInside = name.startsWith('on')
      ? inScript
      : name === 'style'
        ? inStyle
        : name === 'srcdoc'
          ? inText
          : String;
    return (this.#state === 'value' && this.#quote ? inText : inTag)(escapeInside(value));
  }
}
