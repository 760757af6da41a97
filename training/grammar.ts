import { readdirSync, readFileSync } from 'node:fs';
import { capitalise, type Example, type Kind } from './example.js';
import type { Random } from './random.js';

export type Slots = Record<string, { kind: Kind; make(): string }>;

/** Whatever these rules write is of one kind, whatever it is made of. */
const KINDS: Record<string, Kind> = {
  place: 'place',
  twofold: 'place',
  site: 'place',
  company: 'thing',
  product: 'thing',
  shop: 'thing',
  chain: 'thing',
  institution: 'thing',
  namesake: 'thing',
  work: 'thing',
  ambiguous: 'person',
};
const FOLDER = new URL('grammar/', import.meta.url);

/** Reads `grammar/`: `== rule`, then one choice a line, or several split by ` ¦ `. A line that opens with `//#` is a comment. */
export function readRules(): Map<string, string[]> {
  const rules = new Map<string, string[]>();
  for (const file of readdirSync(FOLDER).sort()) {
    for (const section of readFileSync(new URL(file, FOLDER), 'utf8').split(/^== /m).slice(1)) {
      const [name = '', ...lines] = section.split('\n').filter((line) => line && !line.startsWith('//#'));
      const choices = lines.flatMap((line) => line.replaceAll('\\n', '\n').replaceAll('\\t', '\t').split(' ¦ '));
      rules.set(name, [...(rules.get(name) ?? []), ...choices]);
    }
  }
  return rules;
}

/**
 * Writes labelled text. In a rule, `$name` stands for a slot or another rule, `$Name` for the same with a capital,
 * `$NAME` for it in capitals, and `<<a|b>>` for one of several wordings. `~` ends a `$name` without leaving a trace.
 */
export class Grammar {
  readonly #rules: Map<string, string[]>;
  readonly #slots: Slots;
  readonly #random: Random;

  constructor(rules: Map<string, string[]>, slots: Slots, random: Random) {
    this.#rules = rules;
    this.#slots = slots;
    this.#random = random;
  }

  write(name: string): Example {
    const slot = this.#slots[name];
    if (slot) return [{ text: slot.make(), kind: slot.kind }];
    const choices = this.#rules.get(name);
    if (!choices) throw new Error(`The grammar has no rule "${name}"`);
    const wording = this.#random
      .pick(choices)
      .replace(/(\$[a-z]+)~?/gi, '$1~')
      .replace(/<<(.*?)>>(?!>)/gs, (_, options) => this.#random.pick(options.split('|')));
    const kind = KINDS[name];
    const parts = wording.split(/\$([a-z]+)~?/i).flatMap((text, index): Example => {
      if (index % 2 === 0) return text ? [{ text, kind: 'none' }] : [];
      return this.write(text.toLowerCase()).map((part, order) => {
        if (text === text.toUpperCase()) return { ...part, text: part.text.toUpperCase() };
        return order === 0 && text !== text.toLowerCase() ? { ...part, text: capitalise(part.text) } : part;
      });
    });
    return kind ? parts.map(({ text }) => ({ text, kind })) : parts;
  }
}
