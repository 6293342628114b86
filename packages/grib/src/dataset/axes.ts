/**
 * The dimensions and coordinates that the variables of a dataset share.
 * @module
 */
import type { Label } from "@qubeflow/qubed-ts";

export interface Axis {
  /** Unique in the dataset: `level`, `level_2`. */
  readonly name: string;
  /** The name without its number. */
  readonly family: string;
  readonly size: number;
  labelAt(position: number): Label;
}

/** Labels that follow from the positions along some axes, as a valid time does from a time and a step. */
export interface Coordinate {
  readonly name: string;
  readonly family: string;
  readonly axes: readonly Axis[];
  labelAt(positions: readonly number[]): Label | undefined;
}

/** Hands out one axis or coordinate for each family and content, and numbers those of a family that differ. */
export class Names {
  readonly #known = new Map<string, Axis | Coordinate>();
  readonly #counts = new Map<string, number>();

  /** @param content The same for things that are the same. */
  share<T extends Axis | Coordinate>(family: string, content: string, parts: Omit<T, "name" | "family">): T {
    const identity = `${family} ${content}`;
    if (!this.#known.has(identity)) {
      const count = (this.#counts.get(family) ?? 0) + 1;
      this.#counts.set(family, count);
      this.#known.set(identity, { ...parts, family, name: count === 1 ? family : `${family}_${count}` } as T);
    }
    return this.#known.get(identity) as T;
  }

  axisOf(family: string, labels: readonly Label[]): Axis {
    return this.share<Axis>(family, JSON.stringify(labels), {
      size: labels.length,
      labelAt: (position) => labels[position],
    });
  }
}

/** Visits each combination of one item from each list, the last changing fastest. The array is reused. */
export function* combinations(lists: readonly (readonly number[])[]): Generator<readonly number[]> {
  if (lists.some((list) => list.length === 0)) return;
  const cursors = lists.map(() => 0);
  const current = lists.map((list) => list[0]);
  for (let turning = 0; turning >= 0; ) {
    yield current;
    for (turning = lists.length - 1; turning >= 0; turning--) {
      cursors[turning] = (cursors[turning] + 1) % lists[turning].length;
      current[turning] = lists[turning][cursors[turning]];
      if (cursors[turning] > 0) break;
    }
  }
}
