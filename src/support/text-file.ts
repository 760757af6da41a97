import { readFileSync } from 'node:fs';

/** The Unicode encoding that a byte-order mark declares, or that the zero bytes of Latin text in UTF-16 give away. */
export function unicodeEncodingOf(bytes: Uint8Array): 'utf-8' | 'utf-16le' | 'utf-16be' {
  const [first, second, third, fourth] = bytes;
  if ((first === 0xff && second === 0xfe) || (first && second === 0 && third && fourth === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second && third === 0 && fourth)) return 'utf-16be';
  return 'utf-8';
}

const REASONS: Record<string, string> = {
  ENOENT: 'no such file',
  EISDIR: 'is a folder, not a file',
  EACCES: 'permission denied',
  ERR_ENCODING_INVALID_ENCODED_DATA: 'is not UTF-8 or UTF-16 text; save it as UTF-8',
};

/** Why a file could not be read or written, in a few words. */
export function fileFault(error: unknown): string {
  const { code = 'unknown error' } = error as NodeJS.ErrnoException;
  return REASONS[code] ?? `cannot be used (${code})`;
}

/** Reads a small file in UTF-8 or UTF-16, without its byte-order mark. `fail` makes the error from the reason. */
export function readTextFile(path: string, fail: (reason: string) => Error): string {
  try {
    const bytes = readFileSync(path);
    return new TextDecoder(unicodeEncodingOf(bytes), { fatal: true }).decode(bytes);
  } catch (error) {
    throw fail(fileFault(error));
  }
}
