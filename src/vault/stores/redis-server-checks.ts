import { unavailable } from '../errors.js';
import type { RedisConnection } from './redis-connection.js';

const fieldOf = (info: string, name: string): string | undefined => new RegExp(`^${name}:(\\S+)`, 'm').exec(info)?.[1];

/** An ACL or a hosted service may forbid any question about the server. */
function unlessRefused(error: Error): undefined {
  if (error.name !== 'ReplyError') throw error;
}

const REISSUE_RISK = 'a placeholder can then be issued again, and old text be restored to the wrong person';

/** What in this server's configuration can lose sessions. Rejects if Redis cannot be reached. */
export function adviceFor(connection: RedisConnection): Promise<string[]> {
  return connection.call(async (redis) => {
    const info = await redis.info().catch(unlessRefused);
    if (info === undefined) {
      return [
        'Could not check whether Redis evicts keys or keeps them on disk: it refuses INFO. Make sure that its ' +
          `maxmemory-policy is not allkeys-*, which evicts how far sessions have counted: ${REISSUE_RISK}`,
      ];
    }

    const advice: string[] = [];
    const policy = fieldOf(info, 'maxmemory_policy') ?? 'noeviction';
    if (policy !== 'noeviction' && fieldOf(info, 'maxmemory') !== '0') {
      advice.push(
        policy.startsWith('volatile-')
          ? 'Redis may evict sessions when its memory is full: set maxmemory-policy to noeviction'
          : `Redis may evict sessions and how far they have counted when its memory is full: ${REISSUE_RISK}. ` +
              'Set maxmemory-policy to noeviction',
      );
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

/** Throws VAULT_UNAVAILABLE for a server that may take a write, but is not the one primary of all keys. */
export async function checkSolePrimary(connection: RedisConnection): Promise<void> {
  const info = await connection.call((redis) => redis.info().catch(unlessRefused));
  if (info && fieldOf(info, 'role') === 'slave') throw unavailable('Redis is a replica. Give the URL of its primary');
  if (info && fieldOf(info, 'cluster_enabled') !== '1') return;

  const ranges = await connection.call((redis) => redis.cluster('SLOTS').catch(unlessRefused));
  const primaries = new Set(ranges?.map(([, , primary]) => String(primary)));
  if (primaries.size > 1) throw unavailable('Redis is one node of a Cluster. Start its URL with redis+cluster://');
}
