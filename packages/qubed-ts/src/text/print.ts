/**
 * Prints a tree as text. A run of nodes without forks shares a line:
 *
 *     class=od, step=0/6
 *     ├── param=2t/msl {name=surface}
 *     └── param=z
 *         ├── (ends here)
 *         └── level=500/850
 *
 * @module
 */
import { count, describeValue, LimitError, QubeflowError } from "@qubeflow/errors";
import { labelFromText } from "../labels.ts";
import { type Metadata, NO_METADATA } from "../metadata.ts";
import { type Axis, type Branch, EMPTY, type Node, type Tree } from "../tree/node.ts";
import { overviewOf } from "./overview.ts";

/** How much of a Qube `toString` writes. */
export interface PrintOptions {
  /** How many levels of forks to show. The rest is summed up as a count. Default: all. */
  readonly depth?: number;
  /** Shows only the ends of long lists of labels, with their count. Such text cannot be read back. */
  readonly abbreviate?: boolean;
  /** The most characters to write; more is an error. Default 100,000,000. */
  readonly maxCharacters?: number;
}

export const END_MARK = "(ends here)";
export const EMPTY_MARK = "(empty)";

const PREVIEW_LINES = 40;
const PREVIEW_LABELS = 16;

// A bare "to" would be read as part of a range, "*" as qubed's wildcard, and "..." as a list that it cut short.
const PLAIN_LABEL = /^(?!(?:to|\*|.*\.\.\.)$)[^\s\p{C}/,="{}…│├└]+$/iu;
const PLAIN_KEY = /^[\p{L}\p{N}_][^\s\p{C}/,="{}…│├└]*$/u;

function quoted(text: string): string {
  const escaped = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
  // JSON leaves some invisible characters as they are, and text decoders drop or rewrite them.
  return JSON.stringify(text).replace(/[\u007f-\u009f\u2028\u2029\ufeff]/g, escaped);
}

export function printLabel(text: string): string {
  return PLAIN_LABEL.test(text) ? text : quoted(text);
}

export function printKey(key: string): string {
  return PLAIN_KEY.test(key) ? key : quoted(key);
}

/** `{name=surface}`. A text that looks like a number is quoted, since metadata keeps its type. */
export function printMetadata(metadata: Metadata): string {
  const pairs = Object.entries(metadata).map(([name, value]) => {
    const text = String(value);
    return `${printKey(name)}=${labelFromText(text) === value ? printLabel(text) : quoted(text)}`;
  });
  return `{${pairs.join(", ")}}`;
}

/** Follows `node` down to the next fork or end. */
export function runFrom(node: Node, axes: Axis[] = []): { axes: Axis[]; last: Node } {
  let last = node;
  for (; !last.end && last.branches.length === 1; last = last.branches[0].node) axes.push(last.branches[0].axis);
  return { axes, last };
}

/** How many combinations of labels lead to the end of a run. */
export function waysThrough(axes: readonly Axis[], waysAbove: number): number {
  return axes.reduce((ways, axis) => ways * axis.tokens.length, waysAbove);
}

export function checkDepth(depth: number): void {
  if (depth === Infinity || (Number.isInteger(depth) && depth >= 0)) return;
  throw new QubeflowError("INVALID_ARGUMENT", `depth is ${describeValue(depth)}. Give a whole number from 0.`);
}

function printAxis({ key, tokens }: Axis, mostLabels: number): string {
  const texts = (shown: Axis["tokens"]): string => shown.map((token) => printLabel(token.text)).join("/");
  if (tokens.length <= mostLabels) return `${printKey(key)}=${texts(tokens)}`;
  const ends = `${texts(tokens.slice(0, 3))}/…/${texts(tokens.slice(-1))}`;
  return `${printKey(key)}=${ends} (${count(tokens.length, "label")})`;
}

function* linesOf(root: Node, depth: number, mostLabels: number): Generator<string> {
  const printed = new Map<Axis, string>();
  const axisText = (axis: Axis): string => {
    if (!printed.has(axis)) printed.set(axis, printAxis(axis, mostLabels));
    return printed.get(axis) as string;
  };
  const note = (end: Metadata | undefined): string => (end && end !== NO_METADATA ? ` ${printMetadata(end)}` : "");
  function* lines(
    head: string,
    indent: string,
    { axes, last }: ReturnType<typeof runFrom>,
    level: number,
    waysAbove: number,
  ): Generator<string> {
    const line = head + (axes.map(axisText).join(", ") || "root");
    if (last.branches.length === 0 && axes.length > 0) return yield line + note(last.end);
    const ways = waysThrough(axes, waysAbove);
    if (level >= depth) return yield `${line}, … (${count(ways * last.size, "identifier")})`;
    yield line;
    if (last.end) yield `${indent}${last.branches.length > 0 ? "├" : "└"}── ${END_MARK}${note(last.end)}`;
    for (const branch of last.branches) {
      const isLast = branch === (last.branches.at(-1) as Branch);
      const run = runFrom(branch.node, [branch.axis]);
      yield* lines(indent + (isLast ? "└── " : "├── "), indent + (isLast ? "    " : "│   "), run, level + 1, ways);
    }
  }
  if (root === EMPTY) yield EMPTY_MARK;
  else yield* lines("", "", runFrom(root), 0, 1);
}

export function printTree(
  root: Node,
  { depth = Infinity, abbreviate, maxCharacters = 100_000_000 }: PrintOptions,
): string {
  checkDepth(depth);
  const lines: string[] = [];
  let length = 0;
  for (const line of linesOf(root, depth, abbreviate ? PREVIEW_LABELS : Infinity)) {
    length += line.length + 1;
    if (length > maxCharacters) throw new LimitError("The text of this Qube", "maxCharacters", maxCharacters);
    lines.push(line);
  }
  return lines.join("\n");
}

/** A screenful of the tree, as deep as fits. */
export function previewTree(tree: Tree): string {
  const { root, remark } = overviewOf(tree);
  return screenfulOf(root) + (remark && `\n${remark}`);
}

function screenfulOf(root: Node): string {
  const screenful = (depth: number): string[] => {
    const lines: string[] = [];
    for (const line of linesOf(root, depth, PREVIEW_LABELS)) if (lines.push(line) > PREVIEW_LINES) break;
    return lines;
  };
  for (const depth of [Infinity, 5, 4, 3, 2, 1]) {
    const lines = screenful(depth);
    if (lines.length <= PREVIEW_LINES) return lines.join("\n");
  }
  return [...screenful(1).slice(0, -1), `… (${count(root.size, "identifier")} in all)`].join("\n");
}
