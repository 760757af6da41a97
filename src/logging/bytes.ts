import { source as pattern } from '../text/patterns.js';

/** Inside a JSON string each quote has backslashes before it, so the first quote stands for the others. */
const BUFFER_AS_JSON = pattern`\{(?<quote>\\*")type\k<quote>:\k<quote>Buffer\k<quote>,\k<quote>data\k<quote>:\[[\d,]*\]\}`;
/** winston sorts the keys. */
const BUFFER_AS_SORTED_JSON = pattern`\{(?<sorted>\\*")data\k<sorted>:\[[\d,]*\],\k<sorted>type\k<sorted>:\k<sorted>Buffer\k<sorted>\}`;
const ARRAY_AS_JSON = pattern`\{(?<indexed>\\*")0\k<indexed>:\d+(?:,\k<indexed>\d+\k<indexed>:\d+){7}[\d,":\\]*\}`;
const BUFFER_AS_INSPECTED = String.raw`<Buffer(?: [\da-f]{2})+(?: \.\.\. \d+ more bytes?)?>`;
const WRITTEN_BYTES = new RegExp(
  [BUFFER_AS_JSON, BUFFER_AS_SORTED_JSON, ARRAY_AS_JSON, BUFFER_AS_INSPECTED].join('|'),
  'g',
);

/** Hides the bytes that a logger has already written out as numbers, in which no recognizer would find anything. */
export const withoutBytes = (line: string): string =>
  line.replace(WRITTEN_BYTES, (_found, inBuffer?: string, inSorted?: string, inArray?: string) => {
    const quote = inBuffer ?? inSorted ?? inArray ?? '';
    return `${quote}[Binary data]${quote}`;
  });
