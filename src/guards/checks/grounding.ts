import { hash } from 'node:crypto';
import { LRUCache } from 'lru-cache';
import { z } from 'zod';
import { type GuardCheck, guardKind } from '../guard-interface.js';
import { runnerOf } from './searches/runner.js';

const TASK =
  'Is each factual claim in "answer" supported by "context"? Answer {"verdict": "supported" or "partial" or "unsupported", ' +
  '"claims": [each claim that is not supported]}.';
const answerSchema = z.object({
  verdict: z.enum(['supported', 'partial', 'unsupported']),
  claims: z.array(z.string()).default([]),
});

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

    const search = runnerOf('literals', undefined);
    const check: GuardCheck = ({ restored }, { context }) => {
      if (context.length === 0) return undefined;
      return search([restored, context.join('\n')], (details) =>
        details.length
          ? { reason: 'NOT_GROUNDED', message: 'These numbers or quotations are not in the context', details }
          : undefined,
      );
    };
    const consult: GuardCheck | undefined =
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
