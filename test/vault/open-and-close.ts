import { setTimeout as sleep } from 'node:timers/promises';
import { openVault } from '../../dist/vault/open.js';

// Opens and closes one folder again and again, at a pace that drifts against another process doing the same.
const [dataDir, step] = process.argv.slice(2);
for (let round = 0; round < 300; round++) {
  await (await openVault({ dataDir })).close();
  await sleep((round * Number(step)) % 7);
}
