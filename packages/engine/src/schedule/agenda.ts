/**
 * The nodes that could run now, in three classes of urgency.
 *
 * - **Urgent** nodes use up a value: the few consumers of a fresh value, and folds. They run first, newest first.
 * - **Spreading** nodes make many values from one: the many consumers of a fresh value, and a generator's next step.
 * - **Loads** bring in new data: sources, and the consumers of a value so widely shared that keeping it costs less than
 *   making all of them at once. They wait for their turn in the depth-first order, which is their number.
 * @module
 */

export class Agenda {
  readonly urgent: number[] = [];
  readonly spreading: number[] = [];
  readonly loads: MinHeap = new MinHeap();
}

export class MinHeap {
  readonly #items: number[] = [];

  get size(): number {
    return this.#items.length;
  }

  push(item: number): void {
    const items = this.#items;
    let index = items.length;
    for (; index > 0 && items[(index - 1) >> 1] > item; index = (index - 1) >> 1)
      items[index] = items[(index - 1) >> 1];
    items[index] = item;
  }

  /** The least item, of a heap that is not empty. */
  pop(): number {
    const items = this.#items;
    const least = items[0];
    const last = items.pop() as number;
    if (items.length === 0) return least;
    let index = 0;
    for (let child = 1; child < items.length; child = 2 * index + 1) {
      if (child + 1 < items.length && items[child + 1] < items[child]) child++;
      if (items[child] >= last) break;
      items[index] = items[child];
      index = child;
    }
    items[index] = last;
    return least;
  }
}
