import type { Entry } from "../tasks/payload.ts";
import { coordsReader, sizeOf } from "./box.ts";
import type { Branch } from "./layer.ts";
import { lastAtOrBefore, startsOf } from "./view.ts";

/** A function that gives a value its path and coordinates, from its position when `members` are laid end to end. */
export function entryReader(members: readonly Branch[]): (value: unknown, position: number) => Entry {
  const readers = members.map(({ box }) => coordsReader(box));
  const starts = startsOf(members.map(({ box }) => sizeOf(box)));
  return (value, position) => {
    const member = lastAtOrBefore(starts, position);
    return { path: members[member].path, coords: readers[member](position - starts[member]), value };
  };
}
