const LARGEST_DENSE = 2 ** 22;
const PAGE = 64;

/** The node at each position of a layer. A huge layer, of which few tasks are ever needed, is kept in pages. */
export class NodeTable {
  // Each holds node + 1, so that fresh zeroed memory means "none" and untouched memory costs nothing.
  readonly #dense: Int32Array | undefined;
  readonly #pages = new Map<number, Int32Array>();

  constructor(size: number) {
    this.#dense = size <= LARGEST_DENSE ? new Int32Array(size) : undefined;
  }

  /** -1 if there is none. */
  get(position: number): number {
    if (this.#dense) return this.#dense[position] - 1;
    const page = Math.floor(position / PAGE);
    return (this.#pages.get(page)?.[position - page * PAGE] ?? 0) - 1;
  }

  set(position: number, node: number): void {
    if (this.#dense) {
      this.#dense[position] = node + 1;
      return;
    }
    const page = Math.floor(position / PAGE);
    const nodes = this.#pages.get(page) ?? new Int32Array(PAGE);
    nodes[position - page * PAGE] = node + 1;
    this.#pages.set(page, nodes);
  }
}
