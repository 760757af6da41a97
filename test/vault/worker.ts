import { json } from 'node:stream/consumers';
import { openVault } from '../../dist/vault/open.js';
import { add } from './masking.js';

console.log('loaded');
const { options, sessionId, values } = await json(process.stdin);
const vault = await openVault(options);
await Promise.all(
  values.map(async (value) => {
    const { result } = await add(vault, sessionId, [value]);
    console.log(JSON.stringify([value, result[0]]));
  }),
);
await vault.close();
