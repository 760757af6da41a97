import { z } from 'zod';
import { entityTypeSchema } from '../../detect/recognizers/schema.js';
import { fold } from '../../detect/text/characters.js';
import { applyEdits } from '../../mask/edits.js';
import { type Entry, type Ledger, LITERAL } from '../../mask/ledger.js';
import { isTrustedLink, LinkSplitter } from '../../mask/links.js';
import { placeholdersIn, typeOf } from '../../mask/placeholder.js';
import { redacted, replaceEntities } from '../../mask/redact.js';
import { guardKind } from '../guard.js';
import { wordsOf } from './content.js';

const valuesIn = (text: string, ledger: Ledger): Entry[] =>
  placeholdersIn(text)
    .flatMap(({ name }) => ledger.entryNamed(name) ?? [])
    .filter(({ type }) => type !== LITERAL);

export const foreignData = guardKind({
  name: 'foreign_data',
  stages: ['output', 'tool_call'],
  defaultStages: ['output'],
  action: 'fix',
  options: z.strictObject({ types: z.array(entityTypeSchema).optional(), allow: z.array(z.string()).default([]) }),
  create: ({ types, allow }) => ({
    async check({ text }, { ledger }, { detect }) {
      const isKnown = (value: string): boolean =>
        ledger.entriesFor(value).length > 0 || allow.some((allowed) => fold(allowed) === fold(value));
      const foreign = (await detect(text)).filter(
        ({ type, start, end, recognizer }) =>
          (types?.includes(type) ?? true) && recognizer !== 'session' && !isKnown(text.slice(start, end)),
      );
      if (foreign.length === 0) return undefined;
      const details = [...new Set(foreign.map(({ type }) => type))];
      return {
        reason: 'FOREIGN_PERSONAL_DATA',
        message: 'The text holds personal data that is not in this session',
        details,
        fix: replaceEntities(text, foreign, redacted),
      };
    },
  }),
});

/** `Priya`, `NAIR` and `Priya Nair` are one person. */
function countPeople(names: Iterable<string>): number {
  const people: string[][] = [];
  for (const words of [...names].map(wordsOf).sort((a, b) => b.length - a.length)) {
    if (people.length > 1000 || !people.some((person) => words.every((word) => person.includes(word))))
      people.push(words);
  }
  return people.length;
}

export const records = guardKind({
  name: 'records',
  stages: ['output', 'tool_call'],
  defaultStages: ['output'],
  action: 'block',
  options: z
    .strictObject({ maxPeople: z.int().min(0).optional(), maxRecords: z.int().min(0).optional() })
    .refine(
      ({ maxPeople, maxRecords }) => (maxPeople ?? maxRecords) !== undefined,
      'needs "maxPeople" or "maxRecords"',
    ),
  create: ({ maxPeople = Number.POSITIVE_INFINITY, maxRecords = Number.POSITIVE_INFINITY }) => ({
    async check({ text }, { ledger }, { detect }) {
      const written = (await detect(text)).map(({ type, start, end }) => ({ type, value: text.slice(start, end) }));
      const byType = new Map<string, Set<string>>();
      for (const { type, value } of [...valuesIn(text, ledger), ...written])
        byType.set(type, (byType.get(type) ?? new Set()).add(fold(value)));
      if (countPeople(byType.get('PERSON') ?? []) > maxPeople) {
        return { reason: 'TOO_MANY_PEOPLE', message: `The text names more than ${maxPeople} people` };
      }
      const details = [...byType]
        .filter(([type, values]) => type !== 'PERSON' && values.size > maxRecords)
        .map(([type]) => type);
      return details.length
        ? { reason: 'TOO_MANY_RECORDS', message: `The text holds more than ${maxRecords} values of one type`, details }
        : undefined;
    },
  }),
});

export const exfiltration = guardKind({
  name: 'exfiltration',
  stages: ['output', 'tool_call'],
  action: 'fix',
  options: z.strictObject({
    /** Links to these hosts, and to their subdomains, may hold values. */
    allowHosts: z
      .array(
        z
          .string()
          .toLowerCase()
          .regex(/^[a-z\d.-]+$/, 'expected a host name'),
      )
      .default([]),
    /** The types that each tool may receive. `*` stands for any other tool. */
    tools: z.record(z.string(), z.array(entityTypeSchema)).default({}),
  }),
  create: ({ allowHosts, tools }) => ({
    check({ text, stage, tool }, { ledger, wasGiven }) {
      const allowed = tool === undefined ? undefined : typesForTool(tools, tool);
      const splitter = new LinkSplitter(stage === 'tool_call');
      const places = new Set<string>();
      const fix = [...splitter.push(text), ...splitter.flush()].map(({ text: stretch, link }) => {
        const isOutbound = link !== undefined && !isTrustedLink(link, allowHosts, wasGiven);
        const withheld = placeholdersIn(stretch).filter(({ name, start, end }) => {
          // Without a session, anything written like a placeholder may be one.
          const isValue =
            ledger.size === 0 ? stretch.slice(start, end) !== name : ledger.entryNamed(name) !== undefined;
          return isValue && typeOf(name) !== LITERAL && (isOutbound || allowed?.has(typeOf(name)) === false);
        });
        if (withheld.length) places.add(isOutbound ? 'link' : 'tool');
        return applyEdits(
          stretch,
          withheld.map(({ start, end, name }) => ({ start, end, text: redacted(typeOf(name)) })),
        );
      });
      return places.size
        ? {
            reason: 'EXFILTRATION',
            message: 'A value would go where it may not',
            details: [...places],
            fix: fix.join(''),
          }
        : undefined;
    },
  }),
});

export type ExfiltrationOptions = z.output<typeof exfiltration.options>;

export function typesForTool(tools: Record<string, string[]>, tool: string): Set<string> | undefined {
  const types = Object.hasOwn(tools, tool) ? tools[tool] : tools['*'];
  return types && new Set(types);
}
