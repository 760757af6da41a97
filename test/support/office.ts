import { readFileSync } from 'node:fs';
import { strToU8, unzipSync, zipSync } from 'fflate';
import { UnpackingBudget } from '../../src/formats/containers/unpacking.js';
import { OfficeFile } from '../../src/formats/office/office-file.js';
import { finish } from '../../src/support/work.js';

export const fixture = (name: string): Buffer => readFileSync(new URL(`../fixtures/files/${name}`, import.meta.url));

export const partsOf = (file: Uint8Array): Record<string, string> =>
  Object.fromEntries(Object.entries(unzipSync(file)).map(([name, bytes]) => [name, Buffer.from(bytes).toString()]));

/** A fixture with other parts. */
export function withParts(name: string, parts: Record<string, string | Uint8Array>): Buffer {
  const added = Object.entries(parts).map(([part, one]) => [part, typeof one === 'string' ? strToU8(one) : one]);
  return Buffer.from(zipSync({ ...unzipSync(fixture(name)), ...Object.fromEntries(added) }));
}

export const wordFile = (body: string): Buffer =>
  withParts('letter.docx', { 'word/document.xml': `<w:document xmlns:w="w"><w:body>${body}</w:body></w:document>` });

export const openOffice = (bytes: Buffer): OfficeFile => finish(OfficeFile.opening(bytes, new UnpackingBudget(8)));
