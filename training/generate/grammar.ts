import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { capitalised } from '../../src/text/characters.js';
import type { Random } from '../random.js';
import type { Label, Part } from '../text/document.js';

/** What `$name` stands for where no rule has that name. */
export type Slots = Record<string, () => Part[]>;
/** What `$name:form` does to the parts that `$name` wrote, such as putting them in the genitive. */
export type Forms = Record<string, (parts: Part[]) => Part[]>;

interface Rule {
  /** Whatever the rule writes gets this one label, whatever it is made of. */
  type: Label | undefined;
  choices: string[];
}

const REFERENCE = /\$([a-z]+(?::[a-z]+)?)~?/gi;

/**
 * Reads folders of `grammar/`. A rule opens with `== name` or `== name LABEL`, and has one choice a line, or several split
 * by ` ¦ `. A line that opens with `//#` is a comment. A later folder's rule replaces an earlier folder's.
 */
export function readRules(...folders: string[]): Map<string, Rule> {
  return new Map(folders.flatMap((name) => [...readFolder(new URL(`grammar/${name}/`, import.meta.url))]));
}

function readFolder(folder: URL): Map<string, Rule> {
  const rules = new Map<string, Rule>();
  for (const file of existsSync(folder) ? readdirSync(folder).sort() : []) {
    for (const section of readFileSync(new URL(file, folder), 'utf8').split(/^== /m).slice(1)) {
      const [heading = '', ...lines] = section.split('\n').filter((line) => line && !line.startsWith('//#'));
      const [name = '', type] = heading.split(' ');
      const rule = rules.get(name) ?? { type: type as Label | undefined, choices: [] };
      rule.choices.push(...lines.flatMap((line) => line.replaceAll('\\n', '\n').replaceAll('\\t', '\t').split(' ¦ ')));
      rules.set(name, rule);
    }
  }
  return rules;
}

/**
 * Writes labelled text. In a rule, `$name` stands for another rule or a slot, `$Name` for the same with a capital, `$NAME`
 * for it in capitals, and `<<a|b>>` for one of several wordings. `~` ends a `$name` without leaving a trace.
 */
export class Grammar {
  readonly #rules: Map<string, Rule>;
  readonly #slots: Slots;
  readonly #forms: Forms;
  readonly #random: Random;

  constructor(rules: Map<string, Rule>, slots: Slots, forms: Forms, random: Random) {
    this.#rules = rules;
    this.#slots = slots;
    this.#forms = forms;
    this.#random = random;
  }

  write(name: string): Part[] {
    const rule = this.#rules.get(name);
    if (!rule) return required(this.#slots[name], `rule or slot "${name}"`)();
    const wording = this.#random
      .pick(rule.choices)
      .replace(REFERENCE, '$$$1~')
      .replace(/<<(.*?)>>(?!>)/gs, (_, options) => this.#random.pick(options.split('|')));
    const parts = wording.split(REFERENCE).flatMap((text, index) => (index % 2 ? this.#expand(text) : [{ text }]));
    return rule.type
      ? [{ text: parts.map(({ text }) => text).join(''), type: rule.type }]
      : parts.filter(({ text }) => text);
  }

  #expand(reference: string): Part[] {
    const [name = '', form] = reference.split(':');
    const written = this.write(name.toLowerCase());
    const parts = form ? required(this.#forms[form], `form "${form}"`)(written) : written;
    return parts.map((part, order) => {
      if (name === name.toUpperCase()) return { ...part, text: part.text.toUpperCase() };
      return order === 0 && name !== name.toLowerCase() ? { ...part, text: capitalised(part.text) } : part;
    });
  }
}

function required<Value>(value: Value | undefined, description: string): Value {
  if (value === undefined) throw new Error(`The grammar has no ${description}`);
  return value;
}
