/**
 * A collapsible tree of `<details>` elements. It has no script, since notebooks drop them.
 * @module
 */
import { count } from "@qubeflow/errors";
import { type Metadata, NO_METADATA } from "../metadata.ts";
import { overviewOf } from "../text/overview.ts";
import {
  checkDepth,
  EMPTY_MARK,
  END_MARK,
  printKey,
  printLabel,
  printMetadata,
  runFrom,
  waysThrough,
} from "../text/print.ts";
import { type Axis, EMPTY, type Node, type Tree } from "../tree/node.ts";
import { escapeHtml } from "./escape.ts";

/** How much of a Qube `toHTML` shows. */
export interface HtmlOptions {
  /** How many levels of forks start open. Default 2. */
  readonly depth?: number;
  /** The most rows to write, shallow ones first. The rest is summed up as counts. Default 2,000. */
  readonly maxRows?: number;
}

export const TREE_STYLE: string = `
.qube{font:13px/1.6 ui-monospace,Menlo,Consolas,monospace;overflow-wrap:anywhere;text-align:left;padding-left:4px}
.qube summary{cursor:pointer;display:list-item;list-style-position:outside;margin-left:1.1em}
.qube summary:hover{background:#8882}
.qube .row{margin-left:1.1em}
.qube .below{margin-left:.3em;padding-left:1em;border-left:1px solid #8886}
.qube .key{color:color-mix(in srgb,#1f7ae0 70%,currentColor);font-weight:600}
.qube .note{opacity:.7}`;

const MOST_LABELS = 16;
const MOST_LABELS_IN_TIP = 200;

const note = (text: string): string => ` <span class="note">${escapeHtml(text)}</span>`;
const metadataNote = (end: Metadata | undefined): string =>
  end && end !== NO_METADATA ? note(printMetadata(end)) : "";

function axisHtml({ key, tokens }: Axis): string {
  const list = (shown: Axis["tokens"]): string => escapeHtml(shown.map((token) => printLabel(token.text)).join("/"));
  const head = `<span class="key">${escapeHtml(printKey(key))}</span>=`;
  if (tokens.length <= MOST_LABELS) return head + list(tokens);
  const tip = list(tokens.slice(0, MOST_LABELS_IN_TIP)) + (tokens.length > MOST_LABELS_IN_TIP ? "/…" : "");
  const ends = `${list(tokens.slice(0, 3))}/…/${list(tokens.slice(-1))}`;
  return `${head}<span title="${tip}">${ends}</span>${note(`(${count(tokens.length, "label")})`)}`;
}

interface Row {
  readonly axes: readonly Axis[];
  readonly last: Node;
  /** How many combinations of labels lead to `last`. */
  readonly ways: number;
  readonly children: Row[];
}

function rowOf({ axes, last }: ReturnType<typeof runFrom>, waysAbove: number): Row {
  return { axes, last, ways: waysThrough(axes, waysAbove), children: [] };
}

export function treeHtml(tree: Tree, { depth = 2, maxRows = 2000 }: HtmlOptions): string {
  checkDepth(depth);
  const { root, remark } = overviewOf(tree);
  const top = rowOf(runFrom(root), 1);
  const rows = [top];
  for (const row of rows) {
    for (const { axis, node } of row.last.branches.slice(0, Math.max(0, maxRows - rows.length))) {
      row.children.push(rowOf(runFrom(node, [axis]), row.ways));
      rows.push(row.children[row.children.length - 1]);
    }
  }
  const render = ({ axes, last, ways, children }: Row, level: number): string => {
    const line = axes.map(axisHtml).join(", ") || "root";
    if (last.branches.length === 0 && axes.length > 0) return `<div class="row">${line}${metadataNote(last.end)}</div>`;
    const hidden = last.branches.length - children.length;
    const below = [
      last.end ? `<div class="row">${END_MARK}${metadataNote(last.end)}</div>` : "",
      ...children.map((child) => render(child, level + 1)),
      hidden > 0 ? `<div class="row">${note(`… ${count(hidden, "branch", "branches")} not shown`)}</div>` : "",
    ];
    const summary = `<summary>${line}${note(`(${count(ways * last.size, "identifier")})`)}</summary>`;
    return `<details${level < depth ? " open" : ""}>${summary}<div class="below">${below.join("")}</div></details>`;
  };
  return `<div class="qube"><style>${TREE_STYLE}</style>${root === EMPTY ? EMPTY_MARK : render(top, 0)}${remark && note(remark)}</div>`;
}
