import { createCipheriv, createDecipheriv, createHmac, randomBytes } from 'node:crypto';
import { unlessThrown } from '../support/unless-thrown.js';

export const FORMAT_VERSION = 1;
export const KEY_BYTES = 32;
export const TAG_BYTES = 16;
const NONCE_BYTES = 12;
const BODY_START = 1 + NONCE_BYTES;

/** What a sealed box or a derived key is for, and where it belongs. */
export type Context = readonly [purpose: string, ...place: (string | number)[]];

// With JSON, different contexts never give the same bytes. Plain UTF-8 would make all lone surrogates the same.
const encode = (context: Context): Buffer => Buffer.from(JSON.stringify(['cloakroom', FORMAT_VERSION, ...context]));

export const derive = (key: Buffer, context: Context): Buffer =>
  createHmac('sha256', key).update(encode(context)).digest();

const POOL_BYTES = 4096;
let pool = Buffer.alloc(0);

/** Random bytes for nonces and ids, never for keys. Drawn in bulk, since one draw costs as much as sealing a record. */
export function publicRandomBytes(count: number): Buffer {
  if (pool.length < count) pool = randomBytes(POOL_BYTES);
  const bytes = pool.subarray(0, count);
  pool = pool.subarray(count);
  return bytes;
}

/** Returns `version | nonce | ciphertext | tag`. */
export function seal(key: Buffer, context: Context, plaintext: Buffer | string): Buffer {
  const nonce = publicRandomBytes(NONCE_BYTES);
  const cipher = createCipheriv('aes-256-gcm', key, nonce).setAAD(encode(context));
  const body = cipher.update(plaintext);
  return Buffer.concat([Buffer.of(FORMAT_VERSION), nonce, body, cipher.final(), cipher.getAuthTag()]);
}

/** Returns nothing if the box was altered, or sealed under another key, context or format version. */
export function unseal(key: Buffer, context: Context, box: Buffer): Buffer | undefined {
  if (box.length < BODY_START + TAG_BYTES || box[0] !== FORMAT_VERSION) return undefined;
  const decipher = createDecipheriv('aes-256-gcm', key, box.subarray(1, BODY_START), { authTagLength: TAG_BYTES });
  decipher.setAAD(encode(context)).setAuthTag(tagOf(box));
  const plaintext = decipher.update(box.subarray(BODY_START, -TAG_BYTES));
  // `final` throws unless the tag proves the box to be unaltered.
  const isAuthentic = unlessThrown(() => decipher.final()) !== undefined;
  return isAuthentic ? plaintext : undefined;
}

export const tagOf = (box: Buffer): Buffer => box.subarray(-TAG_BYTES);
