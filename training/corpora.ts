import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Span } from '../src/text/span.js';
import type { Example, Kind } from './example.js';

interface Document {
  text: string;
  spans?: (Span & { type: string })[];
}

export interface Corpus {
  name: string;
  fitted: Example[];
  /** Every tenth document, which is never fitted on. */
  heldOut: Example[];
}

const KINDS: Record<string, Kind> = {
  PERSON: 'person',
  LOCATION: 'place',
  USERNAME: 'unsure',
  DATE_TIME: 'none',
  PARTY_SIZE: 'none',
  PARTY_ROLE: 'none',
};
export const CODE_PACKAGES =
  'ioredis lmdb lru-cache node-forge pino postcss re2js semver undici-types vite vitest yaml zod'.split(' ');
const TITLE =
  /^(?:(?:president|prime|minister|senator|governor|king|queen|prince|princess|duke|duchess|pope|lord|lady|sir|dr|mrs?|ms|pm|general|judge|officer|of)\b\.? ?)+/i;
const CODE_FILE = /\.(?:[cm]?js|ts|md|c|h|cpp|json)$/;
const CREDITS = /author|copyright|\(c\)|©|thanks|contribut|maintain|written by|\w@\w|\[@/i;
const LINES_PER_PIECE = 10;
const PIECES_PER_PACKAGE = 1500;

const lines = (file: string): string[] => readFileSync(file, 'utf8').split('\n').filter(Boolean);

export const readList = (corpora: string, name: string): string[][] =>
  lines(join(corpora, 'lists', `${name}.tsv`))
    .slice(1)
    .map((line) => line.trimEnd().split('\t'));

function toExample({ text, spans = [] }: Document): Example {
  const example: Example = [];
  let read = 0;
  for (const { start, end, type } of spans.toSorted((a, b) => a.start - b.start)) {
    if (start < read) continue;
    example.push({ text: text.slice(read, start), kind: 'none' });
    // Some sets count a title as part of the name, and others do not.
    const title = (type === 'PERSON' && TITLE.exec(text.slice(start, end))?.[0]) || '';
    if (title) example.push({ text: title, kind: 'unsure' });
    example.push({ text: text.slice(start + title.length, end), kind: KINDS[type] ?? 'thing' });
    read = end;
  }
  return [...example, { text: text.slice(read), kind: 'none' }];
}

function readFolder(folder: string): { name: string; documents: Document[] }[] {
  return readdirSync(folder)
    .sort()
    .map((name) => ({ name, documents: lines(join(folder, name)).map((line) => JSON.parse(line)) }));
}

export function readLabelled(corpora: string): Corpus[] {
  return readFolder(join(corpora, 'train')).map(({ name, documents }) => {
    const examples = documents.map(toExample);
    return {
      name,
      fitted: examples.filter((_, index) => index % 10 !== 9),
      heldOut: examples.filter((_, index) => index % 10 === 9),
    };
  });
}

/** The even lines of the sets with few names. The odd lines are for measuring false alarms. */
export function readClean(corpora: string): string[] {
  return readFolder(join(corpora, 'clean')).flatMap(({ documents }) =>
    documents.filter((_, index) => index % 2 === 0).map(({ text }) => text),
  );
}

/** Pieces of source code and documentation from packages that the lock file pins, without their credits. */
export function readCode(modules: string): string[] {
  return CODE_PACKAGES.flatMap((name) => {
    const files = readdirSync(join(modules, name), { recursive: true, encoding: 'utf8' })
      .map((file) => file.replaceAll('\\', '/'))
      .filter((file) => CODE_FILE.test(file) && !/node_modules|licen[sc]e|change|test|\.min\./i.test(file))
      .sort();
    const all = files.flatMap((file) => lines(join(modules, name, file)));
    const kept = [...new Set(all)].filter((line) => line.length < 200 && !CREDITS.test(line));
    const stride = Math.max(LINES_PER_PIECE, Math.floor(kept.length / PIECES_PER_PACKAGE));
    return Array.from({ length: Math.floor(kept.length / stride) }, (_, piece) =>
      kept.slice(piece * stride, piece * stride + LINES_PER_PIECE).join('\n'),
    );
  });
}
