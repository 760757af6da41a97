import { Counter, collectDefaultMetrics, Histogram, Registry } from 'prom-client';
import type { GuardEvent } from '../guards/review.js';
import type { Activity, TimedStage } from '../support/observer.js';

const SECONDS = [0.0005, 0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 10, 60];
const VAULT_ERRORS = ['VAULT_UNAVAILABLE', 'VAULT_CORRUPT', 'WRONG_MASTER_KEY'];

/** Prometheus metrics. Every label comes from the code or the settings, never from a request. */
export class Metrics {
  readonly registry = new Registry();
  readonly #requests = this.#counter('requests_total', 'Requests answered', ['route', 'status']);
  readonly #durations = this.#histogram('request_duration_seconds', 'Time to the end of the answer', ['route']);
  readonly #stages = this.#histogram(
    'stage_duration_seconds',
    'Time in detection, the vault, and to the upstream headers',
    ['stage'],
  );
  readonly #entities = this.#counter('entities_total', 'Entities found, and values restored', ['action', 'type']);
  readonly #unresolved = this.#counter('unresolved_placeholders_total', 'Placeholders that were not restored', []);
  readonly #errors = this.#counter('errors_total', 'Requests that failed or were refused', ['code']);
  readonly #vaultErrors = this.#counter('vault_errors_total', 'Requests that the vault failed', ['code']);
  readonly #decisions = this.#counter('guard_decisions_total', 'What guards decided', [
    'guard',
    'outcome',
    'reason',
    'status',
  ]);
  readonly #guardDurations = this.#histogram('guard_duration_seconds', 'Time that each guard took', ['guard']);
  readonly #judgeTokens = this.#counter('judge_tokens_total', 'Tokens that judges used', ['judge', 'kind']);

  constructor() {
    // Start at 0, or Prometheus would not see the first error as an increase.
    for (const code of VAULT_ERRORS) this.#vaultErrors.inc({ code }, 0);
  }

  /** These watch the whole process, and cannot be stopped. */
  watchProcess(): void {
    collectDefaultMetrics({ register: this.registry });
  }

  #counter(name: string, help: string, labelNames: string[]): Counter {
    return new Counter({ name: `cloakroom_${name}`, help, labelNames, registers: [this.registry] });
  }

  #histogram(name: string, help: string, labelNames: string[]): Histogram {
    return new Histogram({ name: `cloakroom_${name}`, help, labelNames, buckets: SECONDS, registers: [this.registry] });
  }

  answered(route: string, status: number, seconds: number, code: string | undefined): void {
    this.#requests.inc({ route, status });
    this.#durations.observe({ route }, seconds);
    if (code === undefined) return;
    this.#errors.inc({ code });
    if (VAULT_ERRORS.includes(code)) this.#vaultErrors.inc({ code });
  }

  acted({ action, counts = {}, unresolved }: Activity): void {
    for (const [type, count] of Object.entries(counts)) this.#entities.inc({ action, type }, count);
    if (unresolved) this.#unresolved.inc(unresolved);
  }

  decided({ guard, outcome, reason = 'none', status, durationMs }: GuardEvent): void {
    this.#decisions.inc({ guard, outcome, reason, status });
    this.#guardDurations.observe({ guard }, durationMs / 1000);
  }

  judged(judge: string, input: number, output: number): void {
    this.#judgeTokens.inc({ judge, kind: 'input' }, input);
    this.#judgeTokens.inc({ judge, kind: 'output' }, output);
  }

  timed(stage: TimedStage, seconds: number): void {
    this.#stages.observe({ stage }, seconds);
  }
}
