import { z } from 'zod';
import { fromPythonRegex } from './python-regex.js';
import type { RecognizerDefinition } from './schema.js';

export const PRESIDIO_DEFAULT_FLAGS = 26;
/** A score of 0 means "only after a label" here, and "only with context" in Presidio. */
const LOWEST_SCORE = 0.01;

// YAML reads an unquoted `1234` or `true` in a list of words as another type.
const words = z.array(z.coerce.string()).nullish();

/** One custom recognizer as Presidio writes it. Fields that mean nothing here are ignored. */
export const presidioRecognizerSchema = z
  .looseObject({
    name: z.string().nullish(),
    supported_entity: z.string().nullish(),
    supported_entities: z.array(z.string()).nullish(),
    patterns: z.array(z.looseObject({ regex: z.string(), score: z.number().min(0).max(1) })).nullish(),
    deny_list: words,
    deny_list_score: z.number().min(0).max(1).nullish(),
    context: words,
    supported_languages: z.array(z.union([z.string(), z.looseObject({ context: words })])).nullish(),
    global_regex_flags: z.int().nullish(),
    enabled: z.boolean().nullish(),
  })
  .refine((entry) => entry.supported_entity ?? entry.supported_entities?.[0], 'needs "supported_entity"')
  .refine((entry) => entry.patterns?.length || entry.deny_list?.length, 'needs "patterns" or "deny_list"');

export type PresidioRecognizer = z.output<typeof presidioRecognizerSchema>;

/** Presidio's own recognizers are Python classes. The built-in packs stand in for them. */
export const isPredefined = (entry: unknown): boolean =>
  typeof entry === 'string' || (entry as { type?: unknown } | null)?.type === 'predefined';

/** Presidio takes any string for an entity's name. */
const toEntityType = (name: string): string =>
  name
    .toUpperCase()
    .replace(/[^A-Z0-9]+/g, '_')
    .replace(/^_|_$/g, '');

/** The recognizer runs on every text, since calls here name no language. */
export function fromPresidio(entry: PresidioRecognizer, fileFlags = PRESIDIO_DEFAULT_FLAGS): RecognizerDefinition {
  const contextByLanguage = (entry.supported_languages ?? []).flatMap((language) =>
    typeof language === 'string' ? [] : (language.context ?? []),
  );
  return {
    type: toEntityType(entry.supported_entity ?? entry.supported_entities?.[0] ?? ''),
    name: entry.name || undefined,
    enabled: entry.enabled ?? true,
    patterns: entry.patterns?.map(({ regex, score }) => ({
      ...fromPythonRegex(regex, entry.global_regex_flags ?? fileFlags),
      score: Math.max(score, LOWEST_SCORE),
    })),
    terms: entry.deny_list ?? undefined,
    score: entry.deny_list_score ?? 1,
    context: [...(entry.context ?? []), ...contextByLanguage],
    wholeWords: false,
  };
}
