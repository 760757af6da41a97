/** Files whose text has to be unpacked first. `compound` is the container of older and of encrypted Office files. */
export type Container = 'gzip' | 'zip' | 'pdf' | 'compound';

const SIGNATURES: [Container, string][] = [
  ['gzip', '\x1f\x8b\x08'],
  ['zip', 'PK\x03\x04'],
  ['pdf', '%PDF-'],
  ['compound', '\xd0\xcf\x11\xe0'],
];
/** A web server may send a byte-order mark or blank lines before a PDF, and viewers accept that. */
const LATE_PDF = /^(?:\xef\xbb\xbf)?\s*%PDF-\d/;
const HEAD_LENGTH = 1024;

export function containerOf(bytes: Buffer): Container | undefined {
  const head = bytes.toString('latin1', 0, HEAD_LENGTH);
  return (
    SIGNATURES.find(([, signature]) => head.startsWith(signature))?.[0] ?? (LATE_PDF.test(head) ? 'pdf' : undefined)
  );
}

/** Whether these first bytes are too few to tell. */
export const mayBecomeContainer = (bytes: Buffer): boolean =>
  SIGNATURES.some(([, signature]) => bytes.length < signature.length && signature.startsWith(bytes.toString('latin1')));
