/**
 * The text trees that the qubeds read. Neither knows quotes, metadata or an identifier that ends at a fork.
 * @module
 */
import { printKey, printLabel, printTree } from "../text/print.ts";
import type { Node, Tree } from "../tree/node.ts";
import type { Writing } from "./writing.ts";

function check({ root, order }: Tree, writing: Writing): void {
  writing.refuseMetadata(root);
  writing.refusePrefixes(root);
  writing.refuseTexts(root, (text) => printLabel(text) !== text);
  writing.spendOnTree(root);
  const unfit = order.find((key) => printKey(key) !== key);
  if (unfit !== undefined) throw writing.cannotHold(`the key ${printKey(unfit)}`);
}

/** As ours, but always starting with `root`: qubed 0.3 drops whatever comes first. */
export function writePythonText(tree: Tree, writing: Writing): string {
  check(tree, writing);
  if (tree.root.branches.length === 0) return "root\n";
  return `${tree.root.branches.length === 1 ? "root, " : ""}${printTree(tree.root, {})}\n`;
}

/** One key on each line. */
export function writeRustText(tree: Tree, writing: Writing): string {
  check(tree, writing);
  const lines = ["root\n"];
  const write = ({ branches }: Node, indent: string): void => {
    for (const [index, { axis, node }] of branches.entries()) {
      const isLast = index === branches.length - 1;
      lines.push(`${indent}${isLast ? "└" : "├"}── ${axis.key}=${axis.tokens.map(({ text }) => text).join("/")}\n`);
      write(node, indent + (isLast ? "    " : "│   "));
    }
  };
  write(tree.root, "");
  return lines.join("");
}
