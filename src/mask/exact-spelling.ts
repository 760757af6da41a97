import { toJsonBody } from '../formats/json-string.js';
import { type Entry, plainValue, type Values } from './mapping.js';
import { BEGUN_AFTER_0_1 } from './placeholder-lookup.js';
import type { SyntaxContext } from './syntax-context.js';

/** How values stand in one text. Masking and unmasking go by the same rules, which is what makes the round trip exact. */
export interface ExactRules {
  /** The text is a string of a JSON value or a table's cell, which gets its own escapes afterwards. */
  isString: boolean;
  /** JSON in the text stays valid: values in its strings are escaped, and a masked number has quotes. */
  readsJson: boolean;
}

/** Before a note's label: the text only looked like JSON there, and had the value without escapes. */
export const VERBATIM = '=';

/** Release 0.1.0 kept a value in such JSON with its escapes, so in a session that it began, they are not added again. */
export const rulesFor = (values: Values, isString: boolean): ExactRules => ({
  isString,
  readsJson: values.isEmpty || values.isReserved(BEGUN_AFTER_0_1),
});

/** A value as it must be written at the end of `context`. One that is kept with its escapes is not escaped twice. */
export function exactSpelling(context: SyntaxContext, entry: Omit<Entry, 'number'>, rules: ExactRules): string {
  if (entry.form === 'escaped') return rules.isString && !context.inner ? plainValue(entry) : entry.value;
  let spelling = entry.value;
  for (let strings = rules.readsJson ? context.jsonStrings : 0; strings > 0; strings--) spelling = toJsonBody(spelling);
  return spelling;
}
