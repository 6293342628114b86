/**
 * The script of the stand-alone page. It makes a row only when its parent is opened, so the page costs what the table
 * of distinct nodes costs, however large the tree is when written out.
 * @module
 */
import type { QubeJSON } from "../formats/stored.ts";

/** Runs in the browser, as its own source text: it may use nothing from outside its body. */
export function runPage({ keys, axes, nodes }: QubeJSON): void {
  type Filter = Map<string, Set<string>>;
  interface View {
    readonly end: object | undefined;
    readonly branches: { key: string; labels: string[]; view: View }[];
    readonly size: number;
  }
  const MOST_LABELS = 12;
  const ROWS_AT_A_TIME = 200;
  const MOST_ROWS_OPENED = 3000;

  const byId = (id: string): HTMLElement => document.getElementById(id) as HTMLElement;
  const counted = (amount: number, noun: string): string =>
    `${amount.toLocaleString("en")} ${noun}${amount === 1 ? "" : "s"}`;
  const element = (tag: string, className: string, ...content: (Node | string)[]): HTMLElement => {
    const made = Object.assign(document.createElement(tag), { className });
    made.append(...content);
    return made;
  };
  const button = (text: string, act: (self: HTMLElement) => void): HTMLElement => {
    const made = element("button", "inline", text);
    made.onclick = (event) => {
      event.preventDefault();
      act(made);
    };
    return made;
  };

  const texts = axes.map(({ labels }) => labels.map(String));

  /** The tree of the identifiers that have every key of the filter, with one of its labels. */
  function filtered(filter: Filter): View {
    const due = keys.filter((key) => filter.has(key));
    const kept = axes.map(({ key }, at) =>
      filter.has(key) ? texts[at].filter((text) => filter.get(key)?.has(text)) : texts[at],
    );
    const views = new Map<string, View>();
    const viewOf = (position: number, passed: number): View => {
      const known = views.get(`${position} ${passed}`);
      if (known) return known;
      const branches = nodes[position].branches
        .filter(([axis]) => kept[axis].length > 0)
        .map(([axis, node]) => {
          const { key } = axes[axis];
          return { key, labels: kept[axis], view: viewOf(node, passed + (due.includes(key) ? 1 : 0)) };
        })
        .filter(({ view }) => view.size > 0);
      const end = passed === due.length ? nodes[position].end : undefined;
      const size = branches.reduce((sum, { labels, view }) => sum + labels.length * view.size, end ? 1 : 0);
      views.set(`${position} ${passed}`, { end, branches, size });
      return { end, branches, size };
    };
    return viewOf(nodes.length - 1, 0);
  }

  function labelList(labels: string[]): HTMLElement {
    const joined = (shown: string[]): string =>
      shown.map((text) => (/^[^\s/,="]+$/.test(text) ? text : JSON.stringify(text))).join("/");
    const list = element("span", "labels");
    const showAll = (): void => list.replaceChildren(joined(labels), " ", button("fewer", showEnds));
    const showEnds = (): void =>
      list.replaceChildren(
        `${joined(labels.slice(0, 2))}/…/${joined(labels.slice(-1))} `,
        button(counted(labels.length, "label"), showAll),
      );
    if (labels.length > MOST_LABELS) showEnds();
    else list.append(joined(labels));
    return list;
  }

  function metadataNote(end: object | undefined): HTMLElement | string {
    const pairs = Object.entries(end ?? {}).map(([name, value]) => `${name}=${value}`);
    return pairs.length > 0 ? element("span", "note", ` {${pairs.join(", ")}}`) : "";
  }

  /** Fills a row in at once, which the toggle event would do only later. */
  const fillers = new WeakMap<Element, () => void>();

  function row(start: View["branches"], from: View, waysAbove: number): HTMLElement {
    const run = [...start];
    let last = from;
    for (; !last.end && last.branches.length === 1; last = last.branches[0].view) run.push(last.branches[0]);
    const ways = run.reduce((product, { labels }) => product * labels.length, waysAbove);
    const parts = run.flatMap(({ key, labels }, at) => [
      at > 0 ? ", " : "",
      element("span", "key", key),
      "=",
      labelList(labels),
    ]);
    const size = element("span", "size", counted(ways * last.size, "identifier"));
    if (last.branches.length === 0 && run.length > 0)
      return element("div", "row", size, ...parts, metadataNote(last.end));

    const below = element("div", "below");
    const details = element("details", "", element("summary", "", size, ...(run.length > 0 ? parts : ["root"])), below);
    const showFrom = (first: number): void => {
      const next = first + ROWS_AT_A_TIME;
      for (const branch of last.branches.slice(first, next)) below.append(row([branch], branch.view, ways));
      if (next >= last.branches.length) return;
      const showMore = (self: HTMLElement): void => {
        self.remove();
        showFrom(next);
      };
      below.append(button(counted(last.branches.length - next, "more row"), showMore));
    };
    const fill = (): void => {
      if (below.hasChildNodes()) return;
      if (last.end) below.append(element("div", "row", "(ends here)", metadataNote(last.end)));
      showFrom(0);
    };
    details.addEventListener("toggle", fill);
    fillers.set(details, fill);
    return details;
  }

  function openLevels(levels: number): void {
    const tree = byId("tree");
    let level = [...tree.querySelectorAll<HTMLDetailsElement>(":scope > details")];
    let rows = 0;
    for (let depth = 0; depth < levels && level.length > 0; depth++) {
      level = level.flatMap((details) => {
        if (rows > MOST_ROWS_OPENED) return [];
        fillers.get(details)?.();
        details.open = true;
        rows += details.lastElementChild?.childElementCount ?? 0;
        return [...details.querySelectorAll<HTMLDetailsElement>(":scope > .below > details")];
      });
    }
  }

  function keyRows(top: View): HTMLElement[] {
    const found = new Map(keys.map((key) => [key, new Set<string[]>()]));
    const views = new Set([top]);
    for (const { branches } of views) {
      for (const { key, labels, view } of branches) {
        found.get(key)?.add(labels);
        views.add(view);
      }
    }
    const inOrder = new Intl.Collator("en", { numeric: true }).compare;
    return [...found]
      .filter(([, lists]) => lists.size > 0)
      .map(([key, lists]) => {
        const labels = lists.size === 1 ? [...lists][0] : [...new Set([...lists].flat())].sort(inOrder);
        return element("tr", "", element("th", "key", key), element("td", "", labelList(labels)));
      });
  }

  /** Reads `param=2t/msl, step=6`, or says what is wrong with it. */
  function filterOf(text: string): Filter | string {
    const filter: Filter = new Map();
    for (const part of text.split(",").filter((part) => part.trim() !== "")) {
      const [key, labels] = part.split(/=(.*)/).map((side) => side.trim());
      if (!keys.includes(key)) return `There is no key "${key}". There are ${keys.join(", ")}.`;
      if (!labels) return `Give the labels to keep, as in ${key}=a/b.`;
      filter.set(key, new Set(labels.split("/").map((label) => label.trim())));
    }
    return filter;
  }

  const input = byId("filter") as HTMLInputElement;
  const total = filtered(new Map()).size;
  function show(levels: number): void {
    const filter = filterOf(input.value);
    byId("hint").textContent = typeof filter === "string" ? filter : "";
    if (typeof filter === "string") return;
    const top = filtered(filter);
    byId("count").textContent =
      (filter.size > 0 ? `${top.size.toLocaleString("en")} of ` : "") + counted(total, "identifier");
    byId("tree").replaceChildren(top.size > 0 ? row([], top, 1) : filter.size > 0 ? "Nothing matches." : "(empty)");
    byId("keys").replaceChildren(...keyRows(top));
    openLevels(levels);
  }
  const depth = Number(byId("tree").dataset.depth);
  input.oninput = () => show(depth);
  byId("open").onclick = () => openLevels(Infinity);
  byId("close").onclick = () => show(1);
  show(depth);
}
