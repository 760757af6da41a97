import { type ToolEscapes, toolWriter } from '../mask/escape/tool-writer.js';
import { LinkGuard, type LinkRules } from '../mask/link-guard.js';
import { type Entry, limitedTo, type Values } from '../mask/mapping.js';
import type { SourceSpellings } from '../mask/source-spellings.js';
import { ChunkUnmasker } from '../mask/unmask-stream.js';
import { Unmasker } from '../mask/unmasker.js';
import { ValueWriter } from '../mask/value-writer.js';
import type { Writer } from '../mask/writer.js';
import { finish, isDue, type Work } from '../support/work.js';
import type { JsonObject } from './body-texts.js';
import { OffsetRecorder } from './offset-recorder.js';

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

export interface ReplyUnmaskerOptions extends Containment {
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

/** In characters: how much is restored between pauses. */
const SLICE_LENGTH = 1 << 14;

const nameOf = ({ isJson = false, tool, argument }: ChannelOptions): string => JSON.stringify([isJson, tool, argument]);

/** Restores the texts of one reply. A whole text goes the way of a streamed one, so the two cannot differ. */
export class ReplyUnmasker {
  /** The values that were put back. */
  readonly restored = new Set<Entry>();
  readonly #options: ReplyUnmaskerOptions;
  readonly #counter: Unmasker;
  /** Restored texts, by their options and their masked text. */
  #prepared: Map<string, Map<string, string>> | undefined;

  constructor(options: ReplyUnmaskerOptions) {
    this.#options = options;
    this.#counter = new Unmasker(options.values, new Set());
  }

  /** How many placeholders in the finished texts have no value. */
  get unresolved(): number {
    return this.#counter.unresolved.length;
  }

  whole(text: string, options: ChannelOptions = {}): string {
    return this.#prepared?.get(nameOf(options))?.get(text) ?? finish(this.restoring(text, options));
  }

  /** As `whole`, with pauses. */
  *restoring(text: string, options: ChannelOptions = {}): Work<string> {
    const unmasker = this.#unmaskerFor(options);
    const source = this.#options.fixes?.get(text) ?? text;
    let restored = '';
    for (let start = 0; start < source.length; start += SLICE_LENGTH) {
      const slice = source.slice(start, start + SLICE_LENGTH);
      restored += unmasker.push(slice);
      if (isDue(slice.length)) yield;
    }
    yield* this.#counter.noting(text);
    return restored + unmasker.flush();
  }

  /** Restores the texts of a large reply ahead of the protocol's walk over it, which cannot pause. */
  *prepare(texts: Iterable<[text: string, options: ChannelOptions]>): Work<void> {
    this.#prepared ??= new Map();
    for (const [text, options] of texts) {
      const known = this.#prepared.get(nameOf(options)) ?? new Map<string, string>();
      this.#prepared.set(nameOf(options), known);
      if (!known.has(text)) known.set(text, yield* this.restoring(text, options));
    }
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
    const { fixes } = this.#options;
    const unmasker = this.#unmaskerFor(options);
    const channel = {
      masked: '',
      push(chunk: string): string {
        channel.masked += chunk;
        return fixes ? '' : unmasker.push(chunk);
      },
      flush: (): string => {
        finish(this.#counter.noting(channel.masked));
        return (fixes ? unmasker.push(fixes.get(channel.masked) ?? channel.masked) : '') + unmasker.flush();
      },
    };
    return channel;
  }

  #unmaskerFor(options: ChannelOptions): ChunkUnmasker {
    const { escapes, onWithheld } = this.#options;
    const writer = toolWriter(
      this.#writer(options, this.restored),
      escapes,
      options,
      { onRefused: () => onWithheld?.('tool'), onWritten: (entry) => this.restored.add(entry) },
      (escaper) => this.#writer({ tool: options.tool }, undefined, escaper),
    );
    return this.#unmasker(options, writer, onWithheld);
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
