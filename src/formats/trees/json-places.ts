import { isDue, type Work } from '../../support/work.js';
import { anyOf } from '../../text/patterns.js';
import type { PlaceList } from '../format.js';
import { fromJsonBody } from '../json-string.js';
import { HINT_KEYS, HINT_VALUES, namingTree } from './naming.js';
import { Node } from './node.js';

const HAS_HINT = new RegExp(String.raw`"(?:${HINT_KEYS}"\s?:|${anyOf(HINT_VALUES)}")|\?"|\[\s{0,40}\[\s{0,40}"`);
/** What stands between two places of JSON, apart from commas, colons and quotes. */
const STRUCTURE = /[[\]{}]|[A-Za-z]+/g;
const COMMENT = /^\s*\/[/*]/;
/** The rules read no more than the ends of a string. */
const MAX_DECODED_LENGTH = 1 << 14;
/** What a container that goes on in the next chunk keeps of its members: the first, which may be a header, and the last. */
const KEPT_AT_EACH_END = { list: 2, object: 16 };
const MAX_KEPT_NODES = 4096;

/** Marks a tree as belonging to an earlier chunk. Returns how many nodes it has. */
function retire(node: Node): number {
  node.at = -1;
  return node.children?.reduce((count, child) => count + retire(child), 1) ?? 1;
}

/** Renames the places of a JSON text by its layout. The text may come in chunks, and columns name the rows of later ones. */
export class PlaceNamer {
  /** The containers that are open, outermost first. */
  #open: Node[] = [];
  #key: string | undefined;
  /** Set if the last chunk ended inside a string. */
  #cutString: Node | undefined;

  *naming(text: string, places: PlaceList, isLast: boolean): Work<void> {
    const hasJson = places.length > 1 || (places.length === 1 && places.at(0).encoding !== undefined);
    if (this.#open.length === 0 && !(hasJson && HAS_HINT.test(text))) return;
    let read = 0;
    for (let index = 0; index <= places.length; index++) {
      const place = index < places.length ? places.at(index) : undefined;
      for (const root of this.#readStructure(text.slice(read, place?.start))) yield* renaming(root, places);
      if (!place) break;
      const written = text.slice(place.start, place.end);
      read = place.end;
      if (place.role === 'key') this.#key = decoded(written);
      else if (place.start === 0 && this.#cutString) this.#cutString.at = index;
      else if (place.role || place.encoding) this.#add().asScalar(decoded(written), index);
      else if (!COMMENT.test(written))
        for (const root of this.#open.splice(0).slice(0, 1)) yield* renaming(root, places);
      if (isDue()) yield;
    }
    const [root] = this.#open;
    if (root) yield* renaming(root, places);
    this.#cutString = text.length > 0 && read === text.length ? this.#open.at(-1)?.children?.at(-1) : undefined;
    if (!isLast) this.#prune();
  }

  /** Returns the trees that end in this stretch. */
  #readStructure(stretch: string): Node[] {
    const finished: Node[] = [];
    STRUCTURE.lastIndex = 0;
    for (let match = STRUCTURE.exec(stretch); match; match = STRUCTURE.exec(stretch)) {
      const [sign] = match;
      if (sign === '[' || sign === '{') {
        // The line before was cut short, and this is a new record.
        const isNewRecord = this.#key === undefined && this.#open.at(-1)?.isList === false;
        if (isNewRecord) finished.push(...this.#open.splice(0).slice(0, 1));
        this.#open.push(this.#add().asContainer(sign === '['));
      } else if (sign === ']' || sign === '}') {
        const closed = this.#open.pop();
        if (closed && this.#open.length === 0) finished.push(closed);
      } else this.#add();
    }
    return finished;
  }

  #add(): Node {
    // The first hint may come in the middle of an object that began in an earlier chunk.
    if (this.#open.length === 0 && this.#key !== undefined) this.#open.push(new Node().asContainer(false));
    const node = new Node(this.#open.at(-1), this.#key);
    this.#key = undefined;
    return node;
  }

  /** Keeps what the next chunk may need, in bounded memory. */
  #prune(): void {
    for (const [depth, container] of this.#open.entries()) {
      const all = container.children as Node[];
      const kept = KEPT_AT_EACH_END[container.isList ? 'list' : 'object'];
      const isInnerRow = depth > 0 && all.length <= MAX_KEPT_NODES && all.every(({ children }) => !children);
      const isHeader = /^col|^fields|^rowType/i.test(container.key ?? '') && all.length <= MAX_KEPT_NODES;
      if (!isInnerRow && !isHeader && all.length > 2 * kept) all.splice(kept, all.length - 2 * kept);
      for (const child of all)
        if (child !== this.#open[depth + 1] && retire(child) > MAX_KEPT_NODES) child.children = [];
    }
  }
}

const decoded = (written: string): string =>
  written.length <= MAX_DECODED_LENGTH && written.includes('\\') ? (fromJsonBody(written) ?? written) : written;

function* renaming(root: Node, places: PlaceList): Work<void> {
  for (const { at, name } of yield* namingTree(root)) {
    places.rename(at, name as string);
    if (isDue()) yield;
  }
}
