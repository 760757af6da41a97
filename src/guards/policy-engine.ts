import type { Engine } from '../detect/engine.js';
import type { Finding, Search } from '../detect/search.js';
import type { Field } from '../formats/field.js';
import { opensJson } from '../formats/json-string.js';
import { toolWriter } from '../mask/escape/tool-writer.js';
import { respelling } from '../mask/layers/respelling-writer.js';
import { linksIn } from '../mask/link-guard.js';
import { type Additions, limitedTo, Mapping } from '../mask/mapping.js';
import { entryOfMatch } from '../mask/placeholder-lookup.js';
import { SourceSpellings } from '../mask/source-spellings.js';
import { ValueWriter } from '../mask/value-writer.js';
import { writing } from '../mask/writer.js';
import { CloakroomError } from '../support/errors.js';
import { tally } from '../support/limits.js';
import type { Caller } from '../support/observer.js';
import { validate } from '../support/validate.js';
import { inSlices, isDue, type Work } from '../support/work.js';
import { validatorFor } from './checks/json-schema.js';
import { entriesOf } from './checks/personal-data.js';
import type { ConversationContext, ReviewedText } from './guard-interface.js';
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

/** What guards need of the layer that runs them: detection, and a session's mapping. */
export interface GuardHost {
  engine: Engine;
  find(search: Search, fields: readonly Field[]): Promise<Finding[]>;
  mapping(session: { sessionId: string }, caller: Caller): Promise<{ mapping: Mapping }>;
  update<Result>(
    session: { sessionId: string | undefined },
    caller: Caller,
    updater: (mapping: Mapping) => { additions: Additions; result: Result },
  ): Promise<{ result: Result }>;
}

/** Applies policies for `POST /guard`, the library and the gateway. */
export class PolicyEngine {
  readonly policies: Policies;
  readonly #host: GuardHost;
  readonly #onEvent: ReviewSetup['onEvent'];

  constructor(
    host: GuardHost,
    options: GuardOptions,
    { onEvent, onTokens }: { onEvent?: ReviewSetup['onEvent']; onTokens?: OnTokens } = {},
  ) {
    this.policies = new Policies(options, onTokens);
    this.#host = host;
    this.#onEvent = onEvent;
  }

  /** The policy that a caller is held to, if any. */
  policyOf({ policy }: Caller): Policy | undefined {
    return policy === undefined ? this.policies.default : this.policies.named(policy, badPolicy);
  }

  review(setup: Omit<ReviewSetup, 'search' | 'find' | 'onEvent'>, sessionId: string | undefined): Review {
    const updateNote: ConversationContext['updateNote'] = async (name, change) => {
      const { result } = await this.#host.update({ sessionId }, setup.caller, (mapping) => {
        const text = change(mapping.note(name));
        return {
          result: text,
          additions: { entries: [], reserved: [], notes: text === mapping.note(name) ? [] : [[name, text]] },
        };
      });
      return result;
    };
    const conversation = sessionId === undefined ? setup.conversation : { ...setup.conversation, updateNote };
    const search = this.#host.engine.search();
    return new Review({
      ...setup,
      conversation,
      search,
      find: (fields) => this.#host.find(search, fields),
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

    const mapping = sessionId === undefined ? new Mapping() : (await this.#host.mapping({ sessionId }, caller)).mapping;
    const values = limitedTo(mapping, caller.reveal);
    const spellings = SourceSpellings.of(mapping);
    const grow = tally('growth');
    const restoring = (masked: string, reviewed?: Pick<ReviewedText, 'stage' | 'tool'>): Work<string> => {
      const called = reviewed?.stage === 'tool_call' ? reviewed.tool : undefined;
      const isJson = called !== undefined && opensJson(masked);
      const writer = new ValueWriter({ kind: isJson ? 'json' : called === undefined ? 'prose' : 'code', spellings });
      const escaping = toolWriter(writer, policy.escape, { tool: called, isJson });
      return writing(
        masked,
        (match) => entryOfMatch(match, values),
        respelling(escaping, spellings.forms, values),
        grow,
      );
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
    const conversation: ConversationContext = {
      mapping,
      role,
      toolIterations,
      systemPrompt: given.systemPrompt && (await inSlices(restoring(given.systemPrompt))),
      context: await inSlices(restoringContext()),
      wasLinked: linksIn(() => context, entriesOf(mapping)),
      earlierInputs: [],
    };
    const review = this.review({ policy, conversation, caller, restore: restoring }, sessionId);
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
