import type { Options, ValidateFunction } from 'ajv';
import { LRUCache } from 'lru-cache';
import { z } from 'zod';
import libraries from '../../support/libraries.cjs';
import { unlessThrown } from '../../support/unless-thrown.js';
import { guardKind } from '../guard-interface.js';
import { withoutFence } from '../judge.js';

const MAX_FAULTS = 5;
const compiled = new LRUCache<string, ValidateFunction>({
  max: 500,
  maxSize: 5e6,
  sizeCalculation: (_, key) => key.length + 1,
});

/** A schema may come from a request, so its patterns run on an engine that cannot backtrack. */
function linearRegExp(source: string): { test(text: string): boolean; toString(): string } {
  const RE2JS = libraries.re2js();
  const regex = unlessThrown(() => RE2JS.compile(RE2JS.translateRegExp(source)));
  // Schema generators write look-arounds for common formats, and failing every such call would help nobody.
  return { test: (text) => regex?.matcher(text).find() ?? true, toString: () => source };
}

/** Throws if the schema is malformed. Ajv is loaded on first use. */
export function validatorFor(schema: unknown): ValidateFunction {
  const key = JSON.stringify(schema);
  const cached = compiled.get(key);
  if (cached) return cached;
  const { $schema: dialect = '', $async: _, ...rest } = JSON.parse(key);
  const Ajv = /draft-0/.test(dialect) ? libraries.ajvDraft7() : libraries.ajv2020();
  const options: Options = {
    strict: false,
    logger: false,
    meta: false,
    validateSchema: false,
    code: { regExp: Object.assign(linearRegExp, { code: '' }) },
  };
  const validate: ValidateFunction = libraries.ajvFormats()(new Ajv(options), { mode: 'fast' }).compile(rest);
  compiled.set(key, validate);
  return validate;
}

/** What is wrong with a JSON text under a schema. */
export function schemaFaults(schema: unknown, json: string): string[] {
  const value: unknown = unlessThrown(() => JSON.parse(json));
  if (value === undefined) return ['It is not valid JSON'];
  const validate = validatorFor(schema);
  if (validate(value)) return [];
  return (validate.errors ?? []).slice(0, MAX_FAULTS).map(({ instancePath, message, params }) => {
    const about = params.additionalProperty ?? params.allowedValues?.join(', ');
    return `${instancePath || 'The value'} ${message}${about ? `: ${about}` : ''}`;
  });
}

export const jsonSchemaSchema = z.record(z.string(), z.unknown());

export const schemaGuard = guardKind({
  name: 'schema',
  stages: ['output'],
  action: 'block',
  options: z.strictObject({ schema: jsonSchemaSchema.optional() }),
  create({ schema: own }) {
    if (own) validatorFor(own);
    return {
      check({ restored, schema: requested }) {
        const schemas = [own, requested].filter(Boolean);
        const details = schemas.flatMap((schema) => schemaFaults(schema, withoutFence(restored)));
        return details.length
          ? { reason: 'SCHEMA_MISMATCH', message: 'The reply does not fit its JSON Schema', details }
          : undefined;
      },
    };
  },
});
