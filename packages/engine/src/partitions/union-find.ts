/** Disjoint sets of nodes. */
export class UnionFind {
  // Each holds parent + 1, so that fresh memory makes every node a set of its own.
  readonly #parents: Int32Array;
  #joined: number[] = [];

  constructor(size: number) {
    this.#parents = new Int32Array(size);
  }

  find(node: number): number {
    const parents = this.#parents;
    let root = node;
    while (parents[root] !== 0) root = parents[root] - 1;
    for (let at = node; at !== root; ) {
      const next = parents[at] - 1;
      parents[at] = root + 1;
      at = next;
    }
    return root;
  }

  join(a: number, b: number): void {
    const [first, second] = [this.find(a), this.find(b)];
    if (first === second) return;
    this.#parents[Math.max(first, second)] = Math.min(first, second) + 1;
    this.#joined.push(Math.max(first, second));
  }

  /** Undoes every join, in time proportional to their number. */
  reset(): void {
    for (const node of this.#joined) this.#parents[node] = 0;
    this.#joined = [];
  }
}
