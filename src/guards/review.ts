import type { Search } from '../detect/search.js';
import { memoized } from '../support/memoized.js';
import type { Caller } from '../support/observer.js';
import { inSlices, type Work } from '../support/work.js';
import { MAX_DETAIL_LENGTH, MAX_DETAILS } from './checks/searches/finding-details.js';
import { waitsForSearch } from './checks/searches/runner.js';
import {
  type CheckHelpers,
  type ConversationContext,
  GUARD_ACTIONS,
  type GuardAction,
  type GuardCheck,
  type GuardStage,
  type ReviewedText,
  type Verdict,
} from './guard-interface.js';
import type { GuardFinding, GuardResponse } from './options.js';
import type { Guard, Policy } from './policies.js';
import { ReviewMasker } from './review-masker.js';

const POSITIONS: ReviewedText['position'][] = ['latest', 'new', 'history'];

/** One guard's decision on one text. It holds no personal data. */
export interface GuardEvent {
  policy: string;
  guard: string;
  stage: GuardStage;
  outcome: 'allow' | GuardAction;
  reason: string | undefined;
  /** Whether the guard ran properly. */
  status: 'ok' | 'error' | 'timeout';
  durationMs: number;
  /** What was passed on. `retry`: nothing, since the model was asked again. */
  shown: 'original' | 'fixed' | 'fallback' | 'retry';
}

export type GuardDecision = Omit<GuardEvent, 'policy' | 'shown'>;

export interface ReviewSetup {
  policy: Policy;
  conversation: ConversationContext;
  caller: Caller;
  search: Search;
  /** Runs that search, on another thread if the text is large. */
  find: Search['find'];
  /** Restores a text that a guard has fixed. */
  restore(text: string, reviewed: ReviewedText): Work<string>;
  onEvent: ((event: GuardEvent, caller: Caller) => void) | undefined;
}

export interface ReviewOutcome extends GuardResponse {
  /** Call once it is known what the user was shown. It also starts the guards that run afterwards. */
  close(shown: GuardEvent['shown']): void;
}

class TimedOut extends Error {}

export const shownFor = (action: GuardResponse['action']): GuardEvent['shown'] =>
  action === 'block' ? 'fallback' : action === 'fix' ? 'fixed' : 'original';

/** Runs a policy's guards on the texts of one `guard` call, or of one gateway request and its reply. */
export class Review {
  readonly #setup: ReviewSetup;
  readonly #masker: ReviewMasker;

  constructor(setup: ReviewSetup) {
    this.#setup = setup;
    this.#masker = new ReviewMasker(setup.search, setup.find, setup.conversation.mapping);
  }

  /** Local checks run in the policy's order, each on the text as fixed so far. Unless one blocks, judges then run together. */
  async of(given: ReviewedText): Promise<ReviewOutcome> {
    const { policy, restore } = this.#setup;
    const guards = policy.guards.filter(
      ({ stages, kind }) =>
        stages.includes(given.stage) && POSITIONS.indexOf(given.position) <= POSITIONS.indexOf(kind.reach ?? 'new'),
    );
    const holding = guards.filter(({ mode }) => mode === 'hold');
    const decisions: GuardDecision[] = [];
    const findings: GuardFinding[] = [];
    let reviewed = given;
    let fallback: string | undefined;

    const apply = async (guard: Guard, check: GuardCheck | undefined): Promise<void> => {
      if (!check) return;
      const { decision, verdict } = await this.#decide(guard, check, reviewed);
      if (given.position !== 'history' || decision.outcome === 'block') decisions.push(decision);
      if (!verdict || decision.outcome === 'allow') return;
      if (decision.outcome === 'block') fallback ??= verdict.fallback ?? guard.fallback ?? policy.fallback;
      if (decision.outcome === 'fix')
        reviewed = {
          ...reviewed,
          text: verdict.fix as string,
          restored: await inSlices(restore(verdict.fix as string, reviewed)),
        };
      findings.push(await this.#finding(guard, verdict, decision));
    };
    for (const guard of holding) await apply(guard, guard.check);
    if (fallback === undefined) await Promise.all(holding.map((guard) => apply(guard, guard.consult)));

    const action =
      GUARD_ACTIONS.findLast((strictest) => findings.some((finding) => finding.action === strictest)) ?? 'allow';
    const reason = findings.find((finding) => finding.action === 'block')?.reason;
    const later = given.position === 'history' ? [] : guards.filter(({ mode }) => mode === 'after');
    const close = (shown: GuardEvent['shown']): void => this.announce(decisions, shown, later, given);
    return { action, text: fallback ?? reviewed.text, reason, findings, close };
  }

  /** Emits the events and starts the `later` guards, without delaying the request. */
  announce(
    decisions: readonly GuardDecision[],
    shown: GuardEvent['shown'],
    later: readonly Guard[] = [],
    reviewed?: ReviewedText,
  ): void {
    const { policy, caller, onEvent } = this.#setup;
    const emit = (decision: GuardDecision): void => {
      try {
        onEvent?.({ policy: policy.name, ...decision, shown }, caller);
      } catch {
        // The call has been answered, so a listener's fault has nobody to go to.
      }
    };
    if (decisions.length + later.length === 0) return;
    setImmediate(() => {
      decisions.forEach(emit);
      for (const guard of later) {
        for (const check of [guard.check, guard.consult])
          if (check && reviewed) this.#decide(guard, check, reviewed).then(({ decision }) => emit(decision));
      }
    });
  }

  /** Never rejects: a guard that fails has a verdict too. */
  async #decide(
    guard: Guard,
    check: GuardCheck,
    reviewed: ReviewedText,
  ): Promise<{ decision: GuardDecision; verdict: Verdict | undefined }> {
    const started = performance.now();
    let status: GuardEvent['status'] = 'ok';
    let verdict: Verdict | undefined;
    try {
      verdict = await this.#inTime(guard, check, reviewed);
      if (verdict && guard.reason && verdict.action !== 'flag') verdict.reason = guard.reason;
    } catch (error) {
      status = error instanceof TimedOut ? 'timeout' : 'error';
      const message = status === 'timeout' ? 'The guard ran out of time' : 'The guard failed';
      verdict = { reason: 'GUARD_FAILED', message, action: this.#setup.policy.tier === 'high' ? 'block' : 'flag' };
    }
    let outcome: GuardDecision['outcome'] = verdict ? (verdict.action ?? guard.action) : 'allow';
    if (outcome === 'fix' && verdict?.fix === undefined) outcome = 'block';
    if (verdict && (guard.mode === 'after' || (guard.action === 'flag' && status === 'ok'))) outcome = 'flag';
    const durationMs = Math.round((performance.now() - started) * 1000) / 1000;
    return {
      verdict,
      decision: { guard: guard.name, stage: reviewed.stage, outcome, reason: verdict?.reason, status, durationMs },
    };
  }

  async #inTime(guard: Guard, check: GuardCheck, reviewed: ReviewedText): Promise<Verdict | undefined> {
    const controller = memoized(() => new AbortController());
    const masker = this.#masker;
    const helpers: CheckHelpers = {
      detect: (text) => masker.detect(text),
      mask: (text) => masker.mask(text),
      async ask(judge, task, data, answer) {
        const masked: Record<string, string> = {};
        for (const [key, text] of Object.entries(data)) masked[key] = (await masker.mask(text)).text;
        return judge(task, masked, answer, controller().signal);
      },
      get signal() {
        return controller().signal;
      },
    };
    const pending = check(reviewed, this.#setup.conversation, helpers);
    // The time limit is for waiting on others, such as a judge.
    if (!(pending instanceof Promise) || waitsForSearch(pending)) return pending;
    let timer: NodeJS.Timeout | undefined;
    const late = new Promise<never>((_, reject) => {
      timer = setTimeout(() => {
        if (masker.isDetecting) {
          timer?.refresh();
          return;
        }
        reject(new TimedOut());
        controller().abort();
      }, guard.timeoutMs);
    });
    return Promise.race([pending, late]).finally(() => clearTimeout(timer));
  }

  async #finding(guard: Guard, verdict: Verdict, { outcome, status }: GuardDecision): Promise<GuardFinding> {
    const { reason, topic, model } = verdict;
    const hide = async (text: string): Promise<string> =>
      (await this.#masker.mask(text)).lasting.slice(0, MAX_DETAIL_LENGTH);
    const message = await hide(verdict.message);
    const details = verdict.details && (await Promise.all(verdict.details.slice(0, MAX_DETAILS).map(hide)));
    const fault = [message, details?.join('; ')].filter(Boolean).join(': ');
    const retry =
      guard.retry && status === 'ok' && outcome !== 'flag'
        ? `Your reply was not accepted. ${fault}. Write it again without this fault.`
        : undefined;
    return { guard: guard.name, action: outcome as GuardAction, reason, message, details, topic, model, retry };
  }
}
