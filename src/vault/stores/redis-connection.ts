import { isIP } from 'node:net';
import type { ConnectionOptions } from 'node:tls';
import { Redis, type RedisOptions } from 'ioredis';
import { CloakroomError } from '../../support/errors.js';
import { codeOf, corrupt, Timeout, unavailable } from '../errors.js';
import type { Endpoint } from './redis-address.js';

// A call waits for a connection, then for an answer. Together that stays under 2 seconds.
const RECONNECT_WAIT_MS = 400;
const TICK_MS = 100;
/** Silence is counted in ticks, not by the clock, so that a long stall of this process is not blamed on Redis. */
const SILENT_TICKS = 12;

const OPTIONS = {
  lazyConnect: true,
  protocol: 2,
  maintNotifications: 'disabled',
  // The check needs INFO, and writes to the console where an ACL forbids that.
  enableReadyCheck: false,
  // A command is sent once or fails: one replayed after its caller gave up could erase a session made since.
  enableOfflineQueue: false,
  autoResendUnfulfilledCommands: false,
  maxRetriesPerRequest: 0,
  connectTimeout: 3000,
  disconnectTimeout: 100,
  retryStrategy: (tries: number): number => Math.min(25 * tries, 250),
  // After a failover the old primary is read-only, and its address may lead to the new one.
  reconnectOnError: (error: Error): boolean => codeOf(error) === 'READONLY',
} satisfies RedisOptions;

export type ClientOptions = Omit<RedisOptions, 'tls'> & { tls?: ConnectionOptions };
export type Command<T> = (redis: Redis) => Promise<T>;

/** Node sends no server name unless it is told to, and hosted services route by it. */
export function optionsAt(endpoint: Endpoint, options: ClientOptions): ClientOptions {
  const servername = isIP(endpoint.host) ? undefined : endpoint.host;
  return { ...options, ...endpoint, tls: options.tls && { ...options.tls, servername } };
}

/** An error that Redis answered with. Its text can quote a command, so it is in a private field that no log shows. */
export class ErrorReply extends CloakroomError {
  readonly #reply: string;

  constructor(reply: Error) {
    const code = codeOf(reply);
    const reason = code === 'OOM' ? 'is out of memory' : 'refused the call';
    super('VAULT_UNAVAILABLE', unavailable(`Redis ${reason} (${code})`).message);
    this.#reply = reply.message;
  }

  get words(): string[] {
    return this.#reply.split(' ');
  }
}

/** A connection that reconnects by itself. If Redis stops answering, every call fails within 2 seconds. */
export class RedisConnection {
  readonly #redis: Redis;
  readonly #warn: (message: string) => void;
  #generation = 0;
  #starting: Promise<void> | undefined;
  #watchdog: NodeJS.Timeout | undefined;
  #unanswered = 0;
  #silentTicks = 0;
  #bytesRead = 0;
  #reconnection: Promise<void> | undefined;
  /** Why Redis is out of reach; nothing while all is well. */
  #trouble: string | undefined;

  constructor(options: ClientOptions, warn: (message: string) => void, onReady = (): void => {}) {
    this.#redis = new Redis({ ...OPTIONS, ...options, replyMapping: 'legacy' });
    this.#warn = warn;
    this.#redis.on('error', (error: Error & { command?: { name: string } }) => {
      const code = codeOf(error);
      if (error.command?.name === 'select') {
        this.#report(code === 'ERR' ? 'no such database' : code);
        // ioredis would carry on in database 0.
        this.#redis.stream.destroy();
      } else if (error.message.startsWith('All sentinels are unreachable')) {
        const [refusal] = /\b(?:WRONGPASS|NOAUTH|NOPERM)\b/.exec(error.message) ?? [];
        this.#report(refusal ? `Sentinel says ${refusal}` : 'no Sentinel names a primary');
      } else {
        // An error without a code is usually a result of the previous error, so keep that one's code.
        this.#report(code === error.name ? (this.#trouble ?? 'connection lost') : code);
      }
    });
    this.#redis.on('ready', () => {
      if (!this.isReady) return;
      if (this.#trouble !== undefined) warn('Redis is reachable again');
      this.#trouble = undefined;
      onReady();
    });
    this.#redis.on('connect', () => this.#generation++);
  }

  get isReady(): boolean {
    // ioredis reports a connection as ready even if it was dropped during the handshake, or the server has ended it.
    return this.#redis.status === 'ready' && this.#redis.stream.writable;
  }

  /** Changes with each new socket. */
  get generation(): number {
    return this.#generation;
  }

  /** Resolves when the first attempt has ended, either way. Attempts go on until `close`. */
  start(): Promise<void> {
    this.#starting ??= new Promise((resolve) => {
      this.#watchdog = setInterval(() => this.#tick(), TICK_MS).unref();
      // While no Sentinel answers, `connect` neither resolves nor rejects.
      this.#redis.once('error', () => resolve());
      this.#redis.connect().then(resolve, () => resolve());
    });
    return this.#starting;
  }

  /** Commands go out in the order of the calls. Throws VAULT_UNAVAILABLE, with nothing of the command in it. */
  async call<T>(command: Command<T>): Promise<T> {
    if (!this.isReady) await this.#reconnected();
    if (this.#unanswered++ === 0) this.#silentTicks = 0;
    else this.#gatherWrites();
    try {
      return await command(this.#redis);
    } catch (error) {
      if (!(error instanceof Error && error.name === 'ReplyError')) throw this.#unreachable();
      if (error.message.includes('WRONGTYPE')) throw corrupt('a Redis key has the wrong type');
      throw new ErrorReply(error);
    } finally {
      this.#unanswered--;
    }
  }

  close(): void {
    clearInterval(this.#watchdog);
    this.#redis.disconnect();
  }

  /** Under load, the commands of one turn of the event loop go out in one system call. */
  #gatherWrites(): void {
    const { stream } = this.#redis;
    if (stream.writableCorked) return;
    stream.cork();
    setImmediate(() => stream.uncork());
  }

  #reconnected(): Promise<void> {
    this.#reconnection ??= new Promise<void>((resolve, reject) => {
      const settle = (): void => {
        clearTimeout(timer);
        this.#redis.off('ready', settle);
        this.#reconnection = undefined;
        if (this.isReady) resolve();
        else reject(this.#unreachable());
      };
      const timer = setTimeout(settle, RECONNECT_WAIT_MS);
      this.#redis.on('ready', settle);
    });
    return this.#reconnection;
  }

  /** Drops the socket if an answer is overdue. That fails the waiting calls, and ioredis reconnects. */
  #tick(): void {
    const { status, stream } = this.#redis;
    const owesAnswer = status === 'connect' || (status === 'ready' && this.#unanswered > 0);
    const bytesRead = owesAnswer ? stream.bytesRead : this.#bytesRead;
    this.#silentTicks = owesAnswer && bytesRead === this.#bytesRead ? this.#silentTicks + 1 : 0;
    this.#bytesRead = bytesRead;
    if (this.#silentTicks < SILENT_TICKS) return;
    this.#silentTicks = 0;
    this.#report('no answer');
    stream.destroy();
  }

  #report(trouble: string): void {
    const isNew = this.#trouble === undefined;
    this.#trouble = trouble;
    if (isNew) this.#warn(`Redis cannot be reached (${trouble}); calls fail until it can`);
  }

  #unreachable(): CloakroomError {
    return new Timeout(`Redis cannot be reached (${this.#trouble ?? 'connection lost'})`, 'all');
  }
}
