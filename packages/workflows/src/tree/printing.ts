/**
 * Shows branches as bounded text and as collapsible HTML.
 * @module
 */
import { type Branch, sizeOf } from "@qubeflow/engine";
import { count, describeValue, preview } from "@qubeflow/errors";
import { escapeHtml, inspectInNotebook, TREE_STYLE } from "@qubeflow/qubed-ts";
import { dimsOf } from "./axes.ts";

const MOST_BRANCHES_AS_TEXT = 40;
const MOST_BRANCHES_AS_HTML = 1000;
const MOST_BRANCHES_OPEN = 4;
const MOST_SCALAR_ROWS = 3;
const MOST_VALUES = 6;

/** The first values of a branch that has been computed. */
export type ValuesOf = (branch: Branch, most: number) => readonly unknown[];

function total(branches: readonly Branch[]): string {
  return count(
    branches.reduce((sum, { box }) => sum + sizeOf(box), 0),
    "value",
  );
}

function heading({ path, box }: Branch): string {
  const dims = dimsOf(box);
  return dims.length > 0 ? `${path} (${dims.join(", ")})` : path;
}

function shape({ box }: Branch): string {
  const lengths = box.filter(({ scalar }) => !scalar).map(({ labels }) => labels.length);
  return `${lengths.length > 1 ? `${lengths.join(" × ")} = ` : ""}${count(sizeOf(box), "value")}`;
}

/** A name and a text for each axis. Many scalar coordinates, as an FDB listing has, share one row. */
function rowsOf(branch: Branch, mostLabels: number, valuesOf?: ValuesOf): (readonly [string, string])[] {
  const { box } = branch;
  const scalars = box.filter(({ scalar }) => scalar);
  const areJoined = scalars.length > MOST_SCALAR_ROWS;
  const rows = box
    .filter(({ scalar }) => !(scalar && areJoined))
    .map(
      ({ name, labels, scalar }) =>
        [name, scalar ? `${labels[0]} (scalar)` : preview(labels, "label", mostLabels)] as const,
    );
  if (areJoined) rows.push(["(scalars)", scalars.map(({ name, labels }) => `${name}=${labels[0]}`).join(", ")]);
  if (valuesOf) rows.push(["(values)", firstValues(valuesOf(branch, MOST_VALUES + 1))]);
  return rows;
}

function firstValues(values: readonly unknown[]): string {
  const shown = values.slice(0, MOST_VALUES).map(describeValue);
  return [...shown, ...(values.length > MOST_VALUES ? ["…"] : [])].join(", ");
}

function leftOut(branches: readonly Branch[], most: number): string[] {
  return branches.length > most ? [`… ${count(branches.length - most, "more branch", "more branches")}`] : [];
}

export function treeText(title: string, branches: readonly Branch[], valuesOf?: ValuesOf): string {
  const blocks = branches.slice(0, MOST_BRANCHES_AS_TEXT).map((branch) => {
    const named = rowsOf(branch, 13, valuesOf);
    const width = Math.max(...named.map(([name]) => name.length));
    const rows = named.map(([name, text]) => `${name.padEnd(width)}  ${text}`);
    return [`${heading(branch)}: ${shape(branch)}`, ...rows];
  });
  blocks.push(...leftOut(branches, MOST_BRANCHES_AS_TEXT).map((line) => [line]));
  const lines = blocks.flatMap(([first, ...rows], index) => {
    const [corner, rail] = index === blocks.length - 1 ? ["└── ", "      "] : ["├── ", "│     "];
    return [corner + first, ...rows.map((row) => rail + row)];
  });
  return [`${title}: ${total(branches)}`, ...lines].join("\n");
}

export function treeHtml(title: string, branches: readonly Branch[], valuesOf?: ValuesOf): string {
  const row = (html: string): string => `<div class="row">${html}</div>`;
  const details = (summary: string, note: string, open: boolean, below: readonly string[]): string =>
    `<details${open ? " open" : ""}><summary>${escapeHtml(summary)} <span class="note">${note}</span></summary><div class="below">${below.join("")}</div></details>`;
  const blocks = branches.slice(0, MOST_BRANCHES_AS_HTML).map((branch) => {
    const rows = rowsOf(branch, 64, valuesOf).map(([name, text]) =>
      row(`<span class="key">${escapeHtml(name)}</span> ${escapeHtml(text)}`),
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
    value(this: Printable, depth?: number | null, options?: { depth?: number | null }): string {
      return inspectInNotebook(
        () => ({ html: this.toHTML() }),
        () => this.toString(),
        depth !== options?.depth,
      );
    },
  });
}
