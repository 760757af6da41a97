import type { Field } from '../formats/field.js';
import { tablesIn } from '../formats/pasted-table.js';
import { type CellPlace, readName } from '../formats/tables/cell-names.js';
import type { TextTable } from '../formats/tables/text-table.js';
import { NormalizedText } from '../text/normalized-text.js';
import { Tokens } from '../text/tokens.js';
import { LogLines } from './machine-text/log-prefix.js';
import type { Label, TaggedSpan } from './model/spans.js';

/** A field made ready for recognizers: normalised once and tokenised once. `text` is the normalised text. */
export class TokenizedField {
  readonly normalized: NormalizedText;
  readonly text: string;
  readonly tokens: Tokens;
  readonly fieldName: string | undefined;
  /** Where it stands, if it is one cell of a table. Its `fieldName` is then its heading. */
  readonly cell: CellPlace | undefined;
  readonly isKey: boolean;
  /** The model's last answer, since one reading serves the recognizers of several labels. */
  tagged: { labels: readonly Label[]; spans: TaggedSpan[] } | undefined = undefined;
  #logLines: LogLines | undefined;
  #tables: readonly TextTable[] | undefined;

  constructor({ text, name, role }: Field) {
    this.normalized = new NormalizedText(text);
    this.text = this.normalized.text;
    this.tokens = new Tokens(this.text);
    const described = readName(name);
    this.fieldName = described.name;
    this.cell = described.cell;
    this.isKey = role === 'key';
  }

  get logLines(): LogLines {
    this.#logLines ??= new LogLines(this.text);
    return this.#logLines;
  }

  /** The tables and SQL statements in its text. */
  get tables(): readonly TextTable[] {
    this.#tables ??= tablesIn(this.text);
    return this.#tables;
  }
}
