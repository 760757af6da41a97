import { randomBytes } from 'node:crypto';
import { CloakroomError } from '../support/errors.js';
import { settingName } from './errors.js';
import { derive, FORMAT_VERSION, KEY_BYTES, seal, unseal } from './seal.js';

const ID = /^[\w.-]{1,32}$/;
const BASE64_KEY = /^[\w+/-]{43}=?$/;

interface MasterKey {
  id: string;
  secret: Buffer;
}

/** A fresh key, spelled as the setting takes it. */
export const generateMasterKey = (): string => `k1:${randomBytes(KEY_BYTES).toString('base64')}`;

/** The id of the master key that a wrapped key names, or nothing if it is malformed. */
export function masterKeyIdOf(wrapped: Buffer): string | undefined {
  const boxStart = 2 + (wrapped[1] ?? 0);
  const id = wrapped.toString('latin1', 2, boxStart);
  return wrapped[0] === FORMAT_VERSION && wrapped[boxStart] === FORMAT_VERSION && ID.test(id) ? id : undefined;
}

/** The keys that encrypt (wrap) all other keys. New keys are wrapped with the first. Any listed key can unwrap. */
export class MasterKeys {
  readonly #first: MasterKey;
  readonly #secrets = new Map<string, Buffer>();

  /** Errors name `source` as the place where `text` came from. They never quote the text. */
  constructor(text: string, source = settingName('masterKeys')) {
    const add = (entry: string, index: number): MasterKey => {
      const invalid = (fault: string): CloakroomError =>
        new CloakroomError('INVALID_SETTINGS', `${source}: key ${index + 1} ${fault}`);
      const [id = '', base64, ...extra] = entry.trim().split(':');
      if (base64 === undefined || extra.length > 0) throw invalid('must have the form id:base64');
      if (!ID.test(id)) throw invalid('needs an id of 1 to 32 letters, digits, dots, hyphens or underscores');
      if (!BASE64_KEY.test(base64)) throw invalid('must be 32 bytes in base64, as from `openssl rand -base64 32`');
      if (this.#secrets.has(id)) throw invalid('has the id of an earlier key');
      const secret = Buffer.from(base64, 'base64');
      this.#secrets.set(id, secret);
      return { id, secret };
    };
    this.#first = text.split(',').map(add)[0] as MasterKey;
  }

  get firstId(): string {
    return this.#first.id;
  }

  /**
   * Returns `version | id length | id | box`. `owner` is a store key or `index`, since a rewrap knows no session ids.
   * Each owner has its own derived wrapping key, since one GCM key is good for only 2^32 random nonces.
   */
  wrap(owner: string, key: Buffer): Buffer {
    const { id, secret } = this.#first;
    const box = seal(derive(secret, ['wrapping-key', owner]), ['key', owner, id], key);
    return Buffer.concat([Buffer.of(FORMAT_VERSION, id.length), Buffer.from(id, 'latin1'), box]);
  }

  /** Returns nothing if the key does not open. Throws WRONG_MASTER_KEY if it names a master key that is not here. */
  unwrap(owner: string, wrapped: Buffer): Buffer | undefined {
    const id = masterKeyIdOf(wrapped);
    if (id === undefined) return undefined;
    const secret = this.#secrets.get(id);
    if (!secret) {
      const message = `The vault needs the master key with id "${id}": add it to ${settingName('masterKeys')}`;
      throw new CloakroomError('WRONG_MASTER_KEY', message);
    }
    return unseal(derive(secret, ['wrapping-key', owner]), ['key', owner, id], wrapped.subarray(2 + id.length));
  }
}
