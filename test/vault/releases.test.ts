import { readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { gunzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { nameOf } from '../../src/mask/mapping.js';
import { hasRedis, startRedis } from '../support/redis-server.js';
import { add } from './masking.js';
import { open, stoppedAfterTest, tempDir } from './support.js';

// Each folder was written by the release that it is named for. If one stops opening, so do users' vaults: add a folder
// when a release stores something new, and never regenerate one.
const FIXTURES = fileURLToPath(new URL('../fixtures/vault/', import.meta.url));
const releases = readdirSync(FIXTURES).filter((name) => /^\d/.test(name));

const PLACES = {
  lmdb: async (read) => ({ dataDir: tempDir({ 'vault.mdb': gunzipSync(read('vault.mdb.gz')) }) }),
  async redis(read) {
    const server = await startRedis({ args: ['--dir', tempDir({ 'dump.rdb': read('dump.rdb') })] });
    return { redisUrl: stoppedAfterTest(server).url };
  },
};

describe.each(releases)('the vault that release %s wrote', (release) => {
  const read = (file) => readFileSync(`${FIXTURES}${release}/${file}`);
  const contents = JSON.parse(read('contents.json').toString());

  it.each(hasRedis ? ['lmdb', 'redis'] : ['lmdb'])('opens whole from %s, and counts on', async (store) => {
    const options = { ...(await PLACES[store](read)), masterKeys: contents.masterKeys };
    const [vault, newcomer] = [await open(options), await open(options)];
    const written = contents[store];
    expect(await vault.countByMasterKey()).toEqual(written.byMasterKey);
    expect(await vault.pseudonym('user', 'acme', 'priya')).toBe(written.pseudonym);

    for (const [index, { tenant, records, highestNumber, sessionId: name }] of contents.sessions.entries()) {
      const { sessionId, revision } = written.sessions[index];
      const { mapping, ...view } = await vault.read({ tenant, sessionId }, { renew: true, revision });
      expect(view).toEqual({ sessionId, revision, expiresAt: null });
      const [entries, reserved, notes] = ['entries', 'reserved', 'notes'].map((part) =>
        records.flatMap((record) => record[part] ?? []),
      );
      expect(entries.map((entry) => mapping.entryNamed(nameOf(entry)))).toEqual(entries);
      expect(reserved.filter((each) => mapping.isReserved(each))).toEqual(reserved);
      for (const [note, text] of new Map(notes)) expect(mapping.note(note)).toBe(text);
      expect(mapping.highestNumber).toBe(highestNumber);
      if (name === undefined) continue;

      // A process that never saw the session has only the stored floor to count on from.
      await vault.erase({ tenant, sessionId });
      expect((await add(newcomer, sessionId, ['Ana'], { tenant })).result).toEqual([`PERSON_${highestNumber + 1}`]);
    }
  });
});
