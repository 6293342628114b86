/**
 * Reads a text tree, as we and both qubeds print it, or a list with one datacube on each line.
 *
 * A line's place follows from its drawing alone: the number of `│` before it, and whether the lines above began with
 * `├` or `└`. So stray spaces do no harm, and the columns serve only to catch a tree that is drawn wrongly.
 * @module
 */
import { type OutlineBranch, type OutlineNode, treeOfOutline } from "../formats/outline.ts";
import type { Reading } from "../formats/reading.ts";
import type { Tree } from "../tree/node.ts";
import { LineScanner } from "./scanner.ts";

interface Line {
  readonly number: number;
  readonly column: number;
  readonly parent: OutlineNode;
  readonly node: OutlineNode;
}

const BRANCH_START = /([├└]─*|[|`+]--+)\s*$/;
const INDENT = 4;

/** The 2024 dump that names its lists, as in `date_0 : date=19910410,19920514`. */
export const NAMED_LISTS: RegExp = /^\s*\w+_\d+ : \w+=/;

export function parseTree(text: string, reading: Reading): Tree {
  reading.checkBytes(reading.text("", text).length);
  if (NAMED_LISTS.test(text)) {
    throw reading.error(
      "",
      "this is a dump with named lists (pretty_compressed_cache.txt), which is not a Qube format. Read the compressed_cache.json that it was printed from.",
    );
  }
  const root: OutlineNode = { children: [] };
  // The lines that began with ├ and still wait for their next sibling, outermost first.
  const waiting: Line[] = [];
  let previous: Line | undefined;
  let top: Line | undefined;
  const checkComplete = (): void => {
    const line = waiting.at(-1);
    if (!line) return;
    throw reading.syntaxError(
      line.number,
      line.column + 1,
      "a sibling should follow this ├ branch. The text is cut short, or the last branch needs └.",
    );
  };

  for (const [index, content] of text.split(/\r\n?|\n/).entries()) {
    const drawing = (/^[\s│├└─|`+-]*/.exec(content) as RegExpExecArray)[0];
    if (/^[\s│|]*$/.test(content)) continue;
    reading.checkKeys(drawing.length >> 4);
    const number = index + 1;
    const start = BRANCH_START.exec(drawing);
    const column = start ? start.index : drawing.length;
    const misplaced = (problem: string): Error => reading.syntaxError(number, column + 1, problem);

    let parent = root;
    if (start) {
      const bars = drawing.slice(0, column).replace(/[^│|]/g, "").length;
      const sibling = bars === waiting.length - 1 ? waiting.pop() : undefined;
      if (!sibling && bars !== waiting.length)
        throw misplaced("the │ before this branch do not match the lines above.");
      const isAligned = sibling
        ? Math.abs(column - sibling.column) < INDENT
        : previous === top || column > (previous as Line).column;
      if (!isAligned)
        throw misplaced("this branch is indented for one place and drawn for another. Check the ├, └ and │ above it.");
      parent = sibling?.parent ?? previous?.node ?? root;
    } else {
      checkComplete();
      if (/[│|]/.test(drawing) || (top && column >= top.column + 2))
        throw misplaced("an indented line must start with ├── or └── (or |-- and `--).");
    }

    const { axes, isRoot, end } = new LineScanner(content, drawing.length, number, reading).read(!start);
    if (axes.length === 0 && !isRoot && !end)
      throw reading.syntaxError(number, content.length + 1, "expected key=label, found the end of the line.");
    let node = parent;
    for (const axis of axes) {
      const child: OutlineBranch = { ...axis, children: [] };
      node.children.push(child);
      node = child;
    }
    if (end && node.end) throw misplaced("the identifier that ends here is given twice.");
    if (end) node.end = end;
    previous = { number, column, parent, node };
    if (!start) top = previous;
    else if (!/^[└`]/.test(start[1])) waiting.push(previous);
  }
  checkComplete();
  return treeOfOutline(root, reading);
}
