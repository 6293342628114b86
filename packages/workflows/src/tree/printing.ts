/**
 * Shows branches as bounded text and as collapsible HTML.
 * @module
 */
import { type Axis, type Branch, sizeOf } from "@qubeflow/engine";
import { count, preview } from "@qubeflow/errors";
import { escapeHtml, inspectInNotebook, TREE_STYLE } from "@qubeflow/qubed-ts";
import { dimsOf } from "./axes.ts";

const MOST_BRANCHES_AS_TEXT = 40;
const MOST_BRANCHES_AS_HTML = 1000;
const MOST_BRANCHES_OPEN = 4;

function total(branches: readonly Branch[]): string {
  return count(
    branches.reduce((sum, { box }) => sum + sizeOf(box), 0),
    "value",
  );
}

function heading({ path, box }: Branch): string {
  return `${path} (${dimsOf(box).join(", ")})`;
}

function shape({ box }: Branch): string {
  const lengths = box.filter(({ scalar }) => !scalar).map(({ labels }) => labels.length);
  return `${lengths.length > 1 ? `${lengths.join(" × ")} = ` : ""}${count(sizeOf(box), "value")}`;
}

function labelText({ labels, scalar }: Axis, most: number): string {
  return scalar ? `${labels[0]} (scalar)` : preview(labels, "label", most);
}

function leftOut(branches: readonly Branch[], most: number): string[] {
  return branches.length > most ? [`… ${count(branches.length - most, "more branch", "more branches")}`] : [];
}

export function treeText(title: string, branches: readonly Branch[]): string {
  const blocks = branches.slice(0, MOST_BRANCHES_AS_TEXT).map((branch) => {
    const width = Math.max(...branch.box.map(({ name }) => name.length));
    const rows = branch.box.map((axis) => `${axis.name.padEnd(width)}  ${labelText(axis, 13)}`);
    return [`${heading(branch)}: ${shape(branch)}`, ...rows];
  });
  blocks.push(...leftOut(branches, MOST_BRANCHES_AS_TEXT).map((line) => [line]));
  const lines = blocks.flatMap(([first, ...rows], index) => {
    const [corner, rail] = index === blocks.length - 1 ? ["└── ", "      "] : ["├── ", "│     "];
    return [corner + first, ...rows.map((row) => rail + row)];
  });
  return [`${title}: ${total(branches)}`, ...lines].join("\n");
}

export function treeHtml(title: string, branches: readonly Branch[]): string {
  const row = (html: string): string => `<div class="row">${html}</div>`;
  const details = (summary: string, note: string, open: boolean, below: readonly string[]): string =>
    `<details${open ? " open" : ""}><summary>${escapeHtml(summary)} <span class="note">${note}</span></summary><div class="below">${below.join("")}</div></details>`;
  const blocks = branches.slice(0, MOST_BRANCHES_AS_HTML).map((branch) => {
    const rows = branch.box.map((axis) =>
      row(`<span class="key">${escapeHtml(axis.name)}</span> ${escapeHtml(labelText(axis, 64))}`),
    );
    return details(heading(branch), shape(branch), branches.length <= MOST_BRANCHES_OPEN, rows);
  });
  const tree = details(title, total(branches), true, [...blocks, ...leftOut(branches, MOST_BRANCHES_AS_HTML).map(row)]);
  return `<div class="qube"><style>${TREE_STYLE}</style>${tree}</div>`;
}

interface Printable {
  toString(): string;
  toHTML(): string;
}

/** Makes `console.log` print a class's text, and a notebook show its HTML. */
export function showInConsole(prototype: Printable): void {
  Object.defineProperty(prototype, Symbol.for("nodejs.util.inspect.custom"), {
    value(this: Printable): string {
      return inspectInNotebook(
        () => ({ html: this.toHTML() }),
        () => this.toString(),
      );
    },
  });
}
