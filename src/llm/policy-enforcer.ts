import { opensJson } from '../formats/json-string.js';
import { type ExfiltrationOptions, exfiltration, typesForTool } from '../guards/checks/personal-data.js';
import type { Scene, Subject } from '../guards/guard-kind.js';
import type { Guard, Policy } from '../guards/policies.js';
import type { PolicyEngine } from '../guards/policy-engine.js';
import { type GuardEvent, type Outcome, type Review, shownFor } from '../guards/review.js';
import { isTrustedHost } from '../mask/link-guard.js';
import { limitedTo } from '../mask/mapping.js';
import { SourceSpellings } from '../mask/source-spellings.js';
import { CloakroomError } from '../support/errors.js';
import type { Caller } from '../support/observer.js';
import { finish, inSlices, type Work } from '../support/work.js';
import type { Said } from './protocols/protocol.js';
import { ReplyUnmasker, type ReplyUnmaskerOptions } from './reply-unmasker.js';
import { type MaskedRequest, restoreEchoes } from './request-masker.js';
import { type Schemas, sceneOf, subjectsOf } from './request-policy.js';

export interface Parties {
  caller: Caller;
  sessionId: string | undefined;
  role: string | undefined;
}

/** What the guards decided about a reply. */
export interface Ruling {
  /** The fixed texts, keyed by the text as the model wrote it. */
  fixes: Map<string, string> | undefined;
  /** What to tell the model, if it is to answer again. */
  retry: string | undefined;
}

/** Where the exfiltration guard kept a value from going. */
type WithheldFrom = 'link' | 'tool';

function closeAll(outcomes: readonly Outcome[], shown?: GuardEvent['shown']): void {
  const blocked = outcomes.find(({ action }) => action === 'block');
  for (const { close, action } of outcomes) close(shown ?? (blocked ? 'fallback' : shownFor(action)));
  if (blocked && !shown) throw new CloakroomError('GUARD_BLOCKED', blocked.text, { reason: blocked.reason });
}

/** Applies a policy to one gateway request and its reply. */
export class PolicyEnforcer {
  readonly #masked: MaskedRequest;
  readonly #caller: Caller;
  readonly #schemas: Schemas | undefined;
  readonly #escapes: Policy['escape'];
  readonly #scene: Scene;
  readonly #review: Review;
  /** Exfiltration guards with the action `fix`. They act during unmasking, so a stream need not be held for them. */
  readonly #whileRestoring: Guard[];
  readonly #onReply: Guard[];
  /** Where an exfiltration guard that held the last reply has redacted a value. */
  #redacted: WithheldFrom[] = [];

  constructor(
    guards: PolicyEngine,
    policy: Policy,
    masked: MaskedRequest,
    schemas: Schemas | undefined,
    { caller, sessionId, role }: Parties,
  ) {
    this.#masked = masked;
    this.#caller = caller;
    this.#schemas = schemas;
    this.#escapes = policy.escape;
    this.#scene = sceneOf(masked, role);
    this.#whileRestoring = policy.guards.filter(
      ({ kind, action, retry }) => kind.name === exfiltration.name && action === 'fix' && !retry,
    );
    const others = policy.guards.filter((guard) => !this.#whileRestoring.includes(guard));
    this.#onReply = others.filter(({ stages }) => stages.includes('output') || stages.includes('tool_call'));
    const restore = (text: string, { stage, tool }: Subject): Work<string> =>
      this.#restoreForGuards(text, stage === 'tool_call' ? tool : undefined);
    this.#review = guards.review(
      { policy: { ...policy, guards: others }, scene: this.#scene, caller, restore },
      sessionId,
    );
  }

  /** Whether any guard reads the reply. */
  get readsReply(): boolean {
    return this.#onReply.length > 0;
  }

  /** Whether a guard must see the whole reply first. Tool guards count too: a model may call a tool it was not offered. */
  get holdsReply(): boolean {
    return this.#onReply.some(({ mode }) => mode === 'hold');
  }

  /** Fixes the request in place, or throws GUARD_BLOCKED. Resolves to its topic, if a guard names one. */
  async guardRequest(): Promise<{ topic?: string | undefined; model?: string | undefined }> {
    const outcomes = await Promise.all(
      subjectsOf(this.#masked).map(async ({ subject, set }) => {
        const outcome = await this.#review.of(subject);
        if (outcome.action === 'fix') set(outcome.text);
        return outcome;
      }),
    );
    closeAll(outcomes);
    return outcomes.flatMap(({ findings }) => findings).find(({ topic }) => topic !== undefined) ?? {};
  }

  /** Throws GUARD_BLOCKED, unless the model may answer again. */
  async guardReply({ texts, calls, finishReason }: Said, mayRetry: boolean): Promise<Ruling> {
    const { output, tools } = this.#schemas ?? {};
    const subjects: Subject[] = [
      // A reply with no text may still have been filtered.
      ...(texts.length || !finishReason ? texts : ['']).map((text): Subject => {
        return {
          stage: 'output',
          position: 'latest',
          text,
          restored: finish(this.#restoreForGuards(text)),
          schema: output,
          finishReason,
        };
      }),
      ...calls.map(({ name, text }): Subject => {
        const schema = !tools || tools.has(name) ? tools?.get(name) : null;
        return {
          stage: 'tool_call',
          position: 'latest',
          text,
          restored: finish(this.#restoreForGuards(text, name)),
          tool: name,
          schema,
        };
      }),
    ];
    const outcomes = await Promise.all(subjects.map((subject) => this.#review.of(subject)));
    const findings = outcomes.flatMap((outcome) => outcome.findings);
    const isFinal = !mayRetry || findings.some(({ action, retry }) => action === 'block' && retry === undefined);
    const retry = isFinal ? undefined : findings.flatMap((finding) => finding.retry ?? []).join('\n') || undefined;
    closeAll(outcomes, retry === undefined ? undefined : 'retry');
    const isExfiltration = (name: string): boolean =>
      this.#onReply.some((guard) => guard.name === name && guard.kind.name === exfiltration.name);
    this.#redacted = findings.flatMap(({ guard, action, details = [] }) =>
      action === 'fix' && isExfiltration(guard) ? (details as WithheldFrom[]) : [],
    );
    const fixes = subjects.flatMap(({ text }, index) =>
      outcomes[index]?.action === 'fix' ? [[text, outcomes[index].text] as const] : [],
    );
    return { fixes: fixes.length ? new Map(fixes) : undefined, retry };
  }

  /** Reads the request's links with pauses. Otherwise restoring reads them in one go, when it first needs them. */
  async prepareLinks(): Promise<void> {
    await inSlices(this.#scene.wasLinked.prepare());
  }

  /** `close` emits the exfiltration guard's event, if that guard withheld anything. */
  replyUnmasker(fixes?: Ruling['fixes']): {
    replyUnmasker: ReplyUnmasker;
    withheld: ReadonlySet<WithheldFrom>;
    close(): void;
  } {
    const limits = this.#whileRestoring.map(({ options }) => options as ExfiltrationOptions);
    const places = new Set<WithheldFrom>();
    const withheld = new Set(fixes ? this.#redacted : []);
    const { wasLinked } = this.#scene;
    const { userIds } = this.#masked;
    const replyUnmasker = new ReplyUnmasker({
      ...this.#restorable,
      fixes,
      echoes: (response) => restoreEchoes(response, userIds),
      allowsLink: limits.length
        ? (entry, host) => limits.every(({ allowHosts }) => isTrustedHost(host, allowHosts)) || wasLinked(entry, host)
        : undefined,
      typesFor(tool) {
        const [first, ...others] = limits.flatMap(({ tools }) => typesForTool(tools, tool) ?? []);
        return first && new Set([...first].filter((type) => others.every((types) => types.has(type))));
      },
      onWithheld(place) {
        places.add(place);
        withheld.add(place);
      },
    });
    const close = (): void => {
      const decision = {
        guard: exfiltration.name,
        outcome: 'fix',
        reason: 'EXFILTRATION',
        status: 'ok',
        durationMs: 0,
      } as const;
      this.#review.announce(
        [...places].map((place) => ({ ...decision, stage: place === 'tool' ? 'tool_call' : 'output' })),
        'fixed',
      );
    };
    return { replyUnmasker, withheld, close };
  }

  get #restorable(): ReplyUnmaskerOptions {
    const { mapping, stringKeys } = this.#masked;
    return {
      values: limitedTo(mapping, this.#caller.reveal),
      spellings: SourceSpellings.of(mapping),
      stringKeys,
      escapes: this.#escapes,
    };
  }

  /** Unmasks a text for guards to read: no value is withheld, and each is escaped as the tool will get it. */
  #restoreForGuards(text: string, tool?: string): Work<string> {
    return new ReplyUnmasker(this.#restorable).restoring(text, { isJson: tool !== undefined && opensJson(text), tool });
  }
}
