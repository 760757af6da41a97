import { readable } from '../../formats/byte-encoding.js';
import { fromJsonBody, toJsonBody } from '../../formats/json-string.js';
import type { Entry, Values } from '../mapping.js';
import type { Writer } from '../writer.js';
import { HeldText } from './held-text.js';
import { ENDS_LOOK_AHEAD, LOOK_AHEAD, lookingBack, siteOf } from './site.js';
import type { Written, WrittenForms } from './written-forms.js';

const standIns = new WeakMap<Partial<Written>, Entry>();

/** An entry for what stood in a value's place. No session has its number, so no other note applies to it. */
function standIn(written: Partial<Written>, type: string): Entry {
  const { value = '', form } = written;
  const entry = standIns.get(written) ?? { type, number: 0, value, ...(form && { form }) };
  standIns.set(written, entry);
  return entry;
}

/** Holds text back until it is certain what to pass on. */
abstract class HoldingWriter implements Writer {
  protected readonly held = new HeldText();
  protected readonly forms: WrittenForms;
  protected readonly next: Writer;
  /** There is no need to look again before this much is held. */
  protected awaited = 0;

  constructor(forms: WrittenForms, next: Writer) {
    this.forms = forms;
    this.next = next;
  }

  text(text: string): string {
    this.held.text += text;
    return this.#advance(true);
  }

  value(entry: Entry, placeholder: string): string {
    this.held.addValue(entry, placeholder);
    return this.#advance(true);
  }

  end(): string {
    return this.#advance(false) + this.next.end();
  }

  #advance(more: boolean): string {
    if (more && this.held.text.length < this.awaited) return '';
    this.awaited = 0;
    return this.release(more);
  }

  protected abstract release(more: boolean): string;
}

/** Gives a value the spelling that it had at its site, in place of its placeholder and the markup that was moved behind that. */
class SpellingWriter extends HoldingWriter {
  #before = '';

  protected release(more: boolean): string {
    const { held } = this;
    let written = '';
    while (held.text !== '') {
      const value = held.value();
      const length = value ? value.start || value.end : held.text.length;
      const found =
        value?.start === 0 && this.forms.isSpelled(value.entry) ? this.#spellingOf(value.entry, length, more) : null;
      if (found === undefined) break;
      this.#before = lookingBack(this.#before, held.text.slice(0, found?.end ?? length));
      written += found ? this.next.value(found.entry, held.take(found.end)) : held.pass(length, this.next);
    }
    return written;
  }

  /** Null if the value is written as it reads, and nothing if that depends on text that is yet to come. */
  #spellingOf(entry: Entry, end: number, more: boolean): { entry: Entry; end: number } | null | undefined {
    const { text } = this.held;
    const nextValue = this.held.value(1);
    const after = text.slice(end, Math.min(end + LOOK_AHEAD, nextValue?.start ?? text.length));
    if (more && !nextValue && after.length < LOOK_AHEAD && !ENDS_LOOK_AHEAD.test(after)) return undefined;
    const site = siteOf(this.#before, after);
    const spelling = this.forms.at(entry, site);
    if (spelling && spelling.value === undefined) return null;
    const kept = spelling?.kept ?? '';
    // A model may copy the markup into a JSON string, or out of one.
    for (const markup of spelling ? [kept, toJsonBody(kept), fromJsonBody(kept) ?? kept] : []) {
      const found = readable(text.slice(end, end + markup.length));
      if (found === markup) return { entry: standIn(spelling as Written, entry.type), end: end + markup.length };
      if (more && markup.startsWith(found)) {
        this.awaited = end + markup.length;
        return undefined;
      }
    }
    const similar = this.forms.like(entry, site);
    return similar ? { entry: standIn(similar, entry.type), end } : null;
  }
}

/** Puts back what masking rewrote whole, if the caller may see every value in it. */
class RewriteWriter extends HoldingWriter {
  readonly #values: Values;
  readonly #restored: Set<Entry> | undefined;

  constructor(forms: WrittenForms, next: Writer, values: Values, restored?: Set<Entry>) {
    super(forms, next);
    this.#values = values;
    this.#restored = restored;
  }

  protected release(more: boolean): string {
    const { held, next } = this;
    let written = '';
    for (;;) {
      const found = this.forms.rewrites.find(held.text, 0, more);
      if (!found) return written + held.pass(held.text.length, next);
      const rest = held.text.length - found.start;
      written += held.pass(found.start, next);
      // What it found began inside a placeholder.
      if (held.text.length < rest) continue;
      const { item } = found;
      if (!item) {
        this.awaited = found.end - found.start;
        return written;
      }
      const entries = item.names.flatMap((name) => this.#values.entryNamed(name) ?? []);
      if (entries.length < item.names.length) written += held.pass(item.masked.length, next);
      else {
        for (const entry of entries) this.#restored?.add(entry);
        written += next.value(standIn(item, (entries[0] as Entry).type), held.take(item.masked.length));
      }
    }
  }
}

/** The writer, behind what turns masked markup and mail back into what they were. `restored` collects the values in Base64. */
export function respelling(
  next: Writer,
  forms: WrittenForms | undefined,
  values: Values,
  restored?: Set<Entry>,
): Writer {
  if (!forms || forms.isPlain) return next;
  const spelling = new SpellingWriter(forms, next);
  return forms.rewrites.isEmpty ? spelling : new RewriteWriter(forms, spelling, values, restored);
}
