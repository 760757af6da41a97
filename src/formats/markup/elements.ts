import { memberName } from '../field.js';
import { attributeOf, isCaptionOf, isControl, isTheValue, localName, namesAValue } from './names.js';
import { type Cell, isLikeLabel, Table } from './tables.js';
import type { Tag } from './tags.js';
import { isLayout, isVoid } from './vocabulary.js';

interface OpenElement {
  /** In lower case. */
  tag: string;
  /** Its own name, if it is an element of XML. */
  local: string | undefined;
  /** The names of the text in it. */
  names: readonly string[];
  /** What its attributes, or the last child that is a name, call the next child that is a value. */
  label: string | undefined;
  table: Table | undefined;
  cell: Cell | undefined;
}

const TABLE = /^(?:table|w:tbl|a:tbl|table:table)$/;
const ROW = /^(?:[wa]:)?tr$|^table:table-row$/;
const CELL = /^(?:td|th|[wa]:tc|table:table-cell)$/;
/** HTML lets these end where the next begins. */
const ENDS_ITSELF = /^(?:td|th|tr|dt|dd|li|p|option|thead|tbody)$/;
const MAX_DEPTH = 256;

/** The elements around a point of a document, and the names that they give to what stands there. */
export class OpenElements {
  /** The root has a table, for rows that were pasted without theirs. */
  readonly #stack: OpenElement[] = [
    { tag: '', local: undefined, names: [], label: undefined, table: new Table(), cell: undefined },
  ];
  /** The last text, if it is short. */
  #lastText: string | undefined;
  #term: string | undefined;
  #openRows = 0;

  /** The names of a cell are not known until its row has ended. */
  get isInRow(): boolean {
    return this.#openRows > 0;
  }

  get #current(): OpenElement {
    return this.#stack.at(-1) as OpenElement;
  }

  /** An element of XML counts only if it `isClosed` somewhere, since a program prints `<User name="x">` before any text. */
  open(tag: Tag, given: string | undefined, isClosed: boolean): void {
    const name = tag.name.toLowerCase();
    const [isRow, isCell] = [ROW.test(name), CELL.test(name)];
    if (isRow) this.#closeNearest((open) => ROW.test(open), TABLE);
    else if (isCell) this.#closeNearest((open) => CELL.test(open), TABLE);
    else if (name === 'dt' || name === 'dd') this.#closeNearest((open) => open === 'dt' || open === 'dd', /^dl$/);
    else if (name === this.#current.tag && ENDS_ITSELF.test(name)) this.#pop();

    const parent = this.#current;
    const element = { ...parent, tag: name, label: given, ...this.#naming(tag, given) };
    if (TABLE.test(name)) Object.assign(element, { table: new Table(), cell: undefined, names: [] });
    if (isCell) {
      const [colspan, rowspan] = ['colspan', 'rowspan'].map((span) => Number(attributeOf(tag, span)) || 1) as [
        number,
        number,
      ];
      const isHeading = name === 'th' || this.#stack.at(-2)?.tag === 'thead';
      element.cell = Object.assign((parent.table as Table).addCell(isHeading, colspan, rowspan), { label: '' });
    }
    const hasContent = tag.kind === 'open' && (isClosed || (ENDS_ITSELF.test(name) && !isVoid(name)));
    if (!hasContent || this.#stack.length >= MAX_DEPTH) return;
    this.#stack.push(element);
    if (isRow) this.#openRows++;
  }

  close(name: string): void {
    this.#closeNearest((open) => open === name);
  }

  closeAll(): void {
    while (this.#stack.length > 1) this.#pop();
    this.#current.table?.endRow();
  }

  /** Takes the next text, given as it reads if it is short. Its names can be asked for once no row is open. */
  namesOfText(text: string | undefined): () => readonly string[] {
    const { tag, local, names, cell } = this.#current;
    const [parent, caption] = [this.#stack.at(-2), this.#lastText];
    this.#lastText = text;
    if (cell?.label === '') cell.label = text;
    if (tag === 'dt') this.#term = text;
    if (parent && namesAValue(local ?? tag) && text) parent.label = text;
    if (cell) return () => [...names, ...cell.names];
    return local === undefined && isCaptionOf(caption, text) ? () => [...names, caption] : () => names;
  }

  /** The names that a form's control has from its cell, or from the label before it. */
  namesOfControl(): () => string[] {
    const [{ cell }, label] = [this.#current, this.#lastText];
    return () => (cell?.names.length ? cell.names : isLikeLabel(label) ? [label] : []);
  }

  #naming(tag: Tag, given: string | undefined): Pick<OpenElement, 'local' | 'names'> {
    const [name, parent] = [tag.name.toLowerCase(), this.#current];
    const own = given === undefined ? [] : [given];
    if (name === 'dd' && this.#term) return { local: undefined, names: [this.#term] };
    // `title`, `label` and `text` are elements of XML too.
    const isInXml = parent.local !== undefined && /^(?:title|label|text|source|time|summary|output|input)$/.test(name);
    if (isLayout(name) && !isInXml)
      return { local: undefined, names: own.length > 0 || isControl(tag) ? own : parent.names };
    const local = localName(tag.name);
    const names = [...own, memberName(local, parent.local)];
    return { local, names: parent.label !== undefined && isTheValue(local) ? [parent.label, ...names] : names };
  }

  /** Closes the nearest element that matches, with those inside it, unless a `limit` lies between. */
  #closeNearest(matches: (tag: string) => boolean, limit?: RegExp): void {
    const stack = this.#stack;
    const index = stack.findLastIndex(({ tag }) => matches(tag) || limit?.test(tag));
    if (index > 0 && matches((stack[index] as OpenElement).tag)) while (stack.length > index) this.#pop();
  }

  #pop(): void {
    const { tag, table } = this.#stack.pop() as OpenElement;
    if (ROW.test(tag)) this.#openRows--;
    if (ROW.test(tag) || TABLE.test(tag)) table?.endRow();
  }
}
