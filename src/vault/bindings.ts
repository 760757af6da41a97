import { unlessThrown } from '../support/unless-thrown.js';
import { corrupt } from './errors.js';
import type { IndexKey, IndexKeyTracker } from './index-key.js';
import { derive, seal, unseal } from './seal.js';
import type { Store } from './stores/store.js';

/** Decides a binding's next text, or returns nothing to leave it. It may run several times; the last run counts. */
export type BindingChange = (text: string | undefined) => string | undefined;

/** One binding's store key, and the functions that encrypt and decrypt it. */
function locate({ secret }: IndexKey, tenant: string, name: string) {
  const key = derive(secret, ['binding', tenant, name]).toString('base64url', 0, 18);
  const sealingKey = derive(secret, ['binding-key', key]);
  return {
    key,
    seal: (text: string): Buffer => seal(sealingKey, ['binding', key], text),
    open(box: Buffer | undefined): string | undefined {
      const text = box && unseal(sealingKey, ['binding', key], box);
      if (box && !text) throw corrupt('a binding does not open');
      return text?.toString();
    },
  };
}

/** Short encrypted texts, stored by tenant and name apart from any session. They hold no personal data. */
export class Bindings {
  readonly #store: Store;
  readonly #index: IndexKeyTracker;

  constructor(store: Store, index: IndexKeyTracker) {
    this.#store = store;
    this.#index = index;
  }

  read(tenant: string, name: string): Promise<string | undefined> {
    return this.#index.confirmed(async (index) => {
      const place = locate(index, tenant, name);
      return place.open(await this.#store.readBinding(place.key));
    });
  }

  update(tenant: string, name: string, ttlMs: number, change: BindingChange): Promise<void> {
    return this.#index.confirmed(async (index) => {
      const place = locate(index, tenant, name);
      // Most bindings are new, so the first try assumes that and saves a read.
      // If `change` throws, the binding may exist after all. If not, it throws again once the store has said so.
      let next = unlessThrown(() => change(undefined));
      let seen: Buffer | undefined;
      if (next === undefined) {
        seen = await this.#store.readBinding(place.key);
        next = change(place.open(seen));
      }
      // Tries need no limit: this write fails only when another one has succeeded.
      while (next !== undefined) {
        const outcome = await this.#store.replaceBinding(place.key, seen, place.seal(next), ttlMs);
        if (outcome.written) return;
        seen = outcome.found;
        next = change(place.open(seen));
      }
    });
  }
}
