import type { RedisConnection } from './redis-connection.js';

const fieldOf = (info: string, name: string): string | undefined => new RegExp(`^${name}:(\\S+)`, 'm').exec(info)?.[1];

/** What in this server's configuration can lose sessions. Rejects if Redis cannot be reached. */
export function adviceFor(connection: RedisConnection): Promise<string[]> {
  // An ACL or a hosted service may forbid either question.
  const unlessRefused = (error: Error): undefined => {
    if (error.name !== 'ReplyError') throw error;
  };
  return connection.call(async (redis) => {
    const info = await redis.info().catch(unlessRefused);
    if (info === undefined) return ['Could not check whether Redis evicts keys or keeps them on disk: it refuses INFO'];

    const advice: string[] = [];
    const policy = fieldOf(info, 'maxmemory_policy') ?? 'noeviction';
    if (policy !== 'noeviction' && fieldOf(info, 'maxmemory') !== '0') {
      advice.push('Redis may evict sessions when its memory is full: set maxmemory-policy to noeviction');
    }
    if (fieldOf(info, 'aof_enabled') === '0') {
      const save = (await redis.config('GET', 'save').catch(unlessRefused)) as string[] | undefined;
      const risk =
        save?.[1] === ''
          ? 'keeps nothing on disk, so its restart loses every session'
          : 'keeps no append-only file, so its restart loses what no snapshot holds';
      advice.push(`Redis ${risk}: set appendonly to yes`);
    }
    return advice;
  });
}
