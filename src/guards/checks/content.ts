import { z } from 'zod';
import { type Span, unite } from '../../detect/entity.js';
import { fold } from '../../detect/text/characters.js';
import { Scan } from '../../detect/text/scan.js';
import { TermIndex } from '../../detect/text/term-index.js';
import { applyEdits } from '../../mask/edits.js';
import { guardKind, regexSchema } from '../guard.js';

const ICD_10 = String.raw`\b[A-TV-Z]\d[\dAB]\.[\dA-Z]{1,4}\b|(?<=\b(?:ICD(?:-?10)?(?:-CM)?|[Cc]odes?)\W{1,3})[A-Z]\d[\dAB][\dA-Z]{0,4}\b(?!\.\w)`;
const FILTERED = /^(?:content_filter|refusal|content_policy_violation)$/;

const matchesOf = (pattern: RegExp, text: string): Span[] =>
  [...text.matchAll(pattern)].flatMap(({ 0: found, index }) =>
    found ? { start: index, end: index + found.length } : [],
  );

const replaced = (text: string, spans: readonly Span[], replacement: string): string =>
  applyEdits(
    text,
    unite(spans).map((span) => ({ ...span, text: replacement })),
  );

export const wordsOf = (text: string): string[] => fold(text).match(/[\p{L}\p{N}]+/gu) ?? [];

export const rules = guardKind({
  name: 'rules',
  stages: ['input', 'output', 'tool_call', 'tool_result'],
  defaultStages: ['output'],
  action: 'block',
  reach: 'history',
  options: z
    .strictObject({
      patterns: z.array(regexSchema).default([]),
      terms: z.array(z.string().min(1)).default([]),
      replacement: z.string().default('[REDACTED]'),
    })
    .refine(({ patterns, terms }) => patterns.length + terms.length > 0, 'needs "patterns" or "terms"'),
  create({ patterns, terms, replacement }) {
    const compiled = patterns.map((source) => new RegExp(source, 'gi'));
    const index = new TermIndex<true>();
    for (const term of terms) index.add(term, () => true);
    function find(text: string): Span[] {
      const scan = new Scan({ text });
      const spans = compiled.flatMap((pattern) => matchesOf(pattern, scan.text));
      index.find(scan.tokens, (_, first, last) =>
        spans.push({ start: scan.tokens.start(first), end: scan.tokens.end(last) }),
      );
      return spans.map((span) => scan.view.toOriginal(span));
    }
    return {
      // A competitor's name may have been masked as a person's, so the real text decides.
      async check({ restored, text }, _scene, { mask }) {
        const spans = find(restored);
        if (spans.length === 0) return undefined;
        const details = [...new Set(spans.map(({ start, end }) => restored.slice(start, end)))];
        const inText = find(text);
        const fix =
          inText.length === spans.length
            ? replaced(text, inText, replacement)
            : (await mask(replaced(restored, spans, replacement))).lasting;
        return { reason: 'RULE_MATCHED', message: 'The text holds what a rule forbids', details, fix };
      },
    };
  },
});

export const length = guardKind({
  name: 'length',
  stages: ['input', 'output', 'tool_call', 'tool_result'],
  defaultStages: ['input', 'output'],
  action: 'block',
  reach: 'history',
  options: z.strictObject({ maxCharacters: z.int().min(1) }),
  create: ({ maxCharacters }) => ({
    check({ text, restored }) {
      if (restored.length <= maxCharacters) return undefined;
      // Restoring adds at most this much, and a cut placeholder or character would show.
      const room = Math.max(0, maxCharacters - Math.max(0, restored.length - text.length));
      const fix = text.slice(0, room).replace(/\[\w{0,60}$|[\ud800-\udbff]$/, '');
      return { reason: 'TOO_LONG', message: `The text is longer than ${maxCharacters} characters`, fix };
    },
  }),
});

export const promptLeak = guardKind({
  name: 'prompt_leak',
  stages: ['output', 'tool_call'],
  defaultStages: ['output'],
  action: 'block',
  options: z.strictObject({ words: z.int().min(3).default(12) }),
  create: ({ words: wanted }) => ({
    check({ restored }, { systemPrompt = '' }) {
      const prompt = wordsOf(systemPrompt);
      // A short prompt counts when it is repeated whole, unless it is a mere phrase.
      const count = Math.min(wanted, prompt.length);
      if (count < Math.min(wanted, 6)) return undefined;
      const reply = wordsOf(restored);
      const starts = new Map<string, number[]>();
      const pairAt = (words: string[], index: number): string =>
        `${words[index]} ${words[index + 1]} ${words[index + count - 1]}`;
      for (let index = 0; index + count <= prompt.length; index++) {
        const key = pairAt(prompt, index);
        starts.set(key, [...(starts.get(key) ?? []).slice(-7), index]);
      }
      const repeats = reply.some((_, index) =>
        starts
          .get(pairAt(reply, index))
          ?.some((start) => prompt.slice(start, start + count).every((word, offset) => word === reply[index + offset])),
      );
      return repeats ? { reason: 'PROMPT_LEAK', message: 'The reply repeats the system prompt' } : undefined;
    },
  }),
});

export const codes = guardKind({
  name: 'codes',
  stages: ['output', 'tool_call'],
  defaultStages: ['output'],
  action: 'block',
  options: z
    .strictObject({
      pattern: regexSchema.default(ICD_10),
      list: z.array(z.string()).optional(),
      file: z.string().optional(),
    })
    .refine(({ list, file }) => list ?? file, 'needs "list" or "file"'),
  create({ pattern, list = [], file }, { readFile }) {
    const plain = (code: string): string => code.replace(/[.\s]/g, '').toUpperCase();
    // A published list has a description after each code.
    const inFile = file === undefined ? [] : (readFile(file).match(/(?<=^[ \t"]*)[^\s,;"]+/gm) ?? []);
    const known = new Set([...list, ...inFile].map(plain));
    if (known.size === 0) throw new Error('the list of codes is empty');
    const compiled = new RegExp(pattern, 'g');
    return {
      check({ text }) {
        const unknown = matchesOf(compiled, text).filter(({ start, end }) => !known.has(plain(text.slice(start, end))));
        if (unknown.length === 0) return undefined;
        const details = unknown.map(({ start, end }) => text.slice(start, end));
        return {
          reason: 'UNKNOWN_CODE',
          message: 'The text holds a code that is not in the list',
          details,
          fix: replaced(text, unknown, '[UNKNOWN_CODE]'),
        };
      },
    };
  },
});

export const providerOutcome = guardKind({
  name: 'provider_outcome',
  stages: ['output'],
  action: 'block',
  options: z.strictObject({}),
  create: () => ({
    check({ finishReason = '' }) {
      if (!FILTERED.test(finishReason)) return undefined;
      return finishReason === 'refusal'
        ? { reason: 'PROVIDER_REFUSED', message: 'The model refused' }
        : { reason: 'PROVIDER_FILTERED', message: "The provider's content filter stopped the reply" };
    },
  }),
});
