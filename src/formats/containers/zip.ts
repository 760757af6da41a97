import { crc32 } from 'node:zlib';
import { CloakroomError } from '../../support/errors.js';
import libraries from '../../support/libraries.cjs';
import { isDue, type Work } from '../../support/work.js';
import { damaged, type UnpackingBudget, unreadable } from './unpacking.js';

const MAX_ENTRIES = 10_000;
const END_OF_DIRECTORY = Buffer.from('PK\x05\x06', 'latin1');
const [DIRECTORY_ENTRY, ZIP64_LOCATOR, ZIP64_FIELD] = [0x02014b50, 0x07064b50, 1];
/** In a field of four bytes, this says that the number is in the Zip64 field. */
const IN_ZIP64 = 0xffffffff;
const [STORED, DEFLATED, ENCRYPTED_FLAG] = [0, 8, 1];
/** Word and Excel give every part this date, which says nothing about the author's day. */
const NO_DATE = new Date(1980, 0, 1, 12);

interface Entry {
  name: string;
  method: number;
  checksum: number;
  size: number;
  packed: Buffer;
}

function zip64Numbers(extra: Buffer): number[] {
  for (let at = 0; at + 4 <= extra.length; at += 4 + extra.readUInt16LE(at + 2)) {
    if (extra.readUInt16LE(at) !== ZIP64_FIELD) continue;
    const length = Math.min(3, extra.readUInt16LE(at + 2) >> 3);
    return Array.from({ length }, (_, index) => Number(extra.readBigUInt64LE(at + 4 + 8 * index)));
  }
  return [];
}

function entryAt(zip: Buffer, at: number): { entry: Entry; next: number } {
  if (zip.readUInt32LE(at) !== DIRECTORY_ENTRY) throw damaged();
  if (zip.readUInt16LE(at + 8) & ENCRYPTED_FLAG) throw unreadable('it is encrypted');
  const nameEnd = at + 46 + zip.readUInt16LE(at + 28);
  const extraEnd = nameEnd + zip.readUInt16LE(at + 30);
  const large = zip64Numbers(zip.subarray(nameEnd, extraEnd));
  const [size = 0, packedSize = 0, header = 0] = [24, 20, 42]
    .map((offset) => zip.readUInt32LE(at + offset))
    .map((number) => (number === IN_ZIP64 ? large.shift() : number));
  const nameStart = header + 30;
  const start = nameStart + zip.readUInt16LE(header + 26) + zip.readUInt16LE(header + 28);
  const name = zip.subarray(at + 46, nameEnd);
  // No checksum covers a name, but the file has it twice.
  if (!name.equals(zip.subarray(nameStart, nameStart + name.length))) throw damaged();
  const [method, checksum] = [zip.readUInt16LE(at + 10), zip.readUInt32LE(at + 16)];
  const entry = { name: name.toString(), method, checksum, size, packed: zip.subarray(start, start + packedSize) };
  return { entry, next: extraEnd + zip.readUInt16LE(at + 32) };
}

function entriesOf(zip: Buffer): Entry[] {
  const end = zip.lastIndexOf(END_OF_DIRECTORY);
  if (end < 0) throw damaged();
  const end64 = zip.readUInt32LE(end - 20) === ZIP64_LOCATOR ? Number(zip.readBigUInt64LE(end - 12)) : undefined;
  const count = end64 === undefined ? zip.readUInt16LE(end + 10) : Number(zip.readBigUInt64LE(end64 + 32));
  if (count > MAX_ENTRIES) throw new CloakroomError('BODY_TOO_LARGE', 'it has more than 10,000 parts');
  let at = end64 === undefined ? zip.readUInt32LE(end + 16) : Number(zip.readBigUInt64LE(end64 + 48));
  const entries = Array.from({ length: count }, () => {
    const { entry, next } = entryAt(zip, at);
    at = next;
    return entry;
  });
  if (zip.readUInt32LE(at) === DIRECTORY_ENTRY) throw damaged();
  return entries;
}

/** An archive whose directory has been read. fflate's reader trusts the declared sizes and skips the checksums. */
export class ZipArchive {
  readonly #entries: Entry[];

  constructor(zip: Buffer) {
    try {
      this.#entries = entriesOf(zip);
    } catch (error) {
      throw error instanceof CloakroomError ? error : damaged();
    }
  }

  get names(): string[] {
    return this.#entries.map(({ name }) => name);
  }

  /** The files by name, in their order. */
  *unpacking(budget: UnpackingBudget): Work<Map<string, Buffer>> {
    budget.check(this.#entries.reduce((sum, { size }) => sum + size, 0));
    const files = new Map<string, Buffer>();
    for (const { name, method, checksum, packed } of this.#entries) {
      if (name.endsWith('/')) continue;
      if (method === STORED) budget.spend(packed.length);
      else if (method !== DEFLATED) throw unreadable('it is compressed by a method other than Deflate');
      const bytes = method === STORED ? packed : budget.decompress('deflate', packed).bytes;
      if (files.has(name) || (bytes.length > 0 ? crc32(bytes) : 0) !== checksum) throw damaged();
      files.set(name, bytes);
      if (isDue(bytes.length)) yield;
    }
    return files;
  }
}

export const zip = (files: ReadonlyMap<string, Buffer>): Buffer =>
  Buffer.from(libraries.fflate().zipSync(Object.fromEntries(files), { mtime: NO_DATE }));
