import { TextRedactor } from '../../logging/text-redactor.js';

const MAX_NAME_LENGTH = 200;

/** Names on standard error whatever a command could not read. */
export class Warnings {
  readonly #written = new Set<string>();
  readonly #whollyUnread = new Set<string>();
  #redactor: TextRedactor | undefined;

  get count(): number {
    return this.#written.size;
  }

  isWhollyUnread(name: string): boolean {
    return this.#whollyUnread.has(name);
  }

  unread(name: string, what: string, isAllOfIt = false): void {
    if (isAllOfIt) this.#whollyUnread.add(name);
    this.#write(`warning: ${name}: not read: ${what}\n`);
  }

  /** For a file of a folder. `reason` is the message that would have refused it. */
  skipped(name: string, reason: string): void {
    this.#write(`${name}: skipped, as ${reason.startsWith('this is not text') ? 'it is not text' : reason}\n`);
  }

  /** The name of a file inside another. It comes from the input, so it may be personal data, or may steer a terminal. */
  innerName(outer: string, name: string): string {
    this.#redactor ??= new TextRedactor();
    return `${outer}/${this.#redactor.text(name.slice(0, MAX_NAME_LENGTH)).replace(/[\p{Cc}\p{Cf}]/gu, '?')}`;
  }

  #write(line: string): void {
    if (!this.#written.has(line)) process.stderr.write(line);
    this.#written.add(line);
  }
}
