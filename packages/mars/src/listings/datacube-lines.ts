/**
 * Listings with a datacube on each line, `class=od,step=0/6,param=167`: `fdb list --compact`, and `mars list`, where an
 * indented line adds keys to the line above it.
 * @module
 */
import type { Input } from "@qubeflow/files";
import type { Label } from "@qubeflow/qubed-ts";
import type { Box } from "../vocabulary/boxes.ts";
import { definitionOf } from "../vocabulary/language.ts";
import { FdbFrame } from "./fdb-frame.ts";
import type { Listing } from "./listing.ts";

const MEMBER = /^\s*([A-Za-z][\w.-]*)\s*=([^=]*)$/;
const VERB = /^(retrieve|list|archive)\s*,/i;

export async function readFdbCompact(input: Input, listing: Listing): Promise<void> {
  const frame = new FdbFrame();
  await listing.readLines(input, (text, line) => {
    if (frame.includes(text.trimStart())) return;
    const box = parseBox(text.trimStart().replace(VERB, ""), listing);
    if (typeof box === "string") listing.skip(line, text, box);
    else listing.add(box);
  });
}

export async function readMarsList(input: Input, listing: Listing): Promise<void> {
  const frame = new FdbFrame();
  /** The lines above the present one, each with the keys of those above it. */
  const open: { indent: number; box: Box; isLeaf: boolean }[] = [];
  let badIndent = Number.POSITIVE_INFINITY;
  const closeFrom = (indent: number): void => {
    for (let last = open.at(-1); last && last.indent >= indent; last = open.at(-1)) {
      if (open.pop()?.isLeaf) listing.add(last.box);
    }
  };

  await listing.readLines(input, (text, line) => {
    const indent = text.length - text.trimStart().length;
    if (frame.includes(text.slice(indent))) return;
    const parent = open.findLast((above) => above.indent < indent);
    // Even a damaged line shows that the one above it names no whole fields.
    if (parent) parent.isLeaf = false;
    const own = indent > badIndent ? "this line hangs from one that was left out" : parseBox(text, listing);
    const box = typeof own === "string" ? own : beneath(parent?.box, own);
    if (typeof box === "string") {
      badIndent = Math.min(badIndent, indent);
      return listing.skip(line, text, box);
    }
    badIndent = Number.POSITIVE_INFINITY;
    closeFrom(indent);
    open.push({ indent, box, isLeaf: true });
  });
  closeFrom(0);
}

function beneath(parent: Box | undefined, own: Box): Box | string {
  const repeated = parent && Object.keys(own).find((key) => Object.hasOwn(parent, key));
  return repeated ? `this line is indented under one that has ${repeated} already` : { ...parent, ...own };
}

/** The datacube of a line, or why it has none. */
function parseBox(text: string, listing: Listing): Box | string {
  const members: [key: string, values: string[]][] = [];
  for (const member of text.split(",")) {
    const [, key, list] = MEMBER.exec(member) ?? [];
    if (key === undefined) return "this is no entry of a listing";
    members.push([key.toLowerCase(), list.split("/").map((value) => value.trim())]);
  }
  const box: Box = {};
  for (const [at, [key, values]] of members.entries()) {
    // The FDB prints an optional key that a field lacks with no value.
    if (String(values) === "" && at < members.length - 1) continue;
    if (Object.hasOwn(box, key)) return `this has ${key} twice`;
    if (values.some((value) => value === "" || /\s/.test(value))) return `this has a damaged value of ${key}`;
    if (key !== "class" && values.indexOf("to") > 0) return "this has a range, as only requests do";
    box[key] = values.map((value) => listing.label(key, value));
    if (box[key].some((label) => isCutShort(key, label))) return `this has a damaged value of ${key}`;
  }
  return box;
}

/** A date or a time that still has its punctuation could not be read. */
function isCutShort(key: string, label: Label): boolean {
  if (typeof label === "number") return false;
  const kind = definitionOf(key)?.kind;
  return (kind === "date" && /^\d{4}-/.test(label)) || (kind === "time" && label.includes(":"));
}
