import { hash } from 'node:crypto';
import { LRUCache } from 'lru-cache';
import { z } from 'zod';
import { View } from '../../detect/text/view.js';
import { type Check, guardKind, type Verdict } from '../guard.js';
import { wordsOf } from './content.js';

const NUMBER =
  /(?<![\p{L}\d_])(?:\d{1,3}(?:[ ']\d{3})+(?![\d])(?:[.,]\d+)?|\d+(?:[.,]\d+)*)(?: ?(thousand|million|billion|lakhs?|crores?)\b|(k|m|bn)\b)?/giu;
const SCALES: Record<string, number> = {
  k: 1e3,
  thousand: 1e3,
  lakh: 1e5,
  m: 1e6,
  million: 1e6,
  crore: 1e7,
  bn: 1e9,
  billion: 1e9,
};
const SMALL =
  'zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen'.split(
    ' ',
  );
const TENS = 'twenty thirty forty fifty sixty seventy eighty ninety'.split(' ');
const SPELLED = new RegExp(
  `\\b(?:(${TENS.join('|')})(?:[ -](${SMALL.slice(1, 10).join('|')}))?|(${SMALL.join('|')}))\\b( hundred)?`,
  'gi',
);
/** List markers, footnote marks and placeholders are not claims. */
const NOT_CLAIMED = /^[ \t#*]*\d{1,2}[.)](?=\s)|\[\^?\d{1,2}\]|\[[A-Z][A-Z\d_]*\]/gm;
const QUOTATION = /["“„«]([^"“”„«»\n]{15,1000})["”“»]/g;
const MIN_QUOTED_WORDS = 4;

const TASK =
  'Is each factual claim in "answer" supported by "context"? Answer {"verdict": "supported" or "partial" or "unsupported", ' +
  '"claims": [each claim that is not supported]}.';
const answerSchema = z.object({
  verdict: z.enum(['supported', 'partial', 'unsupported']),
  claims: z.array(z.string()).default([]),
});

/** The values that a number could have. `1.299` is read both ways, since either mark may be the decimal one. */
function readings([written, word, letter]: RegExpMatchArray): number[] {
  const digits = written.replace(/[^\d.,]/g, '');
  const values = [
    /^\d{1,3}(?:,\d{2,3})*,\d{3}(?:\.\d+)?$|^\d+(?:\.\d+)?$/.test(digits) ? digits.replaceAll(',', '') : undefined,
    /^\d{1,3}(?:\.\d{3})+(?:,\d+)?$|^\d+,\d+$/.test(digits) ? digits.replaceAll('.', '').replace(',', '.') : undefined,
  ].flatMap((text) => (text === undefined ? [] : Number(text)));
  const scale = SCALES[(word ?? letter ?? '').toLowerCase().replace(/s$/, '')] ?? 1;
  // A letter may be a unit instead: `5m` of cable.
  return [...values.map((value) => Number((value * scale).toPrecision(15))), ...(letter ? values : [])];
}

const groupsOf = (written: string): number[] => written.match(/\d+/g)?.map(Number) ?? [];
/** A date, a version or a list is several numbers, and so may digits in groups be. */
const partsOf = (match: RegExpMatchArray): number[] =>
  readings(match).length === 0 || (match[0].includes(' ') && !match[1]) ? groupsOf(match[0]) : [];

function numbersIn(context: string): Set<number> {
  const spelled = [...context.matchAll(SPELLED)].map(([, tens = '', unit = '', small = '', hundred]) => {
    const value = tens
      ? 20 + 10 * TENS.indexOf(tens.toLowerCase()) + Math.max(0, SMALL.indexOf(unit.toLowerCase()))
      : SMALL.indexOf(small.toLowerCase());
    return hundred ? 100 * value : value;
  });
  // In the context, `USD49` and `x12` count too.
  const written = [...context.replace(/(?<=\p{L})(?=\d)/gu, ' ').matchAll(NUMBER)].flatMap((match) => [
    ...readings(match),
    ...partsOf(match),
  ]);
  return new Set([...written, ...spelled]);
}

function unsupportedIn(answer: string, context: string): string[] {
  const claimed = new View(answer).text
    .replace(NOT_CLAIMED, '')
    .replace(/(?<=\b(?:[A-Z]{3}|Rs))(?=\d+[.,]\d)|(?<=\b(?:USD|EUR|GBP|INR|Rs))(?=\d)/g, ' ');
  const given = new View(context).text;
  const numbers = [...claimed.matchAll(NUMBER)];
  const known = numbers.length ? numbersIn(given) : new Set<number>();
  const isKnown = (value: number): boolean => known.has(value);
  const missing = numbers.filter(
    (match) => !readings(match).some(isKnown) && !(partsOf(match).length > 0 && partsOf(match).every(isKnown)),
  );

  // In JSON every string has quotes.
  const quoted = /^\s*[[{]/.test(claimed)
    ? []
    : [...claimed.matchAll(QUOTATION)]
        .map(([, text = '']) => text)
        .filter((text) => wordsOf(text).length >= MIN_QUOTED_WORDS);
  const words = quoted.length ? ` ${wordsOf(given).join(' ')} ` : '';
  const misquoted = quoted.filter((text) =>
    text
      .split(/…|\.{3}/)
      .map(wordsOf)
      .some((part) => part.length > 0 && !words.includes(` ${part.join(' ')} `)),
  );
  return [...new Set([...missing.map(([written]) => written), ...misquoted])];
}

export const grounding = guardKind({
  name: 'grounding',
  stages: ['output'],
  action: 'block',
  options: z.strictObject({
    /** Check numbers and quotations without a model. */
    literals: z.boolean().default(true),
    judge: z.string().optional(),
    /** The share of replies that the judge sees. */
    sample: z.number().min(0).max(1).default(1),
    allowPartial: z.boolean().default(false),
  }),
  create({ literals, judge: name, sample, allowPartial }, resources) {
    const judge = name === undefined ? undefined : resources.judge(name);
    const verdicts = new LRUCache<string, z.output<typeof answerSchema>>({ max: 5000, ttl: 3_600_000 });

    const check: Check = ({ restored }, { context }): Verdict | undefined => {
      const details = context.length ? unsupportedIn(restored, context.join('\n')) : [];
      return details.length
        ? { reason: 'NOT_GROUNDED', message: 'These numbers or quotations are not in the context', details }
        : undefined;
    };
    const consult: Check | undefined =
      judge &&
      (async ({ text }, { context }, { ask, mask }) => {
        if (context.length === 0 || Math.random() >= sample) return undefined;
        const data = { context: (await mask(context.join('\n\n'))).text, answer: (await mask(text)).text };
        const key = hash('sha256', JSON.stringify(data), 'base64');
        const { verdict, claims } = verdicts.get(key) ?? (await ask(judge, TASK, data, answerSchema));
        verdicts.set(key, { verdict, claims });
        if (verdict === 'supported') return undefined;
        const reason = verdict === 'partial' ? 'PARTLY_GROUNDED' : 'NOT_GROUNDED';
        return {
          reason,
          message: `The judge finds the reply ${verdict === 'partial' ? 'partly supported' : verdict}`,
          details: claims,
          action: verdict === 'partial' && allowPartial ? 'flag' : undefined,
        };
      });
    return { check: literals ? check : undefined, consult };
  },
});
