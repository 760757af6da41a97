import { setTimeout as sleep } from 'node:timers/promises';

const CALLERS = 8;
const OPEN_SESSIONS = 12;
/** New sessions keep arriving, so that faults meet creations as well as appends. */
const MASKS_PER_NEW_SESSION = 25;
const PLACEHOLDER = /\[EMAIL_ADDRESS_\d+\]/g;

interface Acknowledged {
  sessionId: string;
  revision: string;
  masked: string;
  original: string;
}

/** Masks and unmasks without pause on the services that `targets` lists, and remembers every acknowledged mask. */
export class Checker {
  readonly counts = { masks: 0, unmasks: 0, refused: 0, dropped: 0, verified: 0 };
  readonly faults = { lost: [], wrong: [], raw: [], unexpected: [] };
  readonly #targets;
  readonly #acknowledged: Acknowledged[] = [];
  /** In one session, a value's placeholder and a placeholder's value. */
  readonly #partners = new Map<string, string>();
  readonly #callers: Promise<void>[];
  #isRunning = true;
  #seed = 1;
  #values = 0;

  constructor(targets: () => { call }[]) {
    this.#targets = targets;
    this.#callers = Array.from({ length: CALLERS }, async () => {
      while (this.#isRunning) {
        await this.#mask();
        if (this.#acknowledged.length > 0) await this.#unmask(this.#pick(this.#acknowledged.slice(-500)));
      }
    });
  }

  async stop() {
    this.#isRunning = false;
    await Promise.all(this.#callers);
  }

  /** Unmasks everything that was ever acknowledged: one call for each session, under its latest revision. */
  async verifyAll(service) {
    const sessions = new Map<string, Acknowledged[]>();
    for (const each of this.#acknowledged)
      sessions.set(each.sessionId, [...(sessions.get(each.sessionId) ?? []), each]);
    for (const [sessionId, masks] of sessions) {
      const [revision] = masks
        .map((each) => each.revision)
        .sort((a, b) => Number.parseInt(b, 10) - Number.parseInt(a, 10));
      const json = masks.map(({ masked }) => masked);
      const { status, body } = await service.call('/unmask', { sessionId, revision, json });
      if (status !== 200) this.faults.lost.push({ sessionId, body });
      else for (const [index, mask] of masks.entries()) this.#compare(mask, body.json[index]);
      this.counts.verified += masks.length;
    }
  }

  async #mask() {
    const newest = Math.floor(this.counts.masks / MASKS_PER_NEW_SESSION);
    const sessionId = this.#below(10) === 0 ? undefined : `chat-${newest + this.#below(OPEN_SESSIONS)}`;
    // One value is new. The other comes round again, also after a call that failed but took effect.
    const values = [`guest${this.#values++}@example.com`, `regular${this.#below(20)}@example.com`];
    const original = `Write to ${values.join(' and ')} today`;
    const body = await this.#call('/mask', { sessionId, text: original });
    if (!body) return;

    const mask = { sessionId: body.sessionId, revision: body.revision, masked: body.text, original };
    const placeholders = mask.masked.match(PLACEHOLDER) ?? [];
    if (mask.masked.includes('@') || placeholders.length !== values.length) this.faults.raw.push(mask);
    for (const [index, value] of values.entries()) {
      this.#pair(mask, value, placeholders[index]);
      this.#pair(mask, placeholders[index], value);
    }
    this.counts.masks = this.#acknowledged.push(mask);
  }

  #pair(mask: Acknowledged, one: string, other: string) {
    const key = `${mask.sessionId} ${one}`;
    if ((this.#partners.get(key) ?? other) !== other) this.faults.wrong.push(mask);
    this.#partners.set(key, other);
  }

  // Without a revision, which would turn a wrong answer into a refusal.
  async #unmask(mask: Acknowledged) {
    const body = await this.#call('/unmask', { sessionId: mask.sessionId, text: mask.masked });
    if (!body) return;
    this.counts.unmasks++;
    this.#compare(mask, body.text);
  }

  #compare(mask: Acknowledged, text: string) {
    if (text !== mask.original) this.faults[text.match(PLACEHOLDER) ? 'lost' : 'wrong'].push({ ...mask, text });
  }

  async #call(path: string, request: object) {
    const response = await this.#pick(this.#targets())
      .call(path, request)
      .catch(() => undefined);
    if (response?.status === 200) return response.body;
    if (!response) this.counts.dropped++;
    else if (response.text.includes('@')) this.faults.raw.push(response.text);
    else if (response.status === 503 && response.text.includes('VAULT_UNAVAILABLE')) this.counts.refused++;
    else this.faults[response.status === 404 ? 'lost' : 'unexpected'].push(response.text);
    await sleep(20);
  }

  #below(limit: number) {
    this.#seed = (this.#seed * 48_271) % 2_147_483_647;
    return this.#seed % limit;
  }

  #pick<T>(items: T[]): T {
    return items[this.#below(items.length)];
  }
}
