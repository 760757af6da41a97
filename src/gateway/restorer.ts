import { type Entry, limitedTo, type Values } from '../mask/ledger.js';
import { LinkSplitter, type Stretch } from '../mask/links.js';
import { nextReading } from '../mask/placeholder.js';
import { Unmasker } from '../mask/unmask.js';
import { ChunkUnmasker } from '../mask/unmask-stream.js';
import type { JsonObject } from './slots.js';
import { ValueWriter } from './value-writer.js';

export interface ChannelOptions {
  /** Known to be JSON. Otherwise its first characters decide. */
  isJson?: boolean | undefined;
  /** The tool that the text is for. */
  tool?: string | undefined;
  /** The argument that the text is, if it is one argument alone, as a command of the built-in shell tool is. */
  argument?: string | undefined;
}

/** One text of a reply, restored as it streams. */
export interface Channel {
  /** All that was pushed. */
  readonly masked: string;
  push(chunk: string): string;
  flush(): string;
}

/** Where values may be restored. */
export interface Containment {
  /** Without this, values go into any link. */
  trustsLink?: ((link: string) => boolean) | undefined;
  /** The types that a tool may receive, if they are limited. */
  typesFor?: ((tool: string) => ReadonlySet<string> | undefined) | undefined;
  /** Told each time that a value is kept out of a link or a tool. */
  onWithheld?: ((place: 'link' | 'tool') => void) | undefined;
}

export interface RestorerOptions extends Containment {
  values: Values;
  /** The properties that the request's schemas declare as strings. A masked number stays a string there. */
  stringKeys?: ReadonlySet<string> | undefined;
  /** Gives a field that the provider repeats from the request its value as the caller sent it. */
  echoes?: ((response: JsonObject) => void) | undefined;
  /** What to restore in place of a whole masked text. Texts are then held until they end. */
  fixes?: ReadonlyMap<string, string> | undefined;
}

/** Restores the texts of one reply. A whole text goes the way of a streamed one, so the two cannot differ. */
export class Restorer {
  /** The values that were put back. */
  readonly restored = new Set<Entry>();
  readonly #options: RestorerOptions;
  readonly #reader: Unmasker;

  constructor(options: RestorerOptions) {
    this.#options = options;
    this.#reader = new Unmasker(options.values, new Set());
  }

  /** How many placeholders in the finished texts have no value. */
  get unresolved(): number {
    return this.#reader.unresolved.length;
  }

  whole(text: string, options?: ChannelOptions): string {
    const channel = this.open(options);
    return channel.push(text) + channel.flush();
  }

  restoreEchoes(response: JsonObject): void {
    this.#options.echoes?.(response);
  }

  open({ isJson = false, tool }: ChannelOptions = {}): Channel {
    const { values, trustsLink, typesFor, onWithheld, fixes, stringKeys } = this.#options;
    const writer = new ValueWriter(
      isJson,
      values.hasNumbers ? (key) => !stringKeys?.has(key) : undefined,
      this.restored,
    );
    const types = tool === undefined ? undefined : typesFor?.(tool);
    const unmasker = new ChunkUnmasker(
      limitedTo(values, types, () => onWithheld?.('tool')),
      writer,
    );
    const links = trustsLink && new LinkSplitter(isJson);

    function restore(stretches: Stretch[]): string {
      let restored = '';
      for (const { text, link } of stretches) {
        const isWithheld = link !== undefined && !trustsLink?.(link);
        if (isWithheld && holdsValue(text, values)) onWithheld?.('link');
        restored += isWithheld ? unmasker.pass(text) : unmasker.push(text);
      }
      return restored;
    }
    const push = (chunk: string): string => (links ? restore(links.push(chunk)) : unmasker.push(chunk));

    const channel = {
      masked: '',
      push(chunk: string): string {
        channel.masked += chunk;
        return fixes ? '' : push(chunk);
      },
      flush: (): string => {
        this.#reader.placeholdersIn(channel.masked);
        const fixed = fixes ? push(fixes.get(channel.masked) ?? channel.masked) : '';
        return fixed + restore(links?.flush() ?? []) + unmasker.flush();
      },
    };
    return channel;
  }
}

function holdsValue(text: string, values: Values): boolean {
  for (let reading = nextReading(text, 0); reading; reading = nextReading(text, reading.start + 1)) {
    if (values.entryNamed(reading.name)) return true;
  }
  return false;
}
