/**
 * The text trees that the qubeds read. Neither knows quotes, metadata or an identifier that ends at a fork.
 * @module
 */

import { labelFromText } from "../labels.ts";
import { printKey, printLabel, printTree } from "../text/print.ts";
import type { Axis, Node, Tree } from "../tree/node.ts";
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

/** An axis's labels with slashes. qubed 0.4 drops the zeros of 0001 if it stands beside a word, so those go apart. */
export function slashLists({ tokens }: Axis): string[] {
  const texts = tokens.map(({ text }) => text);
  const isPadded = (text: string): boolean => /^0\d+$/.test(text);
  if (texts.every((text) => /^\d{1,9}$/.test(text))) return [texts.join("/")];
  return [texts.filter(isPadded), texts.filter((text) => !isPadded(text))]
    .map((list) => list.join("/"))
    .filter(Boolean);
}

/** qubed 0.4 would take these for numbers, and print them otherwise. */
function isOddNumeral(text: string): boolean {
  return (
    /^[+-]?((\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?|inf|infinity|nan)$/i.test(text) &&
    !/^\d{1,9}$/.test(text) &&
    labelFromText(text) === text
  );
}

/** One key on each line. */
export function writeRustText(tree: Tree, writing: Writing): string {
  check(tree, writing);
  writing.refuseTexts(tree.root, isOddNumeral);
  const lines = ["root\n"];
  const write = ({ branches }: Node, indent: string): void => {
    const rows = branches.flatMap(({ axis, node }) =>
      slashLists(axis).map((list) => ({ text: `${axis.key}=${list}`, node })),
    );
    for (const [index, { text, node }] of rows.entries()) {
      const isLast = index === rows.length - 1;
      writing.spend(text.length >> 3);
      lines.push(`${indent}${isLast ? "└" : "├"}── ${text}\n`);
      write(node, indent + (isLast ? "    " : "│   "));
    }
  };
  write(tree.root, "");
  return lines.join("");
}
