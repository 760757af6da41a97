import type { z } from 'zod';
import { CloakroomError } from '../support/errors.js';
import { readTextFile } from '../support/text-file.js';
import { loadUserModule } from '../support/user-module.js';
import { fieldName, nearest, parseOr } from '../support/validate.js';
import { codes, length, promptLeak, providerOutcome, rules } from './checks/content.js';
import { grounding } from './checks/grounding.js';
import { delimit, injection, risk } from './checks/injection.js';
import { schemaGuard } from './checks/json-schema.js';
import { exfiltration, foreignData, records } from './checks/personal-data.js';
import { tools } from './checks/tools.js';
import { question, topics } from './checks/topics.js';
import { guardDefinitionSchema, guardKindOf } from './define-guard.js';
import type { GuardAction, GuardChecks, GuardKind, GuardResources, GuardStage } from './guard-interface.js';
import { createJudge, type Judge, type OnTokens } from './judge.js';
import { type GuardOptions, guardEntrySchema, policySchema } from './options.js';

export const BUILT_IN_GUARDS = [
  injection,
  delimit,
  risk,
  topics,
  length,
  tools,
  exfiltration,
  rules,
  promptLeak,
  foreignData,
  records,
  schemaGuard,
  grounding,
  codes,
  question,
  providerOutcome,
] as GuardKind[];

const NEED_NO_SETTINGS = [injection, exfiltration, tools, promptLeak, schemaGuard, grounding, providerOutcome];

type Path = (string | number)[];
type Entry = z.output<typeof guardEntrySchema>;

/** A guard as a policy has set it up. */
export interface Guard extends GuardChecks, Pick<Entry, 'mode' | 'timeoutMs' | 'retry' | 'reason' | 'fallback'> {
  kind: GuardKind;
  name: string;
  stages: readonly GuardStage[];
  action: GuardAction;
  options: unknown;
}

export interface Policy extends Omit<z.output<typeof policySchema>, 'guards'> {
  name: string;
  guards: Guard[];
}

const invalid = (path: Path, reason: string): CloakroomError =>
  new CloakroomError('INVALID_SETTINGS', `${fieldName(path)}: ${reason}`);

function unknown(what: string, given: string, choices: Iterable<string>): string {
  const suggestion = nearest(given, choices);
  return `unknown ${what}${suggestion ? `; did you mean "${suggestion}"?` : ''}`;
}

function checked<Schema extends z.ZodType>(schema: Schema, input: unknown, at: Path): z.output<Schema> {
  return parseOr(schema, input, (path, reason) => invalid([...at, ...path], reason));
}

function ownKinds(sources: GuardOptions['guards'] = []): GuardKind[] {
  return sources.flatMap((source, index) => {
    let exported: unknown = source;
    try {
      if (typeof source === 'string') exported = loadUserModule(source);
    } catch (error) {
      throw invalid(['guards', index], `${source} does not load: ${String((error as Error).message).split('\n')[0]}`);
    }
    const definitions = [(exported as { default?: unknown }).default ?? exported].flat();
    return definitions.map(
      (definition) => guardKindOf(checked(guardDefinitionSchema, definition, ['guards', index])) as GuardKind,
    );
  });
}

/** The named policies of the settings, and the two that apply without one. */
export class Policies {
  /** For `POST /guard`. */
  readonly unconfigured: Policy;
  /** For the gateway. */
  readonly maskingOnly: Policy;
  readonly #named = new Map<string, Policy>();
  readonly #kinds = new Map<string, GuardKind>();
  readonly #judges = new Map<string, Judge>();

  /** Throws INVALID_SETTINGS, naming the place. */
  constructor({ policies = {}, judges = {}, guards }: GuardOptions, onTokens?: OnTokens) {
    for (const kind of [...BUILT_IN_GUARDS, ...ownKinds(guards)]) {
      if (this.#kinds.has(kind.name)) throw invalid(['guards'], `two guards are named "${kind.name}"`);
      this.#kinds.set(kind.name, kind);
    }
    for (const [name, { apiKeyFile, ...settings }] of Object.entries(judges)) {
      const apiKey = apiKeyFile
        ? readTextFile(apiKeyFile, (reason) => invalid(['judges', name, 'apiKeyFile'], reason)).trim()
        : settings.apiKey;
      this.#judges.set(name, createJudge(name, { ...settings, apiKey }, onTokens));
    }
    for (const [name, settings] of Object.entries(policies)) this.#named.set(name, this.#policy(name, settings));
    this.unconfigured = this.#policy(
      'built-in',
      policySchema.parse({ guards: NEED_NO_SETTINGS.map(({ name }) => ({ guard: name })) }),
    );
    this.maskingOnly = this.#policy('built-in', policySchema.parse({}));
  }

  get default(): Policy | undefined {
    return this.#named.get('default');
  }

  /** `fail` makes the error from the reason. */
  named(name: string, fail: (reason: string) => Error): Policy {
    const policy = this.#named.get(name);
    if (!policy) throw fail(unknown('policy', name, this.#named.keys()));
    return policy;
  }

  #policy(name: string, { guards, ...rest }: z.output<typeof policySchema>): Policy {
    // Adding a policy must not quietly take away what the gateway does without one.
    const entries = guards.some(({ guard }) => guard === exfiltration.name)
      ? guards
      : [...guards, guardEntrySchema.parse({ guard: exfiltration.name })];
    return {
      name,
      ...rest,
      guards: entries.map((entry, index) => this.#guard(entry, ['policies', name, 'guards', index])),
    };
  }

  #guard(entry: Entry, at: Path): Guard {
    const { guard, name = guard, stages, action, mode, timeoutMs, retry, reason, fallback, ...own } = entry;
    const kind = this.#kinds.get(guard);
    if (!kind) throw invalid([...at, 'guard'], unknown('guard', guard, this.#kinds.keys()));
    if (stages?.some((stage) => !kind.stages.includes(stage)))
      throw invalid([...at, 'stages'], `this guard runs on ${kind.stages.join(', ')}`);
    if (mode === 'after' && ((action ?? 'flag') !== 'flag' || retry))
      throw invalid([...at, 'mode'], 'a guard that runs afterwards can only flag');
    const options = checked(kind.options, own, at);
    const resources: GuardResources = {
      judge: (judgeName) => {
        const judge = this.#judges.get(judgeName);
        if (!judge) throw invalid([...at, 'judge'], unknown('judge', judgeName, this.#judges.keys()));
        return judge;
      },
      readFile: (path) => readTextFile(path, (fault) => invalid([...at, 'file'], fault)),
    };
    try {
      const settled = {
        stages: stages ?? kind.defaultStages ?? kind.stages,
        action: mode === 'after' ? 'flag' : (action ?? kind.action),
      };
      return {
        kind,
        name,
        mode,
        timeoutMs,
        retry,
        reason,
        fallback,
        options,
        ...settled,
        ...kind.create(options, resources),
      };
    } catch (error) {
      throw error instanceof CloakroomError ? error : invalid(at, (error as Error).message);
    }
  }
}
