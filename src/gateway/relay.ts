import type { IncomingHttpHeaders } from 'node:http';
import type { Readable } from 'node:stream';
import type { Core } from '../core.js';
import { stringifyJson } from '../json.js';
import { countByType } from '../observer.js';
import { errorEvent, eventsIn, KEEP_ALIVE, parseObject, restoredStream } from './events.js';
import type { Exchange, Parties, Ruling } from './exchange.js';
import { filterIn } from './guarded-request.js';
import type { Protocol, Said, StreamEvent } from './protocols/protocol.js';
import type { Provider } from './providers.js';
import { isObject, type JsonObject } from './slots.js';
import { MAX_REPLY_BYTES, textOf, type UpstreamReply, upstreamFailed } from './upstream.js';

/** A held stream can still be answered with a status until this; later its client must be told that it is alive. */
const KEEP_ALIVE_MS = 15_000;

export interface GatewayReply {
  status: number;
  headers: IncomingHttpHeaders;
  body: string | Readable | AsyncIterable<string>;
}

export interface RelaySetup extends Parties {
  core: Core;
  provider: Provider;
  protocol: Protocol;
  exchange: Exchange;
  /** Asks the model again, telling it what was wrong with what it said. Absent if that cannot be done. */
  again?: ((said: Said, complaint: string) => Promise<UpstreamReply>) | undefined;
  /** Told of a failure that comes too late to change the status. */
  onStreamFailure(error: unknown): void;
}

const isStream = ({ headers }: UpstreamReply): boolean =>
  headers['content-type']?.includes('text/event-stream') ?? false;
const objectsIn = (events: readonly StreamEvent[]): JsonObject[] => events.map(({ data }) => data).filter(isObject);

/** Takes one reply through the guards, and restores it. */
export class Relay {
  readonly #setup: RelaySetup;

  constructor(setup: RelaySetup) {
    this.#setup = setup;
  }

  async pass(answer: UpstreamReply): Promise<GatewayReply> {
    const { exchange } = this.#setup;
    if (answer.status >= 400 || !isStream(answer)) return this.#whole(answer, true);
    if (!exchange.holdsReply)
      return {
        ...answer,
        body: this.#stream(exchange.readsReply ? this.#watched(answer.body) : eventsIn(answer.body)),
      };

    const held = this.#whole(answer, true);
    return (await within(held, KEEP_ALIVE_MS)) ?? { ...answer, body: this.#late(held) };
  }

  /** Reads all of a reply, lets the guards rule, and restores it in the form that it came in. */
  async #whole(answer: UpstreamReply, isFirst: boolean): Promise<GatewayReply> {
    const { exchange, protocol, again } = this.#setup;
    if (answer.status >= 400) {
      if (!exchange.readsReply) return answer;
      const body = await textOf(answer.body);
      const finishReason = filterIn(parseObject(body));
      if (finishReason) await exchange.guardReply({ texts: [], calls: [], finishReason }, false);
      return { ...answer, body };
    }

    const events: StreamEvent[] = [];
    let reply: JsonObject | undefined;
    if (isStream(answer)) for await (const batch of eventsIn(answer.body, MAX_REPLY_BYTES)) events.push(...batch);
    else {
      reply = parseObject(await textOf(answer.body));
      if (!reply) throw upstreamFailed('did not answer in JSON; check its URL in the settings');
    }

    let ruling: Ruling | undefined;
    if (exchange.readsReply) {
      const said = protocol.said(reply ?? protocol.assemble(objectsIn(events)));
      ruling = await exchange.guardReply(said, isFirst && again !== undefined);
      if (again && ruling.retry !== undefined) return this.#whole(await again(said, ruling.retry), false);
    }
    if (!reply) return { ...answer, body: this.#stream([events], ruling?.fixes) };
    const { restorer, end } = this.#restoring(ruling?.fixes);
    protocol.restoreReply(reply, restorer);
    await end();
    return { ...answer, body: stringifyJson(reply) };
  }

  /** Passes a stream on, and gives a copy to the guards that run afterwards. */
  async *#watched(body: Readable): AsyncGenerator<StreamEvent[]> {
    const { exchange, protocol } = this.#setup;
    const seen: JsonObject[] = [];
    try {
      for await (const events of eventsIn(body, MAX_REPLY_BYTES)) {
        seen.push(...structuredClone(objectsIn(events)));
        yield events;
      }
    } finally {
      await exchange.guardReply(protocol.said(protocol.assemble(seen)), false);
    }
  }

  async *#late(held: Promise<GatewayReply>): AsyncGenerator<string> {
    try {
      let reply: GatewayReply | undefined;
      for (; !reply; reply = await within(held, KEEP_ALIVE_MS)) yield KEEP_ALIVE;
      if (typeof reply.body === 'string') throw upstreamFailed('did not answer the second try with a stream');
      yield* reply.body;
    } catch (error) {
      this.#setup.onStreamFailure(error);
      yield errorEvent(error, this.#setup.provider);
    }
  }

  #stream(batches: AsyncIterable<StreamEvent[]> | StreamEvent[][], fixes?: Ruling['fixes']): AsyncIterable<string> {
    const { protocol, provider, onStreamFailure } = this.#setup;
    const { restorer, end } = this.#restoring(fixes);
    return restoredStream(batches, protocol.restoreStream(restorer), provider, onStreamFailure, end);
  }

  #restoring(fixes: Ruling['fixes']): Pick<ReturnType<Exchange['restorer']>, 'restorer'> & { end(): Promise<void> } {
    const { core, exchange, caller, sessionId } = this.#setup;
    const { restorer, close } = exchange.restorer(fixes);
    function end(): Promise<void> {
      close();
      return core.report(
        { action: 'unmask', caller, counts: countByType(restorer.restored), unresolved: restorer.unresolved },
        sessionId,
      );
    }
    return { restorer, end };
  }
}

/** Resolves to nothing if the work takes longer. */
function within<T>(work: Promise<T>, ms: number): Promise<T | undefined> {
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<undefined>((resolve) => {
    timer = setTimeout(() => resolve(undefined), ms);
  });
  return Promise.race([work, late]).finally(() => clearTimeout(timer));
}
