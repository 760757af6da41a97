import type { Span } from '../../text/span.js';
import { isMissing } from './headings.js';
import type { SqlValue } from './sql-cursor.js';
import { type Column, columnNamed, type TextTable, textOf } from './text-table.js';

const MAX_SCHEMAS = 10_000;

/** The names of each table's columns, from the `CREATE TABLE` statements that have been read. */
export class Schemas {
  readonly #columns = new Map<string, readonly string[]>();

  define(table: string, columns: readonly string[]): void {
    if (this.#columns.size >= MAX_SCHEMAS) this.#columns.clear();
    // A slice would keep its whole chunk alive.
    this.#columns.set(structuredClone(table.toLowerCase()), structuredClone(columns));
  }

  columnsOf(table: string): readonly string[] | undefined {
    return this.#columns.get(table.toLowerCase());
  }
}

/** Gathers the values of one statement into columns. */
export class Statement implements TextTable {
  readonly columns: Column[] = [];
  readonly start: number;
  end: number;
  openingEnd: number;
  lastRowStart: number;
  usesSchema = false;
  /** The column of each parameter, by its position or number. The values may be listed after the statement. */
  readonly parameters: (Column | undefined)[] = [];
  /** The same by name, for parameters such as `:dob` and `%(dob)s`. */
  readonly namedParameters = new Map<string, Column | undefined>();
  readonly #text: string;
  #schema: readonly string[] = [];

  constructor(text: string, start: number) {
    this.#text = text;
    [this.start, this.end, this.openingEnd, this.lastRowStart] = [start, start, start, start];
  }

  /** How many values a row has, or 0 if that is not known yet. */
  get width(): number {
    return Math.max(this.columns.length, this.#schema.length);
  }

  /** Names the columns that the statement does not list. */
  useSchema(names: readonly string[] | undefined): void {
    [this.#schema, this.usesSchema] = [names ?? [], names !== undefined];
  }

  /** Adds a column that the statement names. */
  named(name: Span, isInList = false): Column {
    const column = columnNamed(textOf(this.#text, name), isInList ? name : undefined);
    this.columns.push(column);
    return column;
  }

  addRow(values: readonly SqlValue[]): void {
    for (const [index, value] of values.entries()) {
      this.columns[index] ??= columnNamed(this.#schema[index]);
      this.add(this.columns[index], value);
    }
  }

  add(column: Column | undefined, { literal, parameter }: SqlValue): void {
    if (literal && !isMissing(textOf(this.#text, literal))) column?.cells.push(literal);
    if (parameter === undefined) return;
    this.namedParameters.set(parameter.replace(/^[:@]|^%\(|\)s$/g, ''), column);
    const number = /^[$?:]([1-9]\d{0,3})$/.exec(parameter)?.[1];
    this.parameters[number ? Number(number) - 1 : this.parameters.length] = column;
  }
}
