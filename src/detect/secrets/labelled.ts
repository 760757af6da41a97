import type { Span } from '../entity.js';
import type { Finder } from '../recognizers/recognizer.js';
import { cellsBelow } from '../text/columns.js';
import { source } from '../text/pattern-source.js';
import type { Scan } from '../text/scan.js';
import { type Candidate, isGenerated, isKey, isPassword, isToken } from './judge.js';
import { describesSecret, isStandIn, looksGenerated, namesSecret } from './shapes.js';
import { MAX_REREAD, valueAfter } from './value.js';

/** How much a kind of label says about what follows it. */
interface Strength {
  accepts(candidate: Candidate): boolean;
  /** For a field or column of that name. Without this, whatever it holds is a secret. */
  acceptsField?(content: string): boolean;
  /** Whether a random-looking word later in the clause is the secret, as in "the API key that leaked was …". */
  reachesOn?: boolean;
}

const SURROUNDINGS = 40;
const LATER_IN_CLAUSE = new RegExp(
  source`(?:[:,]? (?!(?:id|for|usage|user|request|session|commit|hash|trace|named
    |called)\b)[a-z]{1,14}){1,5}:? ["'\x60(]?([\w+/=~-]{16,512})(?![\w+/=~@-]|\.\w)`,
  'dy',
);

function wholeField({ text, field = '' }: Scan, start: number, { acceptsField }: Strength): Span[] {
  const content = text.trim();
  const isIdentifier = /(?:[_ -]id|Id|ID)$/.test(field) && !/(?:sess(?:ion)?|secret)_?id$/i.test(field);
  if (isIdentifier || isStandIn(content) || acceptsField?.(content) === false) return [];
  return [{ start, end: start + content.length }];
}

function isSecretCell(content: string, { acceptsField }: Strength): boolean {
  if (isStandIn(content) || describesSecret(content) || namesSecret(content)) return false;
  return acceptsField?.(content) ?? /^\S{4,}$/.test(content);
}

function laterInClause(text: string, labelEnd: number): Span | undefined {
  LATER_IN_CLAUSE.lastIndex = labelEnd;
  const [start = 0, end = 0] = LATER_IN_CLAUSE.exec(text)?.indices?.[1] ?? [];
  return looksGenerated(text.slice(start, end), 16) ? { start, end } : undefined;
}

const labelledSecrets =
  (strength: Strength): Finder =>
  (scan, { labels, barred }) => {
    const { text } = scan;
    const found: Span[] = [];
    let covered = 0;
    for (const { keyword, link, valueStart } of labels) {
      if (keyword.start < covered || barred?.has(valueStart)) continue;
      if (link === 'field') {
        found.push(...wholeField(scan, valueStart, strength));
        continue;
      }
      for (const cell of cellsBelow(text, keyword)) {
        if (isSecretCell(text.slice(cell.start, cell.end), strength)) found.push(cell);
      }
      const value = valueAfter(scan, keyword.end);
      if (!value) continue;
      const { start, end } = value;
      const candidate: Candidate = {
        before: text.slice(Math.max(0, keyword.start - SURROUNDINGS), keyword.start),
        label: text.slice(keyword.start, keyword.end),
        between: text.slice(keyword.end, start),
        value: text.slice(start, end),
        after: text.slice(end, end + SURROUNDINGS),
        quoted: value.quoted,
        link: value.link,
      };
      const isSecret = !isStandIn(candidate.value) && strength.accepts(candidate);
      const secret = isSecret ? { start, end } : strength.reachesOn && laterInClause(text, keyword.end);
      if (secret) found.push(secret);
      covered = secret ? secret.end : end - MAX_REREAD;
    }
    return found;
  };

export const createPasswordFinder = (): Finder => labelledSecrets({ accepts: isPassword, reachesOn: true });
export const createKeyFinder = (): Finder => labelledSecrets({ accepts: isKey, reachesOn: true });
export const createTokenFinder = (): Finder => labelledSecrets({ accepts: isToken, reachesOn: true });
export const createGeneratedValueFinder = (): Finder =>
  labelledSecrets({ accepts: isGenerated, acceptsField: (content) => looksGenerated(content, 16) });
