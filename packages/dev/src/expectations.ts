/**
 * Small shapes that tests of Actions keep needing.
 * @module
 */

/** `[0, 1, …, length - 1]` */
export function range(length: number): number[] {
  return Array.from({ length }, (_, index) => index);
}

export function valuesOf<T>(entries: Iterable<{ readonly value: T }>): T[] {
  return [...entries].map(({ value }) => value);
}

/** The dimensions of each branch, by path. */
export function dimsByPath({
  nodes,
}: {
  nodes: Iterable<{ path: string; dims: readonly string[] }>;
}): Record<string, readonly string[]> {
  return Object.fromEntries([...nodes].map(({ path, dims }) => [path, dims]));
}

/** What `work` throws or rejects with. It is an error if it does neither. */
export async function failureOf(work: () => unknown): Promise<unknown> {
  try {
    await work();
  } catch (error) {
    return error;
  }
  throw new Error("Expected a failure, but there was none.");
}

export function pause(milliseconds: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}
