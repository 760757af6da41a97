import { edited, type Part, type PartText } from './part.js';

const MAX_LENGTH = 31;
const FORBIDDEN = /[[\]:\\/?*]|^'|'$/g;
/** A sheet's name may not have square brackets, so its placeholders have braces. */
const IN_BRACES = /\{([A-Z][A-Z\d_]*_\d+)\}/g;
const IN_BRACKETS = /\[([A-Z][\w:]*)\]/g;

/** The names of a workbook's sheets, which formulas, links and charts repeat. */
export class SheetNames {
  readonly #texts = new Map<string, PartText>();
  #renamed: Map<string, string> | undefined;

  add(name: string, part: Part): void {
    const text = part.add(name.replace(IN_BRACES, '[$1]'));
    this.#texts.set(name.toLowerCase(), Object.assign(text, { maxLength: MAX_LENGTH }));
  }

  has(name: string): boolean {
    return this.#texts.has(name.toLowerCase());
  }

  /** What the sheet is called once the texts have their edits. */
  renamed(name: string): string {
    this.#renamed ??= this.#rename();
    return this.#renamed.get(name.toLowerCase()) ?? name;
  }

  /** Redaction may give two sheets the same name, which a workbook may not have. */
  #rename(): Map<string, string> {
    const changed = [...this.#texts].filter(([, { edits }]) => edits.length > 0);
    const taken = new Set([...this.#texts].flatMap(([name, { edits }]) => (edits.length > 0 ? [] : name)));
    let count = 1;
    return new Map(
      changed.map(([old, text]) => {
        const wanted = edited(text).replace(IN_BRACKETS, '{$1}');
        const valid = (length: number): string => wanted.slice(0, length).replace(FORBIDDEN, '_');
        let name = valid(MAX_LENGTH);
        while (taken.has(name.toLowerCase())) name = `${valid(MAX_LENGTH - 1 - String(++count).length)} ${count}`;
        taken.add(name.toLowerCase());
        return [old, name];
      }),
    );
  }
}
