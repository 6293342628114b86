/**
 * Walks several sorted lists of labels together, a run at a time.
 *
 * A run is a stretch of labels that lie in exactly the same lists. Catalogues have few runs of very many dates, so the
 * end of a run is found by binary search and its labels are copied in one piece.
 * @module
 */
import { compareTokens, type Token } from "../labels.ts";

type List = readonly Token[];

/** The labels that lie in exactly the lists at the positions `members`, as the first of those lists has them. */
export interface Cell {
  readonly members: readonly number[];
  readonly tokens: List;
}

interface Cursor {
  readonly member: number;
  readonly list: List;
  at: number;
}

/** The cursor that is furthest behind goes last, where it is cheap to take off. */
function compareCursors(left: Cursor, right: Cursor): number {
  return compareTokens(right.list[right.at], left.list[left.at]) || right.member - left.member;
}

function enqueue(queue: Cursor[], cursor: Cursor): void {
  let low = 0;
  for (let high = queue.length; low < high; ) {
    const middle = (low + high) >>> 1;
    if (compareCursors(queue[middle], cursor) < 0) low = middle + 1;
    else high = middle;
  }
  queue.splice(low, 0, cursor);
}

/** The position of the first label from `low` on that is not before `bound`. */
export function lowerBound(list: List, bound: Token, low: number): number {
  let first = low;
  for (let high = list.length; first < high; ) {
    const middle = (first + high) >>> 1;
    if (compareTokens(list[middle], bound) < 0) first = middle + 1;
    else high = middle;
  }
  return first;
}

/** How many labels, up to `most`, two lists have in common from the given positions. */
export function commonLength(left: List, leftAt: number, right: List, rightAt: number, most: number): number {
  const limit = Math.min(most, right.length - rightAt);
  let length = 0;
  while (length < limit && left[leftAt + length].text === right[rightAt + length].text) length++;
  return length;
}

/** Every label once, in order, as runs. */
function sweep(lists: readonly List[]): Cell[] {
  const runs: Cell[] = [];
  const queue: Cursor[] = [];
  for (let member = 0; member < lists.length; member++) queue.push({ member, list: lists[member], at: 0 });
  queue.sort(compareCursors);
  while (queue.length > 0) {
    const level = [queue.pop() as Cursor];
    const { list, at } = level[0];
    let length = list.length - at;
    while (queue.length > 0) {
      const next = queue[queue.length - 1];
      if (next.list[next.at].text !== list[at].text) {
        length = lowerBound(list, next.list[next.at], at + 1) - at;
        break;
      }
      level.push(queue.pop() as Cursor);
    }
    for (let index = 1; index < level.length; index++) {
      length = commonLength(list, at, level[index].list, level[index].at, length);
    }
    const members: number[] = [];
    for (let index = 0; index < level.length; index++) {
      const cursor = level[index];
      members.push(cursor.member);
      cursor.at += length;
      if (cursor.at < cursor.list.length) enqueue(queue, cursor);
    }
    runs.push({ members, tokens: length === list.length ? list : list.slice(at, at + length) });
  }
  return runs;
}

const tokensOf = (run: Cell): List => run.tokens;

const MOST_ARGUMENTS = 4096;

function concatenate(runs: readonly List[]): List {
  if (runs.length === 1) return runs[0];
  if (runs.length <= MOST_ARGUMENTS) return runs[0].concat(...runs.slice(1));
  return concatenate(runs.slice(0, runs.length >> 1)).concat(concatenate(runs.slice(runs.length >> 1)));
}

/** Cuts the labels of the lists into cells. */
export function cellsOf(lists: readonly List[]): Cell[] {
  const runs = sweep(lists);
  const runsOfCells = new Map<string, Cell[]>();
  for (let index = 0; index < runs.length; index++) {
    const name = runs[index].members.join();
    if (!runsOfCells.get(name)?.push(runs[index])) runsOfCells.set(name, [runs[index]]);
  }
  if (runsOfCells.size === runs.length) return runs;
  return Array.from(runsOfCells.values(), (own) => ({
    members: own[0].members,
    tokens: concatenate(own.map(tokensOf)),
  }));
}

/** Whether each list ends before the next begins. */
function areInSequence(lists: readonly List[]): boolean {
  for (let index = 1; index < lists.length; index++) {
    const before = lists[index - 1];
    if (compareTokens(before[before.length - 1], lists[index][0]) >= 0) return false;
  }
  return true;
}

/** One sorted list of all the labels. */
export function mergeLists(lists: readonly List[]): List {
  return concatenate(areInSequence(lists) ? lists : sweep(lists).map(tokensOf));
}
