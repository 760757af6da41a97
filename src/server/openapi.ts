import { z } from 'zod';
import { ERROR_STATUS } from '../support/errors.js';
import type { Route } from './routes.js';
import { VERSION } from './version.js';

export type JsonSchema = z.core.JSONSchema.JSONSchema;

export interface Body {
  description?: string;
  required?: boolean;
  content?: { 'application/json': { schema: JsonSchema; example?: object } };
}

export interface Operation {
  operationId: string;
  summary: string;
  security?: [];
  parameters?: { name: string; in: 'path'; required: true; schema: JsonSchema }[];
  requestBody?: Body;
  responses: Record<string, Body | { $ref: string }>;
}

export interface OpenApi {
  openapi: string;
  info: { title: string; version: string; description: string };
  security: object[];
  paths: Record<string, Record<string, Operation>>;
  components: { securitySchemes: object; responses: { Error: Body } };
}

const errorSchema = z.object({
  error: z.object({
    code: z.string().describe(`One of ${Object.keys(ERROR_STATUS).join(', ')}`),
    message: z.string().describe('Names the field at fault, never its value'),
  }),
});

// The input form leaves an answer's objects open, so a generated client survives a field that is added later.
function toJsonSchema(schema: z.ZodType): JsonSchema {
  const { $schema: _dialect, ...rest } = z.toJSONSchema(schema, { io: 'input' });
  return rest;
}

const jsonContent = (schema: z.ZodType, example?: object): Body['content'] => ({
  'application/json': { schema: toJsonSchema(schema), example },
});

function operationOf(route: Route): Operation {
  const { operationId, summary, open, params, request, example, response, contentType } = route;
  const success: Operation['responses'] = response
    ? { 200: { description: 'Success', content: jsonContent(response) } }
    : { [contentType ? 200 : 204]: { description: `Success, ${contentType ? `as ${contentType}` : 'with no body'}` } };
  return {
    operationId,
    summary,
    security: open ? [] : undefined,
    parameters:
      params &&
      Object.entries(params).map(([name, schema]) => ({
        name,
        in: 'path',
        required: true,
        schema: toJsonSchema(schema),
      })),
    requestBody: request && { required: true, content: jsonContent(request, example) },
    responses: { ...success, default: { $ref: '#/components/responses/Error' } },
  };
}

export function createOpenApi(routes: readonly Route[]): OpenApi {
  const paths: OpenApi['paths'] = {};
  for (const route of routes) {
    const path = route.path.replace(/:(\w+)/g, '{$1}');
    paths[path] = { ...paths[path], [route.method.toLowerCase()]: operationOf(route) };
  }
  return {
    openapi: '3.1.0',
    info: {
      title: 'Cloakroom',
      version: VERSION,
      description: 'Reversible PII masking: the model sees placeholders, the user sees real values.',
    },
    security: [{ apiKey: [] }],
    paths,
    components: {
      securitySchemes: {
        apiKey: { type: 'http', scheme: 'bearer', description: 'Needed if the service has API keys' },
      },
      responses: { Error: { description: 'Any failure', content: jsonContent(errorSchema) } },
    },
  };
}
