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
  for (; length < limit; length++) {
    const one = left[leftAt + length];
    const other = right[rightAt + length];
    if (one !== other && one.text !== other.text) break;
  }
  return length;
}

function sweep(lists: readonly List[], onRun: (members: number[], run: List) => void): void {
  const queue = lists.map((list, member) => ({ member, list, at: 0 })).sort(compareCursors);
  while (queue.length > 0) {
    const lead = queue.pop() as Cursor;
    const { list, at } = lead;
    const level = [lead];
    let next = queue.at(-1);
    for (; next && next.list[next.at].text === list[at].text; next = queue.at(-1)) level.push(queue.pop() as Cursor);
    let length = (next ? lowerBound(list, next.list[next.at], at + 1) : list.length) - at;
    for (let index = 1; index < level.length; index++) {
      length = commonLength(list, at, level[index].list, level[index].at, length);
    }
    onRun(
      level.map((cursor) => cursor.member),
      length === list.length ? list : list.slice(at, at + length),
    );
    for (const cursor of level) {
      cursor.at += length;
      if (cursor.at < cursor.list.length) enqueue(queue, cursor);
    }
  }
}

const MOST_ARGUMENTS = 4096;

function concatenate(runs: readonly List[]): List {
  if (runs.length === 1) return runs[0];
  if (runs.length <= MOST_ARGUMENTS) return runs[0].concat(...runs.slice(1));
  return concatenate(runs.slice(0, runs.length >> 1)).concat(concatenate(runs.slice(runs.length >> 1)));
}

/** Cuts the labels of the lists into cells. */
export function cellsOf(lists: readonly List[]): Cell[] {
  const cells = new Map<string, { members: number[]; runs: List[] }>();
  sweep(lists, (members, run) => {
    const name = members.join();
    const cell = cells.get(name);
    if (cell) cell.runs.push(run);
    else cells.set(name, { members, runs: [run] });
  });
  return Array.from(cells.values(), ({ members, runs }) => ({ members, tokens: concatenate(runs) }));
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
  if (areInSequence(lists)) return concatenate(lists);
  const runs: List[] = [];
  sweep(lists, (_, run) => runs.push(run));
  return concatenate(runs);
}
