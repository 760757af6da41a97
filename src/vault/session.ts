import { randomBytes } from 'node:crypto';
import { type Additions, Mapping } from '../mask/mapping.js';
import { corrupt } from './errors.js';
import type { IndexKey } from './index-key.js';
import type { MasterKeys } from './master-keys.js';
import { type Context, FORMAT_VERSION, KEY_BYTES, publicRandomBytes, seal, TAG_BYTES, tagOf, unseal } from './seal.js';
import type { Page, Write } from './stores/store.js';

/** Rough heap cost of an empty session, and of each record's tag. */
const SESSION_BYTES = 3000;
const RECORD_BYTES = 56;

/** Sealed beside the records and replaced on each change. It says where the log ends, so a shortened log is noticed. */
interface Head {
  /** Random. It stands in for the tag before the first record, and tells sessions of one name apart. */
  origin: string;
  floor: number;
  ttlMs: number;
  count: number;
  tag: string;
}

/** What a record holds. */
export interface Content extends Additions {
  /** Every type counts on from at least here. Written when the store has lost numbers that were issued. */
  floor?: number;
}

/** A mapping whose floor can rise after it has issued numbers. */
class RaisableMapping extends Mapping {
  floor: number;

  constructor(floor: number) {
    super(floor);
    this.floor = floor;
  }

  override apply(content: Content): void {
    super.apply(content);
    this.floor = Math.max(this.floor, content.floor ?? 0);
  }

  override get highestNumber(): number {
    return Math.max(super.highestNumber, this.floor);
  }

  override lastNumberOf(type: string): number {
    return Math.max(super.lastNumberOf(type), this.floor);
  }
}

export interface Address {
  index: IndexKey;
  key: string;
}

/** A write, and what to call once the store has taken it. */
export interface Change {
  write: Write;
  commit(expiresAt: Date | null): void;
}

const tagText = (record: Buffer): string => tagOf(record).toString('base64url');

function openHead(dataKey: Buffer, key: string, box: Buffer): Head | undefined {
  const json = unseal(dataKey, ['head', key], box);
  return json && (JSON.parse(json.toString()) as Head);
}

function unopenable(what: string, box: Buffer): Error {
  const isNewer = (box[0] ?? 0) > FORMAT_VERSION;
  return corrupt(`${what} ${isNewer ? 'has a format version that this release does not know' : 'does not open'}`);
}

/** One session's log, opened: it turns stored pages into a mapping, and additions into sealed writes. */
export class Session {
  readonly address: Address;
  readonly mapping: RaisableMapping;
  expiresAt: Date | null = null;
  readonly #dataKey: Buffer;
  /** The origin, then each record's tag. Strings, because a Buffer would keep the store's whole reply in memory. */
  readonly #tags: string[];
  #head: Head;
  #sealedHead = '';

  private constructor(address: Address, dataKey: Buffer, head: Head) {
    this.address = address;
    this.mapping = new RaisableMapping(head.floor);
    this.#dataKey = dataKey;
    this.#tags = [head.origin];
    this.#head = head;
  }

  /** A session that is not stored yet. */
  static draft(address: Address, floor: number, ttlMs: number): Session {
    const origin = publicRandomBytes(TAG_BYTES).toString('base64url');
    return new Session(address, randomBytes(KEY_BYTES), { origin, floor, ttlMs, count: 0, tag: origin });
  }

  /** A stored session, before any record is read: give it its pages next. */
  static open(address: Address, masterKeys: MasterKeys, page: Page): Session {
    const dataKey = masterKeys.unwrap(address.key, page.wrappedKey);
    if (!dataKey) throw unopenable('its key', page.wrappedKey);
    const head = openHead(dataKey, address.key, page.head);
    if (!head) throw unopenable('its head', page.head);
    const session = new Session(address, dataKey, head);
    session.#sealedHead = page.head.toString('latin1');
    return session;
  }

  /** Records read so far. */
  get count(): number {
    return this.#tags.length - 1;
  }

  get bytes(): number {
    return SESSION_BYTES + RECORD_BYTES * this.count + this.mapping.bytes;
  }

  get revision(): string {
    return `${this.count}.${this.#lastTag}`;
  }

  /** Each record is sealed with the tag of the one before, so one matching tag proves all the earlier records too. */
  holds(revision: string): boolean {
    const position = Number.parseInt(revision, 10);
    return position in this.#tags && revision === `${position}.${this.#tags[position]}`;
  }

  /**
   * Adds the records of a page that starts after record `count`. `diverged` means that they do not continue this log:
   * the session was replaced, rolled back or damaged, and only opening it afresh can tell which.
   */
  applyPage(page: Page): 'complete' | 'partial' | 'diverged' {
    const sealedHead = page.head.toString('latin1');
    const head = sealedHead === this.#sealedHead ? this.#head : openHead(this.#dataKey, this.address.key, page.head);
    if (!head || (this.count > 0 && page.tag.toString('base64url') !== this.#lastTag)) return 'diverged';
    if (page.count !== head.count) throw corrupt('parts of it are missing or were added');
    if (page.ttlMs !== head.ttlMs) throw corrupt('its lifetime was changed');

    for (const record of page.records) {
      const json = unseal(this.#dataKey, this.#nextRecordContext, record);
      if (!json) throw unopenable(`record ${this.count + 1}`, record);
      this.#append(json.toString(), record);
    }
    this.#head = head;
    this.#sealedHead = sealedHead;
    this.expiresAt = page.expiresAt;
    if (this.count < head.count && page.records.length > 0) return 'partial';
    if (this.#lastTag !== head.tag) throw corrupt('its last record is not the one that was written');
    return 'complete';
  }

  /** What the store must still hold for a write on top of this state to be valid. */
  get expected(): Write['expected'] {
    const tag = Buffer.from(this.count > 0 ? this.#lastTag : '', 'base64url');
    return { head: Buffer.from(this.#sealedHead, 'latin1'), count: this.count, tag };
  }

  wrapKey(masterKeys: MasterKeys): Buffer {
    return masterKeys.wrap(this.address.key, this.#dataKey);
  }

  /** Changes nothing here until `commit`. With no additions and the same lifetime, the write only renews. */
  change(additions: Content | undefined, options: { ttlMs: number | undefined; keepsFloor: boolean }): Change {
    const { index, key } = this.address;
    const ttlMs = options.ttlMs ?? this.#head.ttlMs;
    const write: Write = { expected: this.expected, ttlMs };
    const head = { ...this.#head, ttlMs };
    const json = additions ? JSON.stringify(additions) : '';

    if (additions) {
      write.record = seal(this.#dataKey, this.#nextRecordContext, json);
      head.count = this.count + 1;
      head.tag = tagText(write.record);
      if (options.keepsFloor) {
        const reached = Math.max(this.mapping.highestNumber, additions.floor ?? 0);
        const highest = additions.entries.reduce((max, { number }) => Math.max(max, number), reached);
        write.floor = index.sealFloor(key, highest);
      }
    }
    if (additions || ttlMs !== this.#head.ttlMs || this.#sealedHead === '') {
      write.head = seal(this.#dataKey, ['head', key], JSON.stringify(head));
    }

    const commit = (expiresAt: Date | null): void => {
      if (write.record) this.#append(json, write.record);
      if (write.head) this.#sealedHead = write.head.toString('latin1');
      this.#head = head;
      this.expiresAt = expiresAt;
    };
    return { write, commit };
  }

  // This process's own additions are parsed from JSON too: a substring of a request keeps the whole request in memory.
  #append(json: string, record: Buffer): void {
    this.mapping.apply(JSON.parse(json) as Content);
    this.#tags.push(tagText(record));
  }

  get #lastTag(): string {
    return this.#tags[this.count] as string;
  }

  get #nextRecordContext(): Context {
    return ['record', this.address.key, this.count + 1, this.#lastTag];
  }
}
