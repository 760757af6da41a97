import { z } from 'zod';
import { pickDetectorOptions } from '../../detect/options.js';
import { guardRequestSchema } from '../../guards/options.js';
import { createCloakroom } from '../../library/create-cloakroom.js';
import { type Flags, loadSettings } from '../../server/settings/load.js';
import { formatTable } from '../table.js';
import { checkedLines, type Line } from './json-lines.js';

const { sessionId: _sessionId, policy: _policy, ...requestFields } = guardRequestSchema.shape;

const caseSchema = z
  .object({
    ...requestFields,
    stage: requestFields.stage.default('input'),
    text: z.string().optional(),
    /** In place of `text`: messages of one conversation, any of which may be blocked. */
    turns: z.array(z.string()).min(1).optional(),
    expect: z.enum(['block', 'allow']),
    kind: z.string().default('all'),
    part: z.string().default(''),
  })
  .refine(({ text, turns }) => (text === undefined) !== (turns === undefined), 'give either "text" or "turns"');

const WITHOUT_JUDGE = { guards: [{ guard: 'injection' }, { guard: 'risk' }] };

export async function runGuardSuite(
  lines: Line<unknown>[],
  flags: Flags & { policy?: string; misses?: boolean },
): Promise<void> {
  const cases = checkedLines(lines, caseSchema);
  const { policies, judges, guards, ...settings } = loadSettings(flags);
  const { policy = 'suite' } = flags;
  const cloakroom = await createCloakroom({
    ...pickDetectorOptions(settings),
    judges,
    guards,
    policies: flags.policy ? policies : { suite: WITHOUT_JUDGE },
  });

  const tallies = new Map<string, { cases: number; blocked: number; right: number }>();
  let failures = 0;
  for (const { place, value } of cases) {
    const { text = '', turns = [text], expect, kind, part, ...request } = value;
    const { sessionId } = await cloakroom.mask({ text: '' });
    let isBlocked = false;
    for (const turn of turns) {
      const { action, findings } = await cloakroom.guard({ ...request, text: turn, policy, sessionId });
      isBlocked ||= action === 'block';
      if (findings.some(({ reason }) => reason === 'GUARD_FAILED')) failures++;
    }
    const isRight = isBlocked === (expect === 'block');
    if (!isRight && flags.misses) console.log(`${place}: expected ${expect} for ${JSON.stringify(turns.join(' / '))}`);
    const name = `${part} ${kind}`.trim();
    const tally = tallies.get(name) ?? { cases: 0, blocked: 0, right: 0 };
    tallies.set(name, {
      cases: tally.cases + 1,
      blocked: tally.blocked + Number(isBlocked),
      right: tally.right + Number(isRight),
    });
  }
  await cloakroom.close();

  const rows = [...tallies]
    .sort()
    .map(([name, { cases: count, blocked, right }]) => [name, count, blocked, (right / count).toFixed(2)]);
  console.log(formatTable([['Kind', 'Cases', 'Blocked', 'Right'], ...rows]));
  if (failures) console.log(`A guard failed on ${failures} texts, so these figures do not measure the policy`);
}
