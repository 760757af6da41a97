import { CloakroomError } from '../support/errors.js';
import { Codec, looksBinary } from './byte-encoding.js';
import { CsvSplitter, looksLikeHeader, looksLikeTable } from './csv-splitter.js';
import { JsonSplitter } from './json-splitter.js';
import type { Block, Splitter } from './part.js';

/** `text` takes JSON and JSON Lines too. */
export type Format = 'text' | 'csv';

const MAX_LINE_LENGTH = 1 << 19;
const LOOK_BACK = 4096;
/** Where to cut, best first, so that a value over several lines or words stays in one block. */
const LINE_ENDS = [/^.*\n\r?\n/s, /^.*[.!?}]\r?\n/s, /^.*\n/s];
const BREAKS_IN_LINE = [
  /^.*(?:\r(?=[^\n])|[}\]"],|[a-z]{4}[.!?] )/s,
  /^.*\b[a-z]+ (?=[a-z])/s,
  /^.*[\s,;&]/s,
  /^.*\w{8}(?=\w{8})/s,
];

function lastBreak(text: string, breaks: readonly RegExp[]): number | undefined {
  const tail = text.slice(-LOOK_BACK);
  for (const pattern of breaks) {
    const length = pattern.exec(tail)?.[0].length;
    if (length) return text.length - tail.length + length;
  }
  return undefined;
}

/** How much of the text can be worked on now. Text that ends with its line may be all that comes for a long time. */
function readyLength(text: string, isBulk: boolean): number {
  if (text.endsWith('\n')) return text.length;
  const lines = (isBulk ? lastBreak(text, LINE_ENDS) : undefined) ?? text.lastIndexOf('\n') + 1;
  if (text.length - lines < MAX_LINE_LENGTH) return lines;
  return (
    lastBreak(text, BREAKS_IN_LINE) ??
    text.length - (/[\ud800-\udbff]$|\\+\w{0,4}$/.exec(text.slice(-64))?.[0].length ?? 0)
  );
}

/** Turns one file's bytes into blocks, in bounded memory, and edited blocks into bytes of the same encoding. */
export class BlockReader {
  readonly codec = new Codec();
  readonly #format: Format | undefined;
  readonly #name: string | undefined;
  #splitter: Splitter | undefined;
  #pending = '';

  /** Without a format, the first lines decide. With a `name`, binary input is refused under it. */
  constructor(format: Format | undefined, name?: string) {
    this.#format = format;
    this.#name = name;
  }

  read(chunk: Buffer, isLast = false): Block | undefined {
    const text = this.#pending + this.codec.decode(chunk, isLast);
    if (this.#name !== undefined && ((!this.#splitter && looksBinary(text)) || (isLast && this.codec.isTruncated))) {
      const reason = 'this is not text in UTF-8, UTF-16 or Windows-1252. Save it as text, JSON or CSV first';
      throw new CloakroomError('UNSUPPORTED_MEDIA_TYPE', `${this.#name}: ${reason}`);
    }
    // Only the line after it can tell, however long that takes to come.
    const isUndecided = !this.#splitter && !this.#format && looksLikeHeader(text);
    const length = isLast ? text.length : isUndecided ? 0 : readyLength(text, chunk.length >= 4 * LOOK_BACK);
    this.#pending = text.slice(length);
    if (length === 0 && !isLast) return undefined;
    const format = this.#splitter ? undefined : (this.#format ?? (looksLikeTable(text) ? 'csv' : 'text'));
    this.#splitter ??= format === 'csv' ? new CsvSplitter() : new JsonSplitter();
    return this.#splitter.split(text.slice(0, length), isLast);
  }
}
