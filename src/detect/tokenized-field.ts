import type { Field } from '../formats/field.js';
import { NormalizedText } from '../text/normalized-text.js';
import { Tokens } from '../text/tokens.js';
import type { Label, TaggedSpan } from './model/spans.js';

/** A field made ready for recognizers: normalised once and tokenised once. `text` is the normalised text. */
export class TokenizedField {
  readonly normalized: NormalizedText;
  readonly text: string;
  readonly tokens: Tokens;
  readonly fieldName: string | undefined;
  readonly isKey: boolean;
  /** The model's last answer, since one reading serves the recognizers of several labels. */
  tagged: { labels: readonly Label[]; spans: TaggedSpan[] } | undefined = undefined;

  constructor({ text, name, role }: Field) {
    this.normalized = new NormalizedText(text);
    this.text = this.normalized.text;
    this.tokens = new Tokens(this.text);
    this.fieldName = name;
    this.isKey = role === 'key';
  }
}
