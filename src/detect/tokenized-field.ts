import { NormalizedText } from '../text/normalized-text.js';
import { Tokens } from '../text/tokens.js';

/** One string to examine. */
export interface Piece {
  text: string;
  /** What the string is called, such as a JSON key or a column header, after its parent's name: `patient.firstName`. */
  field?: string | undefined;
  /** The text is the inside of a JSON string, with its escapes. */
  isEscaped?: boolean | undefined;
  /** The text is a key of a JSON object or a log record. */
  isKey?: boolean | undefined;
  /** The text is a JSON number. */
  isNumber?: boolean | undefined;
  /** `field` already takes account of the pieces beside it in its document. */
  isNamed?: boolean | undefined;
}

const MAX_KEY_IN_FIELD = 64;

/** The field name of a member, which is bounded so that long keys cost nothing for each value under them. */
export function fieldOf(key: string, outerKey?: string): string {
  const own = key.slice(-MAX_KEY_IN_FIELD);
  return outerKey === undefined ? own : `${outerKey.slice(-MAX_KEY_IN_FIELD)}.${own}`;
}

/** A piece made ready for recognizers: normalised once and tokenised once. Offsets into `text` are the normalized text's. */
export class TokenizedField {
  readonly normalized: NormalizedText;
  readonly text: string;
  readonly tokens: Tokens;
  readonly fieldName: string | undefined;
  readonly isKey: boolean;

  constructor({ text, field, isEscaped, isKey = false }: Piece) {
    this.normalized = new NormalizedText(text, isEscaped);
    this.text = this.normalized.text;
    this.tokens = new Tokens(this.text);
    this.fieldName = field;
    this.isKey = isKey;
  }
}
