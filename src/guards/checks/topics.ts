import { z } from 'zod';
import { guardKind, STAGES, type Verdict } from '../guard-interface.js';
import { runnerOf } from './searches/runner.js';

const OTHER = 'other';

const topicSchema = z.strictObject({
  description: z.string().optional(),
  keywords: z.array(z.string().min(1)).default([]),
  /** Block, and show this. */
  deflect: z.string().optional(),
  /** Send the request to this model. */
  model: z.string().optional(),
});

export const topics = guardKind({
  name: 'topics',
  stages: ['input'],
  action: 'block',
  reach: 'latest',
  options: z.strictObject({
    topics: z.record(z.string().regex(/^[\w-]+$/), topicSchema),
    judge: z.string().optional(),
  }),
  create({ topics: listed, judge: name }, resources) {
    function verdictFor(topic: string): Verdict {
      const { deflect, model } = listed[topic] ?? {};
      if (deflect !== undefined)
        return { reason: 'OFF_TOPIC', message: 'The topic is not served', topic, fallback: deflect };
      return { reason: 'TOPIC', message: 'The topic is served', topic, model, action: 'flag' };
    }

    if (name !== undefined) {
      const judge = resources.judge(name);
      const names = [...new Set([...Object.keys(listed), OTHER])];
      const list = names.map(
        (topic) => `- ${topic}: ${listed[topic]?.description ?? (topic === OTHER ? 'anything else' : topic)}`,
      );
      const task = `Which one of these topics is "text" about?\n${list.join('\n')}\nAnswer {"topic": "its name"}.`;
      return {
        consult: async ({ text }, _conversation, { ask }) =>
          verdictFor((await ask(judge, task, { text }, z.object({ topic: z.enum(names) }))).topic),
      };
    }

    const search = runnerOf(
      'topics',
      Object.entries(listed).flatMap(([topic, { keywords }]) =>
        keywords.map((word): [string, string] => [topic, word]),
      ),
    );
    return { check: ({ restored }) => search([restored], (topic) => verdictFor(topic ?? OTHER)) };
  },
});

export const question = guardKind({
  name: 'judge',
  stages: STAGES,
  defaultStages: ['output'],
  action: 'block',
  options: z.strictObject({
    judge: z.string(),
    question: z.string().min(1),
    violationIf: z.enum(['yes', 'no']).default('yes'),
  }),
  create({ judge: name, question: asked, violationIf }, resources) {
    const judge = resources.judge(name);
    const task = `About "text": ${asked}\nAnswer {"answer": "yes"} or {"answer": "no"}.`;
    const answerSchema = z.object({
      answer: z
        .string()
        .toLowerCase()
        .pipe(z.enum(['yes', 'no'])),
    });
    return {
      async consult({ text }, _conversation, { ask }) {
        const { answer } = await ask(judge, task, { text }, answerSchema);
        return answer === violationIf
          ? { reason: 'JUDGED', message: `The judge said ${answer} to: ${asked}` }
          : undefined;
      },
    };
  },
});
