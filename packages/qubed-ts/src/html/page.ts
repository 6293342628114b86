/**
 * A stand-alone page for exploring a Qube: a tree that opens on demand, a filter, and the labels of each key.
 * @module
 */
import { writeStored } from "../formats/stored.ts";
import { type Qube, treeOf } from "../qube.ts";
import { overviewOf } from "../text/overview.ts";
import { checkDepth } from "../text/print.ts";
import { escapeHtml } from "./escape.ts";
import { TREE_STYLE } from "./fragment.ts";
import { runPage } from "./page-script.ts";

export interface PageOptions {
  readonly title?: string;
  /** How many levels of forks start open. Default 2. */
  readonly depth?: number;
}

const PAGE_STYLE = `
:root{color-scheme:light dark}
body{font:15px/1.5 system-ui,sans-serif;max-width:100rem;margin:0 auto;padding:1rem 1.5rem 3rem}
h1{font-size:1.3rem;margin:0;overflow-wrap:anywhere}
h2{font-size:1rem;margin:1.5rem 0 .5rem}
p{margin:.25rem 0}
#tools{display:flex;flex-wrap:wrap;gap:.5rem;margin-top:.75rem}
#tools>*{font:inherit;padding:.3rem .7rem}
#filter{flex:1 1 16rem;min-width:0;font-family:ui-monospace,Menlo,Consolas,monospace}
#hint{min-height:1.5em;opacity:.8}
.qube summary,.qube .row{padding:1px 0}
.qube .row:hover{background:#8882}
.qube .size{float:right;margin-left:1.5em;opacity:.7;white-space:nowrap}
.qube .inline{font:inherit;line-height:1.2;color:inherit;background:#8882;border:0;border-radius:.6em;padding:0 .5em;cursor:pointer;white-space:nowrap}
.qube .below>.inline{margin-left:1.1em}
th{text-align:left;vertical-align:top;padding-right:1.5em;white-space:nowrap}
@media (max-width:40rem){body{padding:.75rem}.qube .size{display:none}.qube .below{padding-left:.3em}}`;

/** One HTML file that loads nothing else. */
export function qubePage(qube: Qube, { title = "Qube", depth = 2 }: PageOptions = {}): string {
  checkDepth(depth);
  const { root, remark } = overviewOf(treeOf(qube));
  // Without any "<", no label can end the script or open a comment in it.
  const data = JSON.stringify(writeStored({ root, order: qube.keys })).replaceAll("<", "\\u003c");
  const [first] = qube.children;
  const example = first ? `, such as ${first.key}=${first.labels[0]}` : "";
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
<title>${escapeHtml(title)}</title>
<style>${TREE_STYLE}${PAGE_STYLE}</style>
</head>
<body>
<main>
<h1>${escapeHtml(title)}</h1>
<p id="count" role="status"></p>
${remark && `<p>${escapeHtml(remark)}</p>`}
<div id="tools">
<input id="filter" type="search" aria-label="Filter" spellcheck="false" placeholder="Filter by key=a/b, key=c${escapeHtml(example)}">
<button id="open">Expand all</button>
<button id="close">Collapse all</button>
</div>
<p id="hint" role="status"></p>
<div id="tree" class="qube" data-depth="${depth}"><noscript>${qube.toHTML({ depth, maxRows: 200 })}</noscript></div>
<h2>Keys</h2>
<table class="qube"><tbody id="keys"></tbody></table>
</main>
<script id="data" type="application/json">${data}</script>
<script>(${runPage})(JSON.parse(document.getElementById("data").textContent));</script>
</body>
</html>
`;
}
