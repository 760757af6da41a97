import { CloakroomError } from '../support/errors.js';
import { finish } from '../support/work.js';
import { Codec, looksBinary, readable } from './byte-encoding.js';
import type { FileSplitter } from './format.js';
import { JsonSplitter } from './json.js';
import type { Source } from './reader.js';
import { looksLikeHeader, looksLikeTable, TableSplitter } from './table.js';
import { ContinuedTables } from './tables/continued-tables.js';
import { cutOf, isWholeFormat, MAX_HELD, type WholeFormat, wholeFormatOf } from './whole-files.js';

/** `text` takes JSON and JSON Lines too. */
export type FileFormat = 'text' | 'csv' | WholeFormat;

/** Some whole lines of a file. */
export interface Chunk extends Source {
  /** What `text` was before its raw bytes were made readable. It is as long, and edits apply to it. */
  raw: string;
  format: FileFormat;
  /** The file ends with it, so it may be empty. */
  isLast: boolean;
}

const MAX_LINE_LENGTH = 1 << 19;
const LOOK_BACK = 4096;
/** Where to cut, best first, so that a value over several lines or words stays in one chunk. */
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

/** Turns one file's bytes into chunks, in bounded memory. Its `codec` turns edited chunks into bytes of the same encoding. */
export class FileReader {
  readonly codec = new Codec();
  readonly #name: string | undefined;
  #format: FileFormat | undefined;
  #splitter: FileSplitter | undefined;
  #pending = '';
  /** Whether the start of the file has been judged. */
  #hasBegun = false;
  /** How long the pending text must be before it is worth looking for a place to cut it. */
  #nextCut = MAX_HELD;

  /** Without a format, the first lines decide. With a `name`, binary input is refused under it. */
  constructor(format: FileFormat | undefined, name?: string) {
    this.#format = format;
    this.#name = name;
  }

  /** Returns nothing until a line is complete. */
  read(bytes: Buffer, isLast = false): Chunk | undefined {
    const all = this.#pending + this.codec.decode(bytes, isLast);
    if (this.#name !== undefined && ((!this.#hasBegun && looksBinary(all)) || (isLast && this.codec.isTruncated))) {
      const reason = 'this is not text in UTF-8, UTF-16 or Windows-1252. Save it as text, JSON or CSV first';
      throw new CloakroomError('UNSUPPORTED_MEDIA_TYPE', `${this.#name}: ${reason}`);
    }
    this.#pending = all;
    if (!this.#format && (isLast || all.includes('\n') || all.length > LOOK_BACK)) this.#format = wholeFormatOf(all);
    if (isWholeFormat(this.#format)) return this.#readWhole(this.#format, isLast);
    // Only the line after a header can tell, however long that takes to come.
    if (!isLast && !this.#format && looksLikeHeader(all)) return undefined;
    const text = readable(all.slice(0, isLast ? all.length : readyLength(all, bytes.length >= 4 * LOOK_BACK)));
    if (text === '' && !isLast) return undefined;
    this.#format ??= looksLikeTable(readable(all)) ? 'csv' : 'text';
    this.#splitter ??= this.#format === 'csv' ? new TableSplitter() : new ContinuedTables(new JsonSplitter());
    this.#hasBegun = true;
    const { places, end } = finish(this.#splitter.split(text, isLast));
    this.#pending = all.slice(end);
    return end > 0 || isLast
      ? { text: text.slice(0, end), raw: all.slice(0, end), places, format: this.#format, isLast }
      : undefined;
  }

  #readWhole(format: WholeFormat, isLast: boolean): Chunk | undefined {
    const all = this.#pending;
    this.#hasBegun ||= all.length > LOOK_BACK;
    if (!isLast && all.length < this.#nextCut) return undefined;
    const end = isLast ? all.length : cutOf(format, all, this.#name);
    [this.#pending, this.#nextCut] = [all.slice(end), all.length - end + MAX_HELD];
    const raw = all.slice(0, end);
    return end > 0 || isLast ? { text: readable(raw), raw, format, isLast } : undefined;
  }
}
