import type { Core } from '../core.js';
import { CloakroomError } from '../errors.js';
import { tally } from '../limits.js';
import { toolWriter } from '../mask/escape/tool-writer.js';
import { opensJson } from '../mask/json-string.js';
import { Ledger, limitedTo } from '../mask/ledger.js';
import { linksIn } from '../mask/link-guard.js';
import { entryRead } from '../mask/lookup.js';
import { SourceSpellings } from '../mask/source-spellings.js';
import { ValueWriter } from '../mask/value-writer.js';
import { writing } from '../mask/writer.js';
import type { Caller } from '../observer.js';
import { validate } from '../validate.js';
import { inSlices, isDue, type Work } from '../work.js';
import { validatorFor } from './checks/json-schema.js';
import { entriesOf } from './checks/personal-data.js';
import type { Scene, Subject } from './guard.js';
import type { OnTokens } from './judge.js';
import { type GuardOptions, type GuardResponse, guardRequestSchema } from './options.js';
import { Policies, type Policy } from './policies.js';
import { Review, type ReviewSetup, shownFor } from './review.js';

const badPolicy = (reason: string): CloakroomError => new CloakroomError('INVALID_REQUEST', `policy: ${reason}`);

function checkSchema(schema: unknown): void {
  try {
    if (schema) validatorFor(schema);
  } catch {
    throw new CloakroomError('INVALID_REQUEST', 'schema: not a JSON Schema that can be checked');
  }
}

/** The policy engine, behind `POST /guard`, the library and the gateway. */
export class Guards {
  readonly policies: Policies;
  readonly #core: Core;
  readonly #onEvent: ReviewSetup['onEvent'];

  constructor(
    core: Core,
    options: GuardOptions,
    { onEvent, onTokens }: { onEvent?: ReviewSetup['onEvent']; onTokens?: OnTokens } = {},
  ) {
    this.policies = new Policies(options, onTokens);
    this.#core = core;
    this.#onEvent = onEvent;
  }

  /** The policy that a caller is held to, if any. */
  policyOf({ policy }: Caller): Policy | undefined {
    return policy === undefined ? this.policies.default : this.policies.named(policy, badPolicy);
  }

  review(setup: Omit<ReviewSetup, 'search' | 'find' | 'onEvent'>, sessionId: string | undefined): Review {
    const updateNote: Scene['updateNote'] = async (name, change) => {
      const { result } = await this.#core.update({ sessionId }, setup.caller, (ledger) => {
        const text = change(ledger.note(name));
        return {
          result: text,
          additions: { entries: [], reserved: [], notes: text === ledger.note(name) ? [] : [[name, text]] },
        };
      });
      return result;
    };
    const scene = sessionId === undefined ? setup.scene : { ...setup.scene, updateNote };
    const search = this.#core.engine.search();
    return new Review({
      ...setup,
      scene,
      search,
      find: (pieces) => this.#core.find(search, pieces),
      onEvent: this.#onEvent,
    });
  }

  async check(input: unknown, caller: Caller): Promise<GuardResponse> {
    const {
      stage,
      text,
      policy: named,
      sessionId,
      role,
      tool,
      toolIterations = 0,
      schema,
      finishReason,
      ...given
    } = validate(guardRequestSchema, input);
    if (named !== undefined && caller.policy !== undefined && named !== caller.policy) {
      throw new CloakroomError('FORBIDDEN', 'policy: this key is bound to another policy');
    }
    const policy =
      named === undefined
        ? (this.policyOf(caller) ?? this.policies.unconfigured)
        : this.policies.named(named, badPolicy);
    checkSchema(schema);

    const ledger = sessionId === undefined ? new Ledger() : (await this.#core.ledger({ sessionId }, caller)).ledger;
    const values = limitedTo(ledger, caller.reveal);
    const spellings = SourceSpellings.of(ledger);
    const grow = tally('growth');
    const restoring = (masked: string, subject?: Pick<Subject, 'stage' | 'tool'>): Work<string> => {
      const called = subject?.stage === 'tool_call' ? subject.tool : undefined;
      const isJson = called !== undefined && opensJson(masked);
      const writer = new ValueWriter({ kind: isJson ? 'json' : called === undefined ? 'prose' : 'code', spellings });
      const escaping = toolWriter(writer, policy.escape, { tool: called, isJson });
      return writing(masked, (reading) => entryRead(reading, values), escaping, grow);
    };
    const context = [given.context ?? []].flat();
    function* restoringContext(): Work<string[]> {
      const restored: string[] = [];
      for (const part of context) {
        restored.push(yield* restoring(part));
        if (isDue(part.length)) yield;
      }
      return restored;
    }
    const scene: Scene = {
      ledger,
      role,
      toolIterations,
      systemPrompt: given.systemPrompt && (await inSlices(restoring(given.systemPrompt))),
      context: await inSlices(restoringContext()),
      wasLinked: linksIn(() => context, entriesOf(ledger)),
      earlierInputs: [],
    };
    const review = this.review({ policy, scene, caller, restore: restoring }, sessionId);
    const { close, ...response } = await review.of({
      stage,
      text,
      restored: await inSlices(restoring(text, { stage, tool })),
      position: 'latest',
      tool,
      schema,
      finishReason,
    });
    close(shownFor(response.action));
    return response;
  }
}
