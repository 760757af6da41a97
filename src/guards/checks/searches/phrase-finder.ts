const ROOT = 0;

/**
 * Tells which of many phrases occur in a text, in time that is linear in both: an Aho-Corasick automaton over words.
 * A node stands for the first words of a phrase. Nodes live in typed arrays, since there can be two million.
 */
export class PhraseFinder {
  readonly #wordIds = new Map<string, number>();
  /** For each node, the node before it and the word that leads from there. */
  readonly #parent: Int32Array;
  readonly #word: Int32Array;
  readonly #depth: Int32Array;
  /** For each node, the node of its longest ending that also begins a phrase. */
  readonly #fallback: Int32Array;
  /** Most nodes directly follow their parent in the arrays. These are the others, by `#keyOf` their parent and word. */
  readonly #branches = new Map<number, number>();
  #nodeCount = 1;

  /** The phrases may have up to `maxWords` words in all. */
  constructor(maxWords: number) {
    this.#parent = new Int32Array(maxWords + 1);
    this.#word = new Int32Array(maxWords + 1);
    this.#depth = new Int32Array(maxWords + 1);
    this.#fallback = new Int32Array(maxWords + 1);
  }

  /** Returns the number by which to ask for the phrase. */
  add(phrase: readonly string[]): number {
    return phrase.reduce((node, word) => this.#extend(node, word), ROOT);
  }

  /** Reads a text's words, and returns a way to ask whether they held a phrase. */
  find(words: Iterable<string>): (phrase: number) => boolean {
    this.#linkFallbacks();
    const isReached = new Uint8Array(this.#nodeCount);
    isReached[ROOT] = 1;
    let node = ROOT;
    for (const word of words) {
      const id = this.#wordIds.get(word);
      node = id === undefined ? ROOT : this.#step(node, id);
      for (let ending = node; !isReached[ending]; ending = this.#fallback[ending] as number) isReached[ending] = 1;
    }
    return (phrase) => isReached[phrase] === 1;
  }

  #extend(parent: number, word: string): number {
    const id = this.#wordIds.get(word) ?? this.#wordIds.size;
    this.#wordIds.set(word, id);
    const existing = this.#childOf(parent, id);
    if (existing) return existing;
    const node = this.#nodeCount++;
    this.#parent[node] = parent;
    this.#word[node] = id;
    this.#depth[node] = (this.#depth[parent] as number) + 1;
    if (node !== parent + 1) this.#branches.set(this.#keyOf(parent, id), node);
    return node;
  }

  /** Shallow nodes first, since a fallback is found through those of shallower nodes. */
  #linkFallbacks(): void {
    // The nodes of each depth, as a linked list.
    const firstAtDepth: number[] = [];
    const next = new Int32Array(this.#nodeCount);
    for (let node = 1; node < this.#nodeCount; node++) {
      const depth = this.#depth[node] as number;
      next[node] = firstAtDepth[depth] ?? ROOT;
      firstAtDepth[depth] = node;
    }
    for (const first of firstAtDepth.slice(2)) {
      for (let node = first; node !== ROOT; node = next[node] as number) {
        const from = this.#fallback[this.#parent[node] as number] as number;
        this.#fallback[node] = this.#step(from, this.#word[node] as number);
      }
    }
  }

  #step(from: number, id: number): number {
    for (let node = from; ; node = this.#fallback[node] as number) {
      const child = this.#childOf(node, id);
      if (child || node === ROOT) return child ?? ROOT;
    }
  }

  #childOf(parent: number, id: number): number | undefined {
    const next = parent + 1;
    if (next < this.#nodeCount && this.#parent[next] === parent && this.#word[next] === id) return next;
    return this.#branches.get(this.#keyOf(parent, id));
  }

  #keyOf(parent: number, id: number): number {
    return parent * this.#parent.length + id;
  }
}
