import { WORDS } from '#generated/words.js';
import { anyOf, matchAt, source } from '../../text/patterns.js';
import { byPosition, firstEndingAfter, type Span } from '../../text/span.js';
import { namedValues } from '../recognizers/named-values.js';
import type { Finder } from '../recognizers/recognizer.js';
import { MAX_REREAD, valueAfter } from './labelled-value.js';
import { type Candidate, isGenerated, isKey, isPassword, isToken } from './value-checks.js';
import { isStandIn, looksGenerated } from './value-shapes.js';

/** How much a kind of label says about what follows it. */
interface Strength {
  accepts(candidate: Candidate): boolean;
  /** For a field or column of that name. Without this, whatever it holds is a secret. */
  acceptsField?(content: string): boolean;
  /** Whether a random-looking word later in the clause is the secret, as in "the API key that leaked was …". */
  reachesOn?: boolean;
}

const SURROUNDINGS = 40;
const FEW_WORDS = source`(?:[:,]? (?!${anyOf(WORDS.secret.identifying)}\b)[a-z]{1,14}){1,5}`;
const LATER_IN_CLAUSE = new RegExp(source`${FEW_WORDS}:? ["'\x60(]?([\w+/=~-]{16,512})(?![\w+/=~@-]|\.\w)`, 'dy');

function isSecretField(value: string, name: string, { acceptsField }: Strength): boolean {
  const isIdentifier = /(?:[_ -]id|Id|ID)$/.test(name) && !/(?:sess(?:ion)?|secret)_?id$/i.test(name);
  return !isIdentifier && !isStandIn(value) && acceptsField?.(value) !== false;
}

function laterInClause(text: string, labelEnd: number): Span | undefined {
  const [start = 0, end = 0] = matchAt(LATER_IN_CLAUSE, text, labelEnd)?.indices?.[1] ?? [];
  return looksGenerated(text.slice(start, end), 16) ? { start, end } : undefined;
}

const labelledSecrets =
  (strength: Strength): Finder =>
  (tokenized, cues) => {
    const { text } = tokenized;
    const found = namedValues(tokenized, cues, (value, name) => isSecretField(value, name, strength));
    const named = found.toSorted(byPosition);
    let covered = 0;
    for (const { keyword, link, valueStart } of cues.labels) {
      if (link === 'field' || keyword.start < covered || cues.barred?.has(valueStart)) continue;
      // A label inside a hidden cell would take the cells after it for its value.
      if ((named[firstEndingAfter(named, keyword.start)]?.start ?? keyword.end) <= keyword.start) continue;
      const value = valueAfter(tokenized, keyword.end);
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

export const findPasswords = labelledSecrets({ accepts: isPassword, reachesOn: true });
export const findKeys = labelledSecrets({ accepts: isKey, reachesOn: true });
export const findTokens = labelledSecrets({ accepts: isToken, reachesOn: true });
export const findGeneratedValues = labelledSecrets({
  accepts: isGenerated,
  acceptsField: (content) => looksGenerated(content, 16),
});
