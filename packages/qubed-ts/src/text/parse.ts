/**
 * Reads a text tree, as we and both qubeds print it.
 * @module
 */
import { type OutlineBranch, type OutlineNode, treeOfOutline } from "../formats/outline.ts";
import type { Reading } from "../formats/reading.ts";
import type { Tree } from "../tree/node.ts";
import { LineScanner } from "./scanner.ts";

export function parseTree(text: string, reading: Reading): Tree {
  reading.checkBytes(text.length);
  const root: OutlineNode = { children: [] };
  const open: { column: number; node: OutlineNode }[] = [];
  for (const [index, line] of text.split(/\r\n?|\n/).entries()) {
    const column = (/^[\s│├└─-]*/.exec(line) as RegExpExecArray)[0].length;
    if (column === line.length) continue;
    while (open.length > 0 && open[open.length - 1].column >= column) open.pop();
    const { axes, end } = new LineScanner(line, column, index + 1, reading).read(open.length === 0);
    let node = open.at(-1)?.node ?? root;
    for (const axis of axes) {
      const child: OutlineBranch = { ...axis, children: [] };
      node.children.push(child);
      node = child;
    }
    if (end) node.end = end;
    open.push({ column, node });
  }
  return treeOfOutline(root, reading);
}
