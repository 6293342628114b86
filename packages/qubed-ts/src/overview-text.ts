import { type Qube, treeOf } from "./qube.ts";
import { overviewOf } from "./text/overview.ts";
import { type PrintOptions, printTree } from "./text/print.ts";

/** The whole tree as text, without metadata that would hide its shape. `remark` names what is left out, if anything. */
export function overviewText(qube: Qube, options: PrintOptions = {}): { text: string; remark: string } {
  const { root, remark } = overviewOf(treeOf(qube));
  return { text: printTree(root, options), remark };
}
