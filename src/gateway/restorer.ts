import { type ToolEscapes, toolWriter } from '../mask/escape/tool-writer.js';
import { type Entry, limitedTo, type Values } from '../mask/ledger.js';
import { LinkGuard, type LinkRules } from '../mask/link-guard.js';
import type { SourceSpellings } from '../mask/source-spellings.js';
import { Unmasker } from '../mask/unmask.js';
import { ChunkUnmasker } from '../mask/unmask-stream.js';
import { ValueWriter } from '../mask/value-writer.js';
import type { Writer } from '../mask/writer.js';
import { OffsetRecorder } from './offset-recorder.js';
import type { JsonObject } from './slots.js';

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
  allowsLink?: LinkRules['allows'] | undefined;
  /** The types that a tool may receive, if they are limited. */
  typesFor?: ((tool: string) => ReadonlySet<string> | undefined) | undefined;
  /** Told each time that a value is kept out of a link or a tool. */
  onWithheld?: ((place: 'link' | 'tool') => void) | undefined;
}

export interface RestorerOptions extends Containment {
  values: Values;
  escapes?: ToolEscapes | undefined;
  /** How the request's files spelled them. */
  spellings?: SourceSpellings | undefined;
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

  /** Maps offsets into a whole text of prose to offsets into its restored form. It counts nothing as restored or withheld. */
  offsetsIn(masked: string): (offset: number) => number {
    const recorder = new OffsetRecorder(this.#writer({}));
    const unmasker = this.#unmasker({}, recorder);
    unmasker.push(masked);
    unmasker.flush();
    return (offset) => recorder.restoredOffset(offset);
  }

  open(options: ChannelOptions = {}): Channel {
    const { fixes, escapes, onWithheld } = this.#options;
    const writer = toolWriter(
      this.#writer(options, this.restored),
      escapes,
      options,
      { onRefused: () => onWithheld?.('tool'), onWritten: (entry) => this.restored.add(entry) },
      (escaper) => this.#writer({ tool: options.tool }, undefined, escaper),
    );
    const unmasker = this.#unmasker(options, writer, onWithheld);
    const channel = {
      masked: '',
      push(chunk: string): string {
        channel.masked += chunk;
        return fixes ? '' : unmasker.push(chunk);
      },
      flush: (): string => {
        this.#reader.placeholdersIn(channel.masked);
        return (fixes ? unmasker.push(fixes.get(channel.masked) ?? channel.masked) : '') + unmasker.flush();
      },
    };
    return channel;
  }

  #writer({ isJson, tool }: ChannelOptions, written?: Set<Entry>, escaper?: Writer): ValueWriter {
    const { values, spellings, stringKeys } = this.#options;
    return new ValueWriter({
      kind: isJson ? 'json' : tool === undefined ? 'prose' : 'code',
      spellings,
      mayBeNumber: values.hasNumbers ? (key) => !stringKeys?.has(key) : undefined,
      written,
      escaper,
    });
  }

  #unmasker(
    { isJson = false, tool }: ChannelOptions,
    writer: Writer,
    onWithheld?: Containment['onWithheld'],
  ): ChunkUnmasker {
    const { values, allowsLink, typesFor } = this.#options;
    const types = tool === undefined ? undefined : typesFor?.(tool);
    const withhold = (_: Entry, placeholder: string): string => {
      onWithheld?.('link');
      return placeholder;
    };
    return new ChunkUnmasker(
      limitedTo(values, types, () => onWithheld?.('tool')),
      allowsLink ? new LinkGuard(writer, { isJson, allows: allowsLink, withhold }) : writer,
    );
  }
}
