import { CloakroomError } from '../support/errors.js';
import { memoized } from '../support/memoized.js';
import { fieldName, nearest } from '../support/validate.js';
import type { Action } from './entity.js';
import type { DetectOptions, DetectorOptions } from './options.js';
import { compile } from './recognizers/compile.js';
import { CueReader } from './recognizers/cue-reader.js';
import { builtInDefinitions, loadDefinitions } from './recognizers/load.js';
import type { DetectionSettings, Recognizer } from './recognizers/recognizer.js';
import { DEFAULT_THRESHOLD } from './recognizers/run.js';
import { Search } from './search.js';

/** The recognizers and the operator's settings, loaded once. Every entry point detects through one of these. */
export class Engine {
  readonly recognizers: readonly Recognizer[];
  readonly types: ReadonlySet<string>;
  readonly #settings: DetectionSettings;
  readonly #threshold: number;
  readonly #actions: ReadonlyMap<string, Action>;
  readonly #defaultTypes: ReadonlySet<string> | undefined;
  readonly #reader: CueReader;
  readonly #defaultSearch: Search;
  readonly #lowThresholdReader = memoized(() => new CueReader(this.recognizers, 0));

  /** The options must have passed their schema. */
  constructor(options: DetectorOptions) {
    this.#settings = { ner: options.ner ?? 'full', phoneRegions: options.phoneRegions };
    this.#threshold = options.threshold ?? DEFAULT_THRESHOLD;
    this.#actions = new Map(Object.entries(options.actions ?? {}));
    this.recognizers = [...builtInDefinitions(), ...loadDefinitions(options.recognizers ?? [])].map((source) =>
      compile(source, this.#settings),
    );
    this.types = new Set(this.recognizers.map(({ type }) => type));
    for (const type of this.#actions.keys()) requireType(type, this.types, ['actions', type]);
    for (const [index, type] of options.entities?.entries() ?? []) requireType(type, this.types, ['entities', index]);
    this.#defaultTypes = options.entities && new Set(options.entities);
    this.#reader = new CueReader(this.recognizers, this.#threshold);
    this.#defaultSearch = this.#setup({});
  }

  actionFor(type: string): Action {
    return this.#actions.get(type) ?? 'mask';
  }

  /** Whether the operator has said that this type must not pass, so that no caller can switch it off. */
  isEnforced(type: string): boolean {
    return (this.#actions.get(type) ?? 'keep') !== 'keep';
  }

  /** Whether it runs in a call that asks for these types, or for none in particular. */
  runs({ type, definition, inline }: Recognizer, asked?: ReadonlySet<string>): boolean {
    if (this.isEnforced(type)) return true;
    if (asked) return asked.has(type);
    if (inline) return true;
    return this.actionFor(type) !== 'keep' && (this.#defaultTypes?.has(type) ?? definition.enabled !== false);
  }

  /** Prepares one call's search. The options must have passed their schema. */
  search(options: DetectOptions = {}): Search {
    const { entities, allow, known, threshold, recognizers } = options;
    return (entities ?? allow ?? known ?? threshold ?? recognizers) === undefined
      ? this.#defaultSearch
      : this.#setup(options);
  }

  #setup({ entities, allow = [], known = [], threshold = this.#threshold, recognizers = [] }: DetectOptions): Search {
    const inline = recognizers.map((definition, index) =>
      compile({ definition, locate: (path) => fieldName(['recognizers', index, ...path]) }, this.#settings, true),
    );
    const types = new Set([...this.types, ...[...inline, ...known].map(({ type }) => type)]);
    for (const [index, type] of entities?.entries() ?? []) requireType(type, types, ['entities', index]);

    const asked = entities && new Set(entities);
    const thresholds = new Map<Recognizer, number>();
    for (const recognizer of [...this.recognizers, ...inline]) {
      if (!this.runs(recognizer, asked)) continue;
      thresholds.set(recognizer, this.isEnforced(recognizer.type) ? Math.min(threshold, this.#threshold) : threshold);
    }
    const readers = [threshold < this.#threshold ? this.#lowThresholdReader() : this.#reader];
    if (inline.length) readers.push(new CueReader(inline, 0));
    return new Search({
      policy: this,
      readers,
      thresholds,
      types,
      allow,
      known,
      options: { entities, allow, known, threshold, recognizers },
    });
  }
}

function requireType(type: string, types: ReadonlySet<string>, path: (string | number)[]): void {
  if (types.has(type)) return;
  const suggestion = nearest(type, types);
  const hint = suggestion ? `did you mean "${suggestion}"?` : 'GET /recognizers lists them';
  throw new CloakroomError('UNKNOWN_ENTITY_TYPE', `${fieldName(path)}: unknown entity type; ${hint}`);
}
