import { AggregatorRegistry, type Registry } from 'prom-client';

/** One process's metrics, as they are sent between processes. */
export type Report = Awaited<ReturnType<Registry['getMetricsAsJSON']>>;

/** The other types describe the present, so they end with their process. */
const CUMULATIVE_TYPES = ['counter', 'histogram'];

const add = (reports: Report[]): Report => AggregatorRegistry.aggregate(reports).getMetricsAsArray() as Report;

/**
 * The sum of all workers' metrics, including what workers that have ended had counted. Prometheus takes any fall in a
 * counter for a restart from zero, and would then see the other workers' whole totals as new events.
 *
 * A replacement takes over its predecessor's slot. That keeps the order of the additions, and so their rounding.
 */
export class MetricsSum {
  readonly #slots: { ended: Report; current: Report }[] = [];

  update(slot: number, report: Report): void {
    this.#slots[slot] = { ended: this.#slots[slot]?.ended ?? [], current: report };
  }

  end(slot: number): void {
    const { ended = [], current = [] } = this.#slots[slot] ?? {};
    const counted = current.filter(({ type }) => CUMULATIVE_TYPES.includes(String(type)));
    this.#slots[slot] = { ended: add([ended, counted]), current: [] };
  }

  text(): Promise<string> {
    return AggregatorRegistry.aggregate(this.#slots.map(({ ended, current }) => add([ended, current]))).metrics();
  }
}
