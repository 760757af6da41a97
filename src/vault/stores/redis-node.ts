import { Timeout, unavailable } from '../errors.js';
import { type ClientOptions, type Command, RedisConnection } from './redis-connection.js';
import { probeKeyOf } from './redis-keys.js';
import { adviceFor, checkSolePrimary } from './redis-server-checks.js';
import { LIST_BATCH } from './store.js';

/** A change may queue behind one WAIT before its own begins. The two together must stay under 2 seconds. */
const ACKNOWLEDGE_MS = 600;

/** One Redis primary, or all those of a Cluster. `key` decides which primary gets the command. */
export interface Primaries {
  /** In the same order for every process. */
  readonly nodes: RedisNode[];
  /** Resolves when the first attempt to connect has ended, either way. */
  start(): Promise<void>;
  call<T>(key: string, command: Command<T>): Promise<T>;
  /** As `call`, and then waits for the replicas. */
  change<T>(key: string, command: Command<T>): Promise<T>;
  scan(pattern: string): AsyncIterable<string[]>;
  /** An unused key on each primary. Throws VAULT_UNAVAILABLE if some keys have no primary here. */
  probeKeys(): Promise<string[]>;
  close(): void;
}

export interface NodeOptions {
  replicas: number;
  warn(message: string): void;
  /** Told of risky server settings, on each new connection. */
  advise(message: string): void;
}

/** One primary: at a fixed address, or wherever the Sentinels say. */
export class RedisNode implements Primaries {
  readonly #replicas: number;
  readonly #main: RedisConnection;
  /** WAIT blocks its connection, so changes that wait have one of their own, and reads do not queue behind them. */
  readonly #waiting: RedisConnection | undefined;
  #advising: Promise<void> | undefined;
  #changesSent = 0;
  #lastWait: { covers: number; replicas: Promise<number> } | undefined;

  constructor(redis: ClientOptions, { replicas, warn, advise }: NodeOptions) {
    this.#replicas = replicas;
    this.#main = new RedisConnection(redis, warn, () => {
      // If the connection is lost meanwhile, the next one asks again.
      this.#advising = adviceFor(this.#main).then(
        (advice) => advice.forEach(advise),
        () => {},
      );
    });
    this.#waiting = replicas > 0 ? new RedisConnection(redis, () => {}) : undefined;
  }

  get nodes(): RedisNode[] {
    return [this];
  }

  get isReady(): boolean {
    return this.#main.isReady;
  }

  async start(): Promise<void> {
    await Promise.all([this.#main.start(), this.#waiting?.start()]);
    await this.#advising;
  }

  call<T>(_key: string, command: Command<T>): Promise<T> {
    return this.#main.call(command);
  }

  async change<T>(_key: string, command: Command<T>): Promise<T> {
    const connection = this.#waiting;
    if (!connection) return this.#main.call(command);
    const { result, position, generation } = await connection.call(async (redis) => ({
      position: ++this.#changesSent,
      generation: connection.generation,
      result: await command(redis),
    }));

    // One WAIT covers every change that was sent before it.
    let wait = this.#lastWait;
    if (!wait || wait.covers < position) {
      const replicas = connection.call((redis) => redis.wait(this.#replicas, ACKNOWLEDGE_MS));
      wait = this.#lastWait = { covers: this.#changesSent, replicas };
    }
    const replicas = await wait.replicas;
    // A new connection may lead to another server, whose replicas say nothing about this change.
    if (connection.generation !== generation) throw unavailable('Redis was reconnected during the call');
    if (replicas < this.#replicas) {
      const reason = `${replicas} of the ${this.#replicas} required Redis replicas acknowledged the change`;
      throw new Timeout(reason, 'changes');
    }
    return result;
  }

  async *scan(pattern: string): AsyncIterable<string[]> {
    let cursor = '0';
    let generation: number | undefined;
    do {
      const [next, keys] = await this.scanFrom(cursor, pattern);
      // On another server, or after a restart, the cursor would silently skip keys.
      generation ??= this.#main.generation;
      if (this.#main.generation !== generation) throw unavailable('Redis was reconnected during the call');
      cursor = next;
      if (keys.length > 0) yield keys;
    } while (cursor !== '0');
  }

  scanFrom(cursor: string, pattern: string): Promise<[next: string, keys: string[]]> {
    return this.#main.call((redis) => redis.scan(cursor, 'MATCH', pattern, 'COUNT', LIST_BATCH));
  }

  async probeKeys(): Promise<string[]> {
    await checkSolePrimary(this.#main);
    return [probeKeyOf(0)];
  }

  close(): void {
    this.#main.close();
    this.#waiting?.close();
  }
}
