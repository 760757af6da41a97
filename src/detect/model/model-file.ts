import { readBytes } from '#bytes/entities.model';
import { CloakroomError } from '../../support/errors.js';
import { memoized } from '../../support/memoized.js';
import { unlessThrown } from '../../support/unless-thrown.js';
import { Lexicon } from './lexicon.js';

/** A layer writes the buffer of its own name, and has its weights in the section of that name. */
export interface LayerDescription {
  name: string;
  units: number;
  /** Each is a buffer that it reads, and how many tokens ahead. */
  taps: [buffer: string, offset: number][];
  /** The buffer that is added to its result. */
  addend: string | null;
  /** Otherwise a negative result becomes zero. */
  isLinear: boolean;
}

interface Header {
  /** The length of each, in the order of the file. */
  sections: Record<string, number>;
  stages: Record<'gate' | 'embedding' | 'tagger', LayerDescription[]>;
}

export interface Model {
  lexicon: Lexicon;
  stages: Header['stages'];
  section(name: string): Uint8Array;
}

const aligned = (offset: number): number => Math.ceil(offset / 16) * 16;

/** The file is little-endian: the header's length, the header as JSON, then each section, at a multiple of 16 bytes. */
export function parseModel(bytes: Uint8Array): Model {
  const headerEnd = bytes.length < 4 ? 0 : 4 + new DataView(bytes.buffer, bytes.byteOffset).getUint32(0, true);
  const header: Header | undefined = unlessThrown(() =>
    JSON.parse(new TextDecoder().decode(bytes.subarray(4, headerEnd))),
  );
  const sections = new Map<string, Uint8Array>();
  let offset = aligned(headerEnd);
  for (const [name, length] of Object.entries(header?.sections ?? {})) {
    sections.set(name, bytes.subarray(offset, offset + length));
    offset = aligned(offset + length);
  }
  if (!header || offset !== bytes.length)
    throw new CloakroomError('INVALID_RECOGNIZER', 'recognizers/entities.model is damaged; install the package again');
  const section = (name: string): Uint8Array => sections.get(name) as Uint8Array;
  const { buffer, byteOffset, length } = section('keys');
  const keys = new Uint32Array(buffer, byteOffset, length / 4);
  const lexicon = new Lexicon({ bucketSizes: section('bucketSizes'), keys, traits: section('traits') });
  return { lexicon, stages: header.stages, section };
}

/** The model in the package, read on first use. */
export const shippedModel = memoized(() => parseModel(readBytes()));
