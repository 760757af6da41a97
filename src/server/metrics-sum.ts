import { AggregatorRegistry, type Registry } from 'prom-client';

/** One process's metrics, as they are sent between processes. */
export type MetricsReport = Awaited<ReturnType<Registry['getMetricsAsJSON']>>;

/** The other types describe the present, so they end with their process. */
const CUMULATIVE_TYPES = ['counter', 'histogram'];

const add = (reports: MetricsReport[]): MetricsReport =>
  AggregatorRegistry.aggregate(reports).getMetricsAsArray() as MetricsReport;

/**
 * The sum of all workers' metrics, including what workers that have ended had counted. Prometheus takes any fall in a
 * counter for a restart from zero, and would then see the other workers' whole totals as new events.
 *
 * A new worker takes the index of the one that it replaces. The sums are then added in the same order, so that rounding
 * cannot make one fall.
 */
export class MetricsSum {
  readonly #workers: { ended: MetricsReport; current: MetricsReport }[] = [];

  update(index: number, report: MetricsReport): void {
    this.#workers[index] = { ended: this.#workers[index]?.ended ?? [], current: report };
  }

  end(index: number): void {
    const { ended = [], current = [] } = this.#workers[index] ?? {};
    const counted = current.filter(({ type }) => CUMULATIVE_TYPES.includes(String(type)));
    this.#workers[index] = { ended: add([ended, counted]), current: [] };
  }

  text(): Promise<string> {
    return AggregatorRegistry.aggregate(this.#workers.map(({ ended, current }) => add([ended, current]))).metrics();
  }
}
