/** A value of JSON or YAML, with as much as the rules that name values need to know. */
export class Node {
  /** Absent in a list, and at the top. */
  readonly key: string | undefined;
  /** Its place among the children that its parent ever had. */
  readonly position: number;
  /** Absent for a string, a number or a literal. */
  children: Node[] | undefined;
  isList = false;
  /** Present for a string or a number. */
  text: string | undefined;
  /** Where its reader finds it again: an index or an offset. Negative if it can no longer be named. */
  at = -1;
  /** The name that a rule gave it, in place of the one that its keys give. */
  name: string | undefined;

  /** Adds itself to the parent's children. */
  constructor(parent?: Node, key?: string) {
    this.key = key;
    this.position = (parent?.children?.at(-1)?.position ?? -1) + 1;
    parent?.children?.push(this);
  }

  asContainer(isList: boolean): this {
    this.children = [];
    this.isList = isList;
    return this;
  }

  asScalar(text: string, at: number): this {
    this.text = text;
    this.at = at;
    return this;
  }

  /** The first member with this key, or with a key that matches. */
  member(key: string | RegExp): Node | undefined {
    if (this.isList) return undefined;
    return this.children?.find((child) => (typeof key === 'string' ? child.key === key : key.test(child.key ?? '')));
  }

  /** Its items if it is a list, and otherwise itself. */
  get items(): Node[] {
    return this.isList ? (this.children as Node[]) : [this];
  }
}

/** Keys that only give a value's type, as DynamoDB, OTLP, Firestore, BigQuery, Athena, MongoDB and FHIR write them. */
export const TYPE_KEY =
  /^(?:[SNBLMv]|[SNB]S|(?:[Ss]tring|VarChar|int|integer|long|double|bytes|blob|timestamp|array|map|kvlist)_?[Vv]alue|\$(?:date|number\w+)|value(?:String|Date|DateTime|Integer))$/;
const HOLDS_VALUE = /^(?:[Vv]alues?|text)$/;
const MAX_WRAPPERS = 6;

const wrapped = (node: Node): Node[] =>
  (node.children ?? []).filter(({ key = '' }) => node.isList || TYPE_KEY.test(key) || HOLDS_VALUE.test(key));

/** The text of a value, inside the objects that give its type. */
export function textOf(node: Node | undefined, depth = 0): string | undefined {
  if (!node?.children || node.isList || depth > MAX_WRAPPERS) return node?.text;
  return textOf(wrapped(node)[0], depth + 1);
}

/** Names a value, or each value of a list, inside the objects that give its type. A value keeps the first name that it gets. */
export function giveName(node: Node | undefined, name: string, depth = 0): void {
  if (!node || depth > MAX_WRAPPERS) return;
  if (!node.children) node.name ??= name;
  // An object with a key of its own is another pair, as in a list of OTLP's attributes.
  else if (depth === 0 || !node.member('key')) for (const child of wrapped(node)) giveName(child, name, depth + 1);
}
