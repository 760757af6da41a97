import { endsWithQuestion } from '../conversations/transcript.js';

/** In characters: how much of a file may wait for the rest of its record. */
const MAX_HELD = 1 << 21;
/** In characters. A shorter chunk may be all that a stream brings for a long time. */
const BULK = 1 << 14;
const LAST_LINES = /(?:[^\n]{0,400}\n){0,3}$/;
/** Half of a name-and-value pair, or a question, is no further than this from the end. */
const TAIL_LENGTH = 400;
const HALF_A_PAIR = /^[ \t]*- \w*(?:name|key|value): [^\n]*\n(?:[ \t]+\w[^\n]*\n){0,2}$(?!\n|.)/im;
const HALF_AN_OBJECT = /\{\r?\n[^{}]*alue": [^{}]*$/;
const NOT_YAML = /^(?![ \t#]|- |[\w./-]+:(?:\s|$)|\r?$)/m;

const lineStart = (text: string, offset: number): number => (offset > 0 ? text.lastIndexOf('\n', offset - 1) + 1 : 0);

function startOfCard(text: string): number | undefined {
  const start = text.lastIndexOf('BEGIN:VCARD');
  return start < 0 || text.includes('END:VCARD', start) ? undefined : start;
}

function startOfEntry(text: string): number | undefined {
  const start = text.lastIndexOf('\ndn:') + 1;
  if (!text.startsWith('dn:', start)) return undefined;
  return /^(?![ #]|-\r?$|[\w;-]+:)(?=[\s\S])/m.test(text.slice(start).replaceAll('\r\n', '\n')) ? undefined : start;
}

/** `kubectl` writes an object's `kind` after its `data`. */
function startOfManifest(text: string): number | undefined {
  const inJson = text.lastIndexOf('"apiVersion": "v1",\n');
  if (inJson >= 0) {
    const rest = text.slice(inJson);
    return rest.includes('"data": {') && !/^ *"kind": /m.test(rest) ? inJson : undefined;
  }
  const start = Math.max(text.lastIndexOf('apiVersion: v1'), text.lastIndexOf('kind: Secret'));
  if (start < 0 || NOT_YAML.test(text.slice(lineStart(text, start)))) return undefined;
  const opening = Math.max(text.lastIndexOf('\n---', start), text.lastIndexOf('\n- ', start)) + 1;
  return start - opening < MAX_HELD / 2 ? opening : start;
}

function startOfLastLines(text: string): number | undefined {
  if (text.length < BULK) return undefined;
  const tail = text.slice(-TAIL_LENGTH);
  const length =
    (HALF_A_PAIR.exec(tail) ?? HALF_AN_OBJECT.exec(tail))?.[0].length ??
    (endsWithQuestion(tail) ? LAST_LINES.exec(tail)?.[0].length : 0);
  return length ? text.length - length : undefined;
}

/** How much of a file's chunk can be read without the next. The rest is a record whose names or values are still to come. */
export function finishedLength(text: string): number {
  const start = startOfCard(text) ?? startOfEntry(text) ?? startOfManifest(text) ?? startOfLastLines(text);
  const end = start === undefined ? text.length : lineStart(text, start);
  return text.length - end > MAX_HELD ? text.length : end;
}
