import { once } from "node:events";

/** Writes to stdout no faster than it is read. */
export async function printLines(lines: Iterable<string>): Promise<void> {
  for (const line of lines) if (!process.stdout.write(`${line}\n`)) await once(process.stdout, "drain");
}

/** A JSON array with an item on each line, of which no more than one is held as text. */
export function* jsonArrayLines<T>(items: Iterable<T>, toJson: (item: T) => string): Generator<string> {
  let previous = "[";
  for (const item of items) {
    yield previous === "[" ? previous : `${previous},`;
    previous = `  ${toJson(item)}`;
  }
  yield previous;
  yield "]";
}
