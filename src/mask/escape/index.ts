import { z } from 'zod';
import { toJsonBody } from '../../formats/json-string.js';
import type { Entry } from '../mapping.js';
import type { Writer } from '../writer.js';
import { Csv, Json, percentEncoded, Url } from './data.js';
import { HTML_SPELLINGS, Html, inScript, inStyle, inTag } from './html.js';
import { bare, inBackticks, SHELL_SPELLINGS, Shell } from './shell.js';
import { SQL_SPELLINGS, Sql } from './sql.js';
import type { Syntax } from './syntax.js';

export const ESCAPES = ['sql', 'shell', 'html', 'json', 'url', 'csv'] as const;
export const escapeSchema = z.enum(ESCAPES);
export type Escape = (typeof ESCAPES)[number];

export interface Listeners {
  onWritten?(entry: Entry): void;
  /** No spelling keeps the value text at its place, so its placeholder stays. */
  onRefused?(placeholder: string): void;
}

/** Writes each value so that it stays text where it stands. */
export function escapingWriter(language: Escape, { onWritten, onRefused }: Listeners = {}): Writer {
  const syntax: Syntax = new { sql: Sql, shell: Shell, html: Html, json: Json, url: Url, csv: Csv }[language]();
  return {
    text: (text) => syntax.text(text),
    value(entry, placeholder) {
      const written = syntax.value(entry);
      if (written === undefined) onRefused?.(placeholder);
      else onWritten?.(entry);
      return written ?? syntax.text(placeholder);
    },
    end: () => syntax.end(),
  };
}

/** Some of the ways in which a value may be escaped. A text that lacks the `sign` holds none of them. */
export interface SpellingFamily {
  sign: RegExp;
  spell(value: string): string[];
}

const QUOTINGS = [
  ...SQL_SPELLINGS,
  ...SHELL_SPELLINGS,
  ...HTML_SPELLINGS,
  bare,
  (value: string) => inBackticks(bare(value)),
];
const alsoInJson = (spellings: string[]): string[] => [...spellings, ...spellings.map(toJsonBody)];

/** Every spelling that `escapingWriter` gives a value, without the quotes that it may add around one. */
export const ESCAPED_SPELLINGS: SpellingFamily[] = [
  {
    sign: /(?:)/,
    spell: (value) => (/['"`\\$&<>*/\r\n]/.test(value) ? alsoInJson(QUOTINGS.map((spell) => spell(value))) : []),
  },
  { sign: /\\[^\w"\\]|'\n'|'\\n'/, spell: (value) => alsoInJson([bare(value), inBackticks(bare(value))]) },
  { sign: /%[\dA-F]{2}/, spell: (value) => [percentEncoded(value)] },
  { sign: /&#\d+;/, spell: (value) => [inTag(value), inTag(inScript(value)), inTag(inStyle(value))] },
  { sign: /\\u00[0-7]|\\u202[89]|\\0000/, spell: (value) => alsoInJson([inScript(value), inStyle(value)]) },
];
