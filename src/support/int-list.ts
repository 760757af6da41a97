/** Making a typed array costs more than a short list is worth, so this many items stay in a plain one. */
const SHORT = 1024;
const NO_ITEMS = new Int32Array(0);

/** A list of 32-bit integers. Millions of them take half the room of an array, and the garbage collector skips them. */
export class IntList {
  /** Lower it to drop the last items. */
  length = 0;
  readonly #first: number[] = [];
  #rest = NO_ITEMS;

  push(item: number): void {
    const index = this.length++;
    if (index < SHORT) {
      this.#first[index] = item;
      return;
    }
    if (index >= this.#rest.length) {
      const longer = new Int32Array(2 * index);
      longer.set(this.#rest);
      this.#rest = longer;
    }
    this.#rest[index] = item;
  }

  set(index: number, item: number): void {
    (index < SHORT ? this.#first : this.#rest)[index] = item;
  }

  at(index: number): number {
    return (index < SHORT ? this.#first[index] : this.#rest[index]) as number;
  }
}
