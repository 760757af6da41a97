import { z } from 'zod';
import { guardKind, regexSchema, STAGES } from '../guard-interface.js';
import { runnerOf } from './searches/runner.js';

const DOTTED_CODE = String.raw`\b[A-TV-Z]\d[\dAB]\.[\dA-Z]{1,4}\b`;
const AFTER_CODE_LABEL = String.raw`(?<=\b(?:ICD(?:-?10)?(?:-CM)?|[Cc]odes?)\W{1,3})`;
const UNDOTTED_CODE = String.raw`[A-Z]\d[\dAB][\dA-Z]{0,4}\b(?!\.\w)`;
const ICD_10 = `${DOTTED_CODE}|${AFTER_CODE_LABEL}${UNDOTTED_CODE}`;
const FILTERED = /^(?:content_filter|refusal|content_policy_violation)$/;

export const rules = guardKind({
  name: 'rules',
  stages: STAGES,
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
  create(settings) {
    const search = runnerOf('rules', settings);
    return {
      // A competitor's name may have been masked as a person's, so the real text decides.
      check: ({ restored, text }, _conversation, { mask }) =>
        search([restored, text], async (found) => {
          if (!found) return undefined;
          const { count, details, replaced } = found.inRestored;
          const fix = found.inMasked.count === count ? found.inMasked.replaced : (await mask(replaced)).lasting;
          return { reason: 'RULE_MATCHED', message: 'The text holds what a rule forbids', details, fix };
        }),
    };
  },
});

export const length = guardKind({
  name: 'length',
  stages: STAGES,
  defaultStages: ['input', 'output'],
  action: 'block',
  reach: 'history',
  options: z.strictObject({ maxCharacters: z.int().min(1) }),
  create: ({ maxCharacters }) => ({
    check({ text, restored }) {
      if (restored.length <= maxCharacters) return undefined;
      // Leave room for what unmasking adds, and do not cut through a placeholder or a character.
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
  create({ words }) {
    const search = runnerOf('repetition', words);
    return {
      check({ restored }, { systemPrompt }) {
        if (!systemPrompt) return undefined;
        return search([systemPrompt, restored], (repeats) =>
          repeats ? { reason: 'PROMPT_LEAK', message: 'The reply repeats the system prompt' } : undefined,
        );
      },
    };
  },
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
    // A published list has a description after each code.
    const inFile = file === undefined ? [] : (readFile(file).match(/(?<=^[ \t"]*)[^\s,;"]+/gm) ?? []);
    if (list.length + inFile.length === 0) throw new Error('the list of codes is empty');
    const search = runnerOf('codes', { pattern, list: [...list, ...inFile] });
    const message = 'The text holds a code that is not in the list';
    return {
      check: ({ text }) =>
        search([text], ({ count, details, replaced }) =>
          count ? { reason: 'UNKNOWN_CODE', message, details, fix: replaced } : undefined,
        ),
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
