import { Codec, looksBinary, readable } from '../formats/byte-encoding.js';
import { readPdf } from '../formats/containers/pdf.js';
import { containerOf } from '../formats/containers/signatures.js';
import { checkNesting, gunzip, isUnreadable, type UnpackingBudget } from '../formats/containers/unpacking.js';
import { inTextOrder } from '../formats/source-edits.js';
import { unreadPartsOf } from '../formats/unread-parts.js';
import { inSlices } from '../support/work.js';
import { applyEdits } from '../text/edits.js';
import type { PdfParser } from './pdf-parser.js';

/** What reading the packed files of one request takes. */
export interface Unpacking {
  budget: UnpackingBudget;
  pdfParser: PdfParser;
}

/** The text that stands for a file. */
export interface FileContent {
  text: string;
  /** Whether the file is this text and nothing else. */
  isTextFile: boolean;
}

/** These are text, but spell their words and pictures in codes that no reader here follows. */
const ENCODED_TEXT = /^(?:\{\\rtf|%!PS)/;

/** Bytes that are not UTF-8. Windows-1252 has few. With more, the file is binary, or its names would not be found. */
const RAW_BYTES = /[\udc80-\udcff]/gu;
const MAX_RAW_SHARE = 0.15;

/** Notes have no brackets, so that a model takes none for a placeholder. They never change, so prompt caches stay valid. */
export const noteOn = (what: string): string => `(Left out because it cannot be checked for personal data: ${what}.)`;

const withNotes = (text: string, unread: readonly string[]): FileContent | undefined =>
  text.trim() === '' ? undefined : { text: [text.trimEnd(), ...unread.map(noteOn)].join('\n\n'), isTextFile: false };

async function textContent(bytes: Buffer): Promise<FileContent | undefined> {
  const codec = new Codec();
  // The start is enough to turn away most binary files, and decoding all of one is slow.
  if (looksBinary(new Codec().decode(bytes.subarray(0, 8192)))) return undefined;
  const raw = codec.decode(bytes, true);
  if (raw.length - raw.replace(RAW_BYTES, '').length > MAX_RAW_SHARE * raw.length) return undefined;
  const text = readable(raw).replace(/^\ufeff/, '');
  if (codec.isTruncated || text.includes('\0') || ENCODED_TEXT.test(text)) return undefined;
  const unread = await inSlices(unreadPartsOf({ text }));
  if (unread.some(({ reason }) => reason === 'charset')) return undefined;
  const notes = inTextOrder(unread.map(({ start, end }) => ({ start, end, text: noteOn('an embedded file') })));
  return { text: applyEdits(text, notes), isTextFile: unread.length === 0 };
}

async function unpacked(bytes: Buffer, unpacking: Unpacking, depth: number): Promise<FileContent | undefined> {
  const { budget, pdfParser } = unpacking;
  const container = containerOf(bytes);
  if (container) checkNesting(depth + 1);
  if (container === 'gzip') {
    const content = await unpacked(gunzip(bytes, budget), unpacking, depth + 1);
    return content && { ...content, isTextFile: false };
  }
  if (container === 'pdf') {
    const { text, unread } = await readPdf(bytes, budget, pdfParser.parse);
    return withNotes(text, unread);
  }
  if (container !== 'zip') return container ? undefined : textContent(bytes);
  const { OfficeFile } = await import('../formats/office/office-file.js');
  const { plainTextOf } = await import('../formats/office/plain-text.js');
  const file = await inSlices(OfficeFile.opening(bytes, budget));
  const hasOthers = [...file.others.keys()].some((name) => /\/(?:media|embeddings)\//.test(name));
  return withNotes(plainTextOf(file), hasOthers ? ['pictures or embedded objects'] : []);
}

/** Returns nothing if the file has no text that can be read. Without `unpacking`, only a text file is read. */
export async function contentOfFile(bytes: Buffer, unpacking?: Unpacking): Promise<FileContent | undefined> {
  if (!unpacking) return containerOf(bytes) ? undefined : textContent(bytes);
  try {
    return await unpacked(bytes, unpacking, 0);
  } catch (error) {
    // The file stays in the history, so an error would stop the conversation for good.
    if (isUnreadable(error) || (error as { code?: string }).code === 'BODY_TOO_LARGE') return undefined;
    throw error;
  }
}
