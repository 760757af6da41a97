import { z } from 'zod';
import { guardKind } from '../guard-interface.js';
import { jsonSchemaSchema, schemaFaults, validatorFor } from './json-schema.js';

const names = z.array(z.string().min(1));

export const tools = guardKind({
  name: 'tools',
  stages: ['tool_call'],
  action: 'block',
  options: z.strictObject({
    /** The tools of each role. `default` is for a caller with no role, or one that is not listed. */
    roles: z.record(z.string(), names).optional(),
    needApproval: names.default([]),
    /** Checked as well as any schema that the request gives. */
    schemas: z.record(z.string(), jsonSchemaSchema).default({}),
    maxIterations: z.int().min(0).optional(),
  }),
  create(options) {
    const { needApproval, maxIterations = Number.POSITIVE_INFINITY } = options;
    const schemas = new Map(Object.entries(options.schemas));
    for (const schema of schemas.values()) validatorFor(schema);
    return {
      check({ tool = '', restored, schema }, { role, toolIterations }) {
        if (!isToolAllowed(options, role, tool))
          return { reason: 'TOOL_FORBIDDEN', message: 'This role may not call that tool', details: [tool] };
        if (schema === null)
          return { reason: 'TOOL_UNKNOWN', message: 'The request offers no such tool', details: [tool] };
        if (toolIterations >= maxIterations) {
          return {
            reason: 'TOO_MANY_TOOL_ITERATIONS',
            message: `A turn may have ${maxIterations} rounds of tool calls`,
          };
        }
        const details = [schemas.get(tool), schema]
          .filter(Boolean)
          .flatMap((one) => schemaFaults(one, restored || '{}'));
        if (details.length)
          return {
            reason: 'TOOL_ARGUMENTS_INVALID',
            message: "The arguments do not fit the tool's JSON Schema",
            details,
          };
        return needApproval.includes(tool)
          ? { reason: 'TOOL_NEEDS_APPROVAL', message: 'A person must approve this call', details: [tool] }
          : undefined;
      },
    };
  },
});

export type ToolsOptions = z.output<typeof tools.options>;

export function isToolAllowed(
  { roles }: { roles?: Record<string, string[]> | undefined },
  role: string | undefined,
  tool: string,
): boolean {
  if (!roles) return true;
  return roles[role !== undefined && Object.hasOwn(roles, role) ? role : 'default']?.includes(tool) ?? false;
}
