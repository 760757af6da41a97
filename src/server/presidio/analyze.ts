import { z } from 'zod';
import type { Core } from '../../core/core.js';
import type { Entity } from '../../detect/entity.js';
import { type DetectOptions, detectOptionsSchema } from '../../detect/options.js';
import { linearPattern } from '../../detect/recognizers/pattern.js';
import {
  fromPresidio,
  PRESIDIO_DEFAULT_FLAGS,
  type PresidioRecognizer,
  presidioRecognizerSchema,
} from '../../detect/recognizers/presidio.js';
import { DOTALL, IGNORECASE } from '../../detect/recognizers/python-regex.js';
import { resolveSorted } from '../../detect/resolve.js';
import { detectIn } from '../../detect/source-entities.js';
import { CloakroomError } from '../../support/errors.js';
import type { Caller, Counts } from '../../support/observer.js';
import { validate } from '../../support/validate.js';
import { inSlices, isDue, mapped, type Work } from '../../support/work.js';
import { namer, typesFor } from './names.js';

const words = z.array(z.string()).max(10_000).nullish();

/** Like Presidio, it ignores fields that it does not know. */
const requestSchema = z.object({
  // An array's schema would note a fault for each of a million items.
  text: z.custom<string | string[]>(
    (text) => (Array.isArray(text) ? text : [text]).every((one) => typeof one === 'string'),
    'Invalid input',
  ),
  language: z.string(),
  entities: words,
  score_threshold: z.number().min(0).max(1).nullish(),
  return_decision_process: z.boolean().nullish(),
  context: words,
  allow_list: words,
  allow_list_match: z.enum(['exact', 'regex'], "allow_list_match must either be set to 'exact' or 'regex'.").nullish(),
  regex_flags: z.int().nullish(),
  ad_hoc_recognizers: z.array(presidioRecognizerSchema).max(32).nullish(),
});

type Request = z.output<typeof requestSchema>;

const NOTHING: object[] = [];

const invalid = (message: string): CloakroomError => new CloakroomError('INVALID_REQUEST', message);
const nameOf = ({ supported_entity, supported_entities }: PresidioRecognizer): string =>
  supported_entity ?? supported_entities?.[0] ?? '';
const adHocName = (index: number): string => `ad hoc ${index}`;

/** RE2 reads Python's syntax nearly as it is, and the translation for JavaScript would add look-arounds. */
function adHocOptions(recognizers: readonly PresidioRecognizer[], threshold: number): DetectOptions {
  const inline = recognizers.map((entry, index) => {
    const { type, terms, score, context } = fromPresidio({ ...entry, patterns: undefined });
    const flags = entry.global_regex_flags ?? PRESIDIO_DEFAULT_FLAGS;
    const patterns = entry.patterns?.map(({ regex, score: own }) => ({
      regex: flags & DOTALL ? `(?s)${regex}` : regex,
      score: Math.max(own, 0.01),
      ignoreCase: Boolean(flags & IGNORECASE),
    }));
    return { type, name: adHocName(index), terms, score, context, patterns, wholeWords: false };
  });
  return validate(detectOptionsSchema, { recognizers: inline, entities: inline.map(({ type }) => type), threshold });
}

function allowedBy({ allow_list, allow_list_match, regex_flags }: Request): (value: string) => boolean {
  const exact = new Set(allow_list);
  if (!allow_list?.length || allow_list_match !== 'regex') return (value) => exact.has(value);
  try {
    const ignoreCase = Boolean((regex_flags ?? PRESIDIO_DEFAULT_FLAGS) & IGNORECASE);
    const pattern = linearPattern(allow_list.join('|'), { ignoreCase, wholeWords: false });
    return (value) => pattern.search(value, 0) !== undefined;
  } catch {
    throw invalid('Invalid regex pattern: allow_list must suit RE2, which has no look-around or back-references');
  }
}

/** Python counts code points. The offsets must come in rising order. */
function codePointCounter(text: string): (offset: number) => number {
  let [units, points] = [0, 0];
  return (offset) => {
    for (; units < offset; points++) units += (text.codePointAt(units) as number) > 0xffff ? 2 : 1;
    return points;
  };
}

function explanationOf({ recognizer, score }: Entity): object {
  return {
    original_score: score,
    pattern: null,
    pattern_name: null,
    recognizer,
    regex_flags: null,
    score,
    score_context_improvement: 0,
    supportive_context_word: '',
    textual_explanation: `Detected by \`${recognizer}\``,
    validation_result: null,
  };
}

function* kept(entities: readonly Entity[], isKept: (entity: Entity) => boolean): Work<Entity[]> {
  const left: Entity[] = [];
  for (const entity of entities) {
    if (isKept(entity)) left.push(entity);
    if (isDue()) yield;
  }
  return left;
}

/** The surest first, and otherwise in the order given. Scores are few, so this needs no long sort. */
function* byScore<Result extends { score: number }>(results: Result[]): Work<Result[]> {
  if (results.length < 2) return results;
  const groups = new Map<number, Result[]>();
  yield* mapped(results, (result) => groups.get(result.score)?.push(result) ?? groups.set(result.score, [result]));
  return ([] as Result[]).concat(...[...groups].sort(([a], [b]) => b - a).map(([, group]) => group));
}

export async function analyze(core: Core, body: unknown, caller: Caller): Promise<object[]> {
  const given = Object(body);
  if (!given.text?.length && typeof given.text !== 'number') throw invalid('No text provided');
  if (!given.language) throw invalid('No language provided');
  const request = validate(requestSchema, body);
  const { engine } = core;
  const asked = request.entities ?? [];
  const lowest = request.score_threshold ?? 0;
  const types = typesFor(asked, engine.types);
  const adHoc = (request.ad_hoc_recognizers ?? []).filter(
    (entry) =>
      (entry.supported_language ?? 'en') === request.language && (asked.length === 0 || asked.includes(nameOf(entry))),
  );
  const runsOwn = asked.length === 0 || types.length > 0;
  if (!runsOwn && adHoc.length === 0) throw invalid('No matching recognizers were found to serve the request.');

  // A field's name is context, and a word after the last keeps that from being read as a label.
  const name = request.context?.length ? `${request.context.join(' ').slice(0, 1000)} words` : undefined;
  const texts = Array.isArray(request.text) ? request.text : [request.text];
  const sources = await inSlices(mapped(texts, (text) => ({ text, name })));
  function find(options: DetectOptions): Promise<Entity[][]> {
    const search = engine.search(options);
    return detectIn(sources, search, (fields) => core.find(search, fields));
  }
  // Presidio's threshold of 0 would let every weak built-in pattern through, so only ad hoc ones get it.
  const own = runsOwn ? await find({ entities: asked.length ? types : undefined }) : [];
  const added = adHoc.length ? await find(adHocOptions(adHoc, lowest)) : [];
  const adHocs = new Map(adHoc.map((entry, index) => [adHocName(index), entry]));

  const counts: Counts = {};
  const nameOfType = namer(asked);
  const isAllowed = allowedBy(request);
  function* answerFor(text: string, index: number): Work<object[]> {
    const isReported = ({ type, start, end, score }: Entity): boolean =>
      engine.isEnforced(type) || (score >= lowest && !isAllowed(text.slice(start, end)));
    const entities = yield* resolveSorted(
      yield* kept(added[index] ?? [], (entity) => adHocs.has(entity.recognizer) && isReported(entity)),
      yield* kept(own[index] ?? [], isReported),
      () => 0,
    );
    const pointAt = codePointCounter(text);
    const results = yield* mapped(entities, (entity) => {
      const entry = adHocs.get(entity.recognizer);
      const [start, end] = [pointAt(entity.start), pointAt(entity.end)];
      const recognizer = entry ? (entry.name ?? 'PatternRecognizer') : entity.recognizer;
      return {
        analysis_explanation: request.return_decision_process ? explanationOf({ ...entity, recognizer }) : null,
        end,
        entity_type: entry ? nameOf(entry) : nameOfType(entity.type),
        score: entity.score,
        start,
      };
    });
    for (const { type } of entities) counts[type] = (counts[type] ?? 0) + 1;
    return yield* byScore(results);
  }

  function* answerAll(): Work<object[][]> {
    const answers: object[][] = [];
    for (const [index, text] of texts.entries()) {
      answers.push(own[index]?.length || added[index]?.length ? yield* answerFor(text, index) : NOTHING);
      if (isDue()) yield;
    }
    return answers;
  }
  const answers = await inSlices(answerAll());
  await core.report({ action: 'detect', caller, counts });
  return Array.isArray(request.text) ? answers : (answers[0] ?? []);
}
