/** Making a typed array costs more than a short list is worth. */
const SHORT = 4096;

/** A list of 32-bit integers. Millions of them take half the room of an array, and the garbage collector skips them. */
export class IntList {
  /** Lower it to drop the last items. */
  length = 0;
  #items: number[] | Int32Array = [];

  push(item: number): void {
    if (this.length >= SHORT && this.length === this.#items.length) {
      const longer = new Int32Array(2 * this.length);
      longer.set(this.#items);
      this.#items = longer;
    }
    this.#items[this.length++] = item;
  }

  at(index: number): number {
    return this.#items[index] as number;
  }
}
