import { type ToolEscapes, toolWriter } from '../mask/escape/tool-writer.js';
import { respelling } from '../mask/layers/respelling-writer.js';
import { LinkGuard, type LinkRules } from '../mask/link-guard.js';
import { type Entry, limitedTo, type Values } from '../mask/mapping.js';
import type { SourceSpellings } from '../mask/source-spellings.js';
import { ChunkUnmasker } from '../mask/unmask-stream.js';
import { Unmasker } from '../mask/unmasker.js';
import { ValueWriter } from '../mask/value-writer.js';
import type { Writer } from '../mask/writer.js';
import { finish, isDue, type Work } from '../support/work.js';
import type { JsonObject } from './json-object.js';
import { OffsetRecorder } from './offset-recorder.js';

export interface ReplyTextOptions {
  /** Known to be JSON. Otherwise its first characters decide. */
  isJson?: boolean | undefined;
  /** The tool that the text is for. */
  tool?: string | undefined;
  /** The argument that the text is, if it is one argument alone, as a command of the built-in shell tool is. */
  argument?: string | undefined;
}

/** Unmasks one text of a reply as it streams. */
export interface StreamedTextUnmasker {
  /** All that was pushed. */
  readonly masked: string;
  push(chunk: string): string;
  flush(): string;
}

/** What a value can be kept out of. */
export type WithheldFrom = 'link' | 'tool';

/** Limits on where values are restored. */
export interface UnmaskLimits {
  /** Without this, values go into any link. */
  allowsLink?: LinkRules['allows'] | undefined;
  /** The types that a tool may receive, if they are limited. */
  typesFor?: ((tool: string) => ReadonlySet<string> | undefined) | undefined;
  /** Called each time that a value is kept out of a link or a tool. */
  onWithheld?: ((from: WithheldFrom) => void) | undefined;
}

export interface ReplyUnmaskerOptions extends UnmaskLimits {
  values: Values;
  escapes?: ToolEscapes | undefined;
  /** How the request's files spelled the values. */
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

const cacheKeyOf = ({ isJson = false, tool, argument }: ReplyTextOptions): string =>
  JSON.stringify([isJson, tool, argument]);

/** Unmasks the texts of one reply. Whole and streamed texts go through the same code, so that they cannot differ. */
export class ReplyUnmasker {
  /** The values that were put back. */
  readonly restored = new Set<Entry>();
  readonly #options: ReplyUnmaskerOptions;
  readonly #unresolvedCounter: Unmasker;
  /** Restored texts, by their options and their masked text. */
  #prepared: Map<string, Map<string, string>> | undefined;

  constructor(options: ReplyUnmaskerOptions) {
    this.#options = options;
    this.#unresolvedCounter = new Unmasker(options.values, new Set());
  }

  /** How many placeholders in the finished texts have no value. */
  get unresolved(): number {
    return this.#unresolvedCounter.unresolved.length;
  }

  whole(text: string, options: ReplyTextOptions = {}): string {
    return this.#prepared?.get(cacheKeyOf(options))?.get(text) ?? finish(this.restoring(text, options));
  }

  /** As `whole`, with pauses. */
  *restoring(text: string, options: ReplyTextOptions = {}): Work<string> {
    const unmasker = this.#unmaskerFor(options);
    const source = this.#options.fixes?.get(text) ?? text;
    let restored = '';
    for (let start = 0; start < source.length; start += SLICE_LENGTH) {
      const slice = source.slice(start, start + SLICE_LENGTH);
      restored += unmasker.push(slice);
      if (isDue(slice.length)) yield;
    }
    yield* this.#unresolvedCounter.noting(text);
    return restored + unmasker.flush();
  }

  /** Restores the texts of a large reply ahead of time, since the protocol's pass over it cannot pause. */
  *prepare(texts: Iterable<[text: string, options: ReplyTextOptions]>): Work<void> {
    this.#prepared ??= new Map();
    for (const [text, options] of texts) {
      const known = this.#prepared.get(cacheKeyOf(options)) ?? new Map<string, string>();
      this.#prepared.set(cacheKeyOf(options), known);
      if (!known.has(text)) known.set(text, yield* this.restoring(text, options));
    }
  }

  restoreEchoes(response: JsonObject): void {
    this.#options.echoes?.(response);
  }

  /** Maps offsets in masked prose to offsets in its unmasked form. Nothing is counted as restored or withheld. */
  offsetsIn(masked: string): (offset: number) => number {
    const recorder = new OffsetRecorder(this.#writer({}));
    const unmasker = this.#unmasker({}, recorder);
    unmasker.push(masked);
    unmasker.flush();
    return (offset) => recorder.restoredOffset(offset);
  }

  open(options: ReplyTextOptions = {}): StreamedTextUnmasker {
    const { fixes } = this.#options;
    const unmasker = this.#unmaskerFor(options);
    const streamed = {
      masked: '',
      push(chunk: string): string {
        streamed.masked += chunk;
        return fixes ? '' : unmasker.push(chunk);
      },
      flush: (): string => {
        finish(this.#unresolvedCounter.noting(streamed.masked));
        return (fixes ? unmasker.push(fixes.get(streamed.masked) ?? streamed.masked) : '') + unmasker.flush();
      },
    };
    return streamed;
  }

  #unmaskerFor(options: ReplyTextOptions): ChunkUnmasker {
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

  #writer({ isJson, tool }: ReplyTextOptions, written?: Set<Entry>, escaper?: Writer): ValueWriter {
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
    { isJson = false, tool }: ReplyTextOptions,
    writer: Writer,
    onWithheld?: UnmaskLimits['onWithheld'],
  ): ChunkUnmasker {
    const { values, allowsLink, typesFor, spellings } = this.#options;
    const types = tool === undefined ? undefined : typesFor?.(tool);
    const withhold = (_: Entry, placeholder: string): string => {
      onWithheld?.('link');
      return placeholder;
    };
    const allowed = limitedTo(values, types, () => onWithheld?.('tool'));
    const guarded = allowsLink ? new LinkGuard(writer, { isJson, allows: allowsLink, withhold }) : writer;
    return new ChunkUnmasker(allowed, respelling(guarded, spellings?.forms, allowed));
  }
}
