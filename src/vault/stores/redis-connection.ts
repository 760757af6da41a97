import { Redis, type RedisOptions } from 'ioredis';
import { CloakroomError } from '../../errors.js';
import { codeOf, corrupt, settingName, unavailable } from '../errors.js';

// A call waits for a connection, then for an answer. Together that stays under 2 seconds.
const RECONNECT_WAIT_MS = 400;
const TICK_MS = 100;
/** Silence is counted in ticks, not by the clock, so that a long stall of this process is not blamed on Redis. */
const SILENT_TICKS = 12;

const OPTIONS = {
  lazyConnect: true,
  protocol: 2,
  maintNotifications: 'disabled',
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

function checkedUrl(text: string): string {
  const invalid = (fault: string): CloakroomError =>
    new CloakroomError('INVALID_SETTINGS', `${settingName('redisUrl')}: ${fault}`);
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (!url || !/^rediss?:$/.test(url.protocol) || !url.hostname || !/^\/?\d*$/.test(url.pathname) || url.hash) {
    throw invalid('must look like redis://user:password@host:6379/0, or rediss:// for TLS');
  }
  // ioredis would let any other parameter override the options above.
  if (!/^(\?family=[046])?$/.test(url.search)) throw invalid('the only parameter it takes is family=0, 4 or 6');
  try {
    decodeURIComponent(`${url.username}:${url.password}`);
  } catch {
    throw invalid('the user and password must be percent-encoded');
  }
  return url.href;
}

/** A connection that heals itself, and on which every call ends within 2 seconds of Redis falling silent. */
export class RedisConnection {
  readonly #redis: Redis;
  readonly #warn: (message: string) => void;
  #watchdog: NodeJS.Timeout | undefined;
  #unanswered = 0;
  #silentTicks = 0;
  #bytesRead = 0;
  #reconnection: Promise<void> | undefined;
  /** Why Redis is out of reach; nothing while all is well. */
  #trouble: string | undefined;

  constructor(url: string, scripts: RedisOptions['scripts'], warn: (message: string) => void) {
    this.#redis = new Redis(checkedUrl(url), { ...OPTIONS, scripts });
    this.#warn = warn;
    this.#redis.on('error', (error: Error & { command?: { name: string } }) => {
      const code = codeOf(error);
      if (error.command?.name === 'select') {
        this.#report(code === 'ERR' ? 'no such database' : code);
        // ioredis would carry on in database 0.
        this.#redis.stream.destroy();
      } else {
        // An error without a code mostly follows from the last one, which said more.
        this.#report(code === error.name ? (this.#trouble ?? 'connection lost') : code);
      }
    });
    this.#redis.on('ready', () => {
      if (this.#trouble !== undefined) warn('Redis is reachable again');
      this.#trouble = undefined;
    });
  }

  /** Resolves when the first attempt has ended, either way. Attempts go on until `close`. */
  async start(): Promise<void> {
    this.#watchdog = setInterval(() => this.#tick(), TICK_MS).unref();
    await this.#redis.connect().catch(() => {});
  }

  /** Commands go out in the order of the calls. Throws VAULT_UNAVAILABLE, with nothing of the command in it. */
  async call<T>(command: (redis: Redis) => Promise<T>): Promise<T> {
    if (this.#redis.status !== 'ready') await this.#reconnected();
    if (this.#unanswered++ === 0) this.#silentTicks = 0;
    try {
      return await command(this.#redis);
    } catch (error) {
      if (!(error instanceof Error && error.name === 'ReplyError')) throw this.#unreachable();
      if (error.message.includes('WRONGTYPE')) throw corrupt('a Redis key has the wrong type');
      throw unavailable(`Redis refused the call (${codeOf(error)})`);
    } finally {
      this.#unanswered--;
    }
  }

  close(): void {
    clearInterval(this.#watchdog);
    this.#redis.disconnect();
  }

  #reconnected(): Promise<void> {
    this.#reconnection ??= new Promise<void>((resolve, reject) => {
      const settle = (): void => {
        clearTimeout(timer);
        this.#redis.off('ready', settle);
        this.#reconnection = undefined;
        if (this.#redis.status === 'ready') resolve();
        else reject(this.#unreachable());
      };
      const timer = setTimeout(settle, RECONNECT_WAIT_MS);
      this.#redis.on('ready', settle);
    });
    return this.#reconnection;
  }

  /** Drops a connection that owes an answer and has gone silent, which fails its calls and starts a new one. */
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
    return unavailable(`Redis cannot be reached (${this.#trouble ?? 'connection lost'})`);
  }
}
