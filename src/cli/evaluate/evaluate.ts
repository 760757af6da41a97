import { z } from 'zod';
import { Engine } from '../../detect/engine.js';
import { detectIn } from '../../detect/source-entities.js';
import { type Flags, loadSettings } from '../../server/settings/load.js';
import { CloakroomError } from '../../support/errors.js';
import { formatTable } from '../table.js';
import { checkedLines, readJsonLines } from './json-lines.js';
import { Scorecard } from './scorecard.js';

const labelledTextSchema = z
  .object({
    text: z.string(),
    spans: z.array(z.object({ start: z.int().min(0), end: z.int(), type: z.string() })).default([]),
  })
  .refine(({ text, spans }) => spans.every(({ start, end }) => start < end && end <= text.length), {
    path: ['spans'],
    message: 'a span is empty or runs past the text; offsets are UTF-16 code units',
  });

export async function evaluate(
  file: string,
  flags: Flags & { types?: string; misses?: boolean; policy?: string },
): Promise<void> {
  const given = readJsonLines(file);
  if ('expect' in Object(given[0]?.value)) return (await import('./guard-suite.js')).runGuardSuite(given, flags);
  const engine = new Engine(loadSettings(flags));
  const lines = checkedLines(given, labelledTextSchema);
  const labelled = new Set(lines.flatMap(({ value }) => value.spans.map(({ type }) => type)));
  const types = flags.types?.split(',').map((type) => type.trim());
  const unknown = types?.find((type) => !labelled.has(type) && !engine.types.has(type));
  if (unknown !== undefined) {
    throw new CloakroomError('UNKNOWN_ENTITY_TYPE', `--types: no label and no recognizer has the type "${unknown}"`);
  }

  const search = engine.search();
  const scorecard = new Scorecard(types);
  let flagged = 0;
  for (const { place, value } of lines) {
    const { text, spans } = value;
    const [entities = []] = await detectIn([{ text }], search, (fields) => search.find(fields));
    if (entities.length > 0) flagged++;
    for (const { type, start, end } of scorecard.add(text, spans, entities)) {
      if (flags.misses) console.log(`${place}: missed ${type} ${JSON.stringify(text.slice(start, end))}`);
    }
  }
  console.log(`${formatTable(scorecard.rows())}\nSomething was flagged in ${flagged} of ${lines.length} texts`);
}
