/**
 * The two ways to take a run's values: all at the end, or each as it is made.
 * @module
 */
import type { View } from "../layers/view.ts";
import type { RunOptions } from "./options.ts";
import { Run } from "./run.ts";

/** How many values may wait for a slow reader before the run pauses. */
const READ_AHEAD = 4;

/** The values of a view, in its order. */
export async function collectValues(wanted: View, options: RunOptions): Promise<unknown[]> {
  let values: unknown[] | undefined;
  const receive = (position: number, value: unknown): void => {
    // Made only now, when the run has accepted the size.
    values ??= new Array(wanted.size).fill(undefined);
    values[position] = value;
  };
  await new Run(wanted, options, { receive, isSaturated: () => false }).finished;
  return values ?? [];
}

/** Positions in a view with their values, as they finish. Leaving the loop early cancels the run. */
export async function* streamValues(
  wanted: View,
  options: RunOptions,
): AsyncGenerator<[number, unknown], void, undefined> {
  // Two stacks make a queue: `arrived` is turned over into `leaving` whenever that is empty.
  let arrived: [number, unknown][] = [];
  let leaving: [number, unknown][] = [];
  let isOver = false;
  let notify = (): void => {};
  const run = new Run(wanted, options, {
    receive(position, value) {
      arrived.push([position, value]);
      notify();
    },
    isSaturated: () => arrived.length + leaving.length >= READ_AHEAD,
  });
  const end = (): void => {
    isOver = true;
    notify();
  };
  const ended = run.finished.then(end, end);
  try {
    for (;;) {
      if (leaving.length === 0) [leaving, arrived] = [arrived.reverse(), []];
      const next = leaving.pop();
      if (next) {
        yield next;
        run.wake();
      } else if (isOver) return await run.finished;
      else {
        await new Promise<void>((resolve) => {
          notify = resolve;
        });
      }
    }
  } finally {
    if (!isOver) run.cancel();
    await ended;
  }
}
