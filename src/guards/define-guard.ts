import { z } from 'zod';
import { validate } from '../support/validate.js';
import { GUARD_ACTIONS, type GuardKind, type GuardStage, STAGES } from './guard-interface.js';

export const nameSchema = z
  .string()
  .regex(/^[\w.-]{1,64}$/, 'expected up to 64 letters, digits, dots, hyphens or underscores');
export const reasonSchema = z
  .string()
  .regex(/^[A-Z][A-Z\d_]{0,63}$/, 'expected upper-case words joined by underscores');

/** What a guard of your own is given. */
export interface GuardInput {
  stage: GuardStage;
  /** Masked, and so safe to send to a model. For a tool call, its arguments as JSON. */
  text: string;
  /** With real values. Keep it in the process. */
  restored: string;
  tool: string | undefined;
  role: string | undefined;
  /** The guard's `options` in the policy. */
  options: Record<string, unknown>;
  /** Fires at the guard's time limit. */
  signal: AbortSignal;
}

const objectionSchema = z.object({
  /** A constant, since it labels metrics. */
  reason: reasonSchema,
  message: z.string().optional(),
  /** `text` with the fault put right. */
  fix: z.string().optional(),
});

type Objection = z.input<typeof objectionSchema> | undefined;

export const guardDefinitionSchema = z.strictObject({
  name: nameSchema,
  stages: z.array(z.enum(STAGES)).min(1),
  /** What happens when it objects, unless the policy says otherwise. Default: block. */
  action: z.enum(GUARD_ACTIONS).optional(),
  /** Returns nothing to let the text pass. */
  check: z.custom<(input: GuardInput) => Objection | Promise<Objection>>(
    (value) => typeof value === 'function',
    'must be a function',
  ),
});

export type GuardDefinition = z.input<typeof guardDefinitionSchema>;

/**
 * Checks a guard and gives it its type. Pass the result in `guards`, or export it from a module, and name it in a policy.
 *
 * @example
 * export default defineGuard({
 *   name: 'no_promises',
 *   stages: ['output'],
 *   check: ({ text }) => (/we guarantee/i.test(text) ? { reason: 'PROMISE' } : undefined),
 * });
 */
export const defineGuard = (definition: GuardDefinition): GuardDefinition =>
  validate(guardDefinitionSchema, definition, 'INVALID_SETTINGS');

const optionsSchema = z.strictObject({ options: z.record(z.string(), z.unknown()).default({}) });

export function guardKindOf({
  name,
  stages,
  action = 'block',
  check,
}: GuardDefinition): GuardKind<typeof optionsSchema> {
  return {
    name,
    stages,
    action,
    options: optionsSchema,
    create: ({ options }) => ({
      async check({ stage, text, restored, tool }, { role }, { mask, signal }) {
        const masked = await mask(text);
        const objection = await check({ stage, text: masked.text, restored, tool, role, options, signal });
        if (!objection) return undefined;
        const { reason, message = 'A guard objects', fix } = objectionSchema.parse(objection);
        return { reason, message, fix: fix === undefined ? fix : masked.unmask(fix) };
      },
    }),
  };
}
