import { toJsonBody } from '../formats/json-string.js';
import { type Entry, plainValue, type Values } from './mapping.js';
import { BEGUN_AFTER_0_1 } from './placeholder-lookup.js';
import type { SyntaxContext } from './syntax-context.js';

/** How values stand in one text. Masking and unmasking go by the same rules, which is what makes the round trip exact. */
export interface ExactRules {
  /** The text is a string of a JSON value or a table's cell, which gets its own escapes afterwards. */
  isString: boolean;
  /** A value that stands in a string of JSON in the text is escaped for it. */
  escapesValues: boolean;
  /** A masked number of JSON in the text has quotes. */
  quotesNumbers: boolean;
}

/** The label of a note that the text only looked like JSON there, and had the value without its escapes. */
export const verbatimLabel = ({ jsonStrings, label }: SyntaxContext): string => '='.repeat(jsonStrings) + label;

/** Release 0.1.0 did not look for JSON in a text, so a session that it began keeps to that. */
export function rulesFor(values: Values, isString: boolean): ExactRules {
  const isNew = values.isEmpty || values.isReserved(BEGUN_AFTER_0_1);
  return { isString, escapesValues: isNew, quotesNumbers: isNew };
}

/** A value as it must be written at the end of `context`. One that is kept with its escapes is not escaped twice. */
export function exactSpelling(context: SyntaxContext, entry: Pick<Entry, 'value' | 'form'>, rules: ExactRules): string {
  if (entry.form === 'verbatim') return entry.value;
  if (entry.form === 'escaped') return rules.isString && !context.inner ? plainValue(entry) : entry.value;
  let spelling = entry.value;
  for (let strings = rules.escapesValues ? context.jsonStrings : 0; strings > 0; strings--)
    spelling = toJsonBody(spelling);
  return spelling;
}
