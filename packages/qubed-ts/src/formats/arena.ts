/**
 * The arena JSON of qubed 0.4: a flat list of `{ dim, coords, parent, children, metadata }`, with parents first.
 *
 * Metadata is handed down to the identifiers below a node, and the lower of two nodes wins. Integers have 32 bits.
 * @module
 */
import { describeValue } from "@qubeflow/errors";
import type { Label, Token } from "../labels.ts";
import { type Metadata, metadataFrom, NO_METADATA } from "../metadata.ts";
import type { Node, Tree } from "../tree/node.ts";
import { type Annotation, type OutlineBranch, treeOfOutline } from "./outline.ts";
import { expandColonRanges, momentLabel } from "./ranges.ts";
import type { Reading } from "./reading.ts";
import { DROP_METADATA, sharedMetadata, type Writing } from "./writing.ts";

/** In the order in which qubed numbers the labels of a node that mixes them. */
const COORD_KINDS = ["ints", "ints_text", "floats", "strings", "datetimes", "datetimes_range"];

export function readCoords(place: string, input: unknown, reading: Reading): Label[] {
  const coords = reading.record(place, input ?? {});
  const unknown = Object.keys(coords).find((kind) => !COORD_KINDS.includes(kind));
  if (unknown !== undefined) throw reading.unexpected(place, `only ${COORD_KINDS.join(", ")}`, unknown);
  return COORD_KINDS.filter((kind) => kind in coords).flatMap((kind) => {
    if (kind === "datetimes") return reading.labels(`${place}.${kind}`, coords[kind]).map(momentLabel);
    if (kind !== "ints_text" && kind !== "datetimes_range") return reading.labels(`${place}.${kind}`, coords[kind]);
    const labels = expandColonRanges(reading.text(place, coords[kind]), reading);
    if (labels) return labels;
    throw reading.unexpected(place, "ranges such as 0:6:48/60:12:240", coords[kind]);
  });
}

/** Several values of one name are joined with slashes. */
function oneValue(values: readonly Label[]): Label | undefined {
  return values.length > 1 ? values.join("/") : values[0];
}

function readAnnotation(
  place: string,
  metadata: unknown,
  labelCount: number,
  reading: Reading,
): Annotation | undefined {
  const columns = Object.entries(reading.record(place, metadata ?? {})).map(([name, input]) => {
    const at = `${place}.${name}`;
    const { ints, strings, per_coord_strings: perLabel } = reading.record(at, input);
    if (perLabel === undefined) return { name, values: [oneValue(reading.labels(at, ints ?? strings))] };
    const values = reading.list(at, perLabel).map((set) => oneValue(reading.labels(at, set)));
    if (values.length === labelCount) return { name, values };
    throw reading.error(at, `found ${values.length} values for ${labelCount} labels.`);
  });
  if (columns.length === 0) return undefined;
  return {
    varies: columns.some(({ values }) => values.length > 1) && "by label",
    apply(inherited, _, position) {
      reading.spend(columns.length);
      const own = columns.map(({ name, values }) => [name, values[values.length > 1 ? position : 0]] as const);
      return metadataFrom([
        ...Object.entries(inherited),
        ...own.filter((pair): pair is [string, Label] => pair[1] !== undefined),
      ]);
    },
  };
}

export function readArena(input: unknown, reading: Reading): Tree {
  const envelope = Array.isArray(input) ? undefined : reading.record("", input);
  if (envelope) reading.checkVersion(envelope.version);
  const entries = reading.list("qube", envelope ? envelope.qube : input);
  const nodes: OutlineBranch[] = [];
  const placeOf = (index: number): string => `${envelope ? "qube" : ""}[${index}]`;
  for (const [index, entry] of entries.entries()) {
    const place = placeOf(index);
    const { dim, coords, parent, metadata } = reading.record(place, entry);
    const key = reading.text(`${place}.dim`, dim);
    const labels = readCoords(`${place}.coords`, coords, reading);
    const annotation = readAnnotation(`${place}.metadata`, metadata, Math.max(1, labels.length), reading);
    const node: OutlineBranch = { key, labels, annotation, children: [] };
    if (index === 0) {
      if (key !== "root" || (parent ?? null) !== null)
        throw reading.error(place, 'the first node must be "root", with no parent.');
    } else {
      if (labels.length === 0) throw reading.error(`${place}.coords`, `${key} has no labels.`);
      if (typeof parent !== "number" || !nodes[parent])
        throw reading.unexpected(`${place}.parent`, "the position of an earlier node", parent);
      nodes[parent].children.push(node);
    }
    nodes.push(node);
  }
  for (const [index, entry] of (entries as Record<string, unknown>[]).entries()) {
    const place = `${placeOf(index)}.children`;
    const listed = new Set(
      reading.list(place, entry.children).map((child) => typeof child === "number" && nodes[child]),
    );
    const { children } = nodes[index];
    if (listed.size === children.length && children.every((child) => listed.has(child))) continue;
    throw reading.error(
      place,
      "these are not the nodes that name this one as their parent. The arena is cut short or cyclic.",
    );
  }
  return treeOfOutline(nodes[0] ?? { children: [] }, reading);
}

const isInt32 = (label: Label): boolean => typeof label === "number" && (label | 0) === label;

/** The narrowest of qubed 0.4's types that gives every label back as it prints now. */
export function rustDtype(tokens: readonly Token[]): "int64" | "float64" | "str" {
  if (tokens.every(({ label }) => isInt32(label))) return "int64";
  // A list of whole numbers is read as 32-bit integers whatever it is called.
  const isFloat = ({ label }: Token): boolean => typeof label === "number" && !Number.isInteger(label);
  return tokens.every((token) => isFloat(token) || isInt32(token.label)) ? "float64" : "str";
}

const KIND_OF_DTYPE = { int64: "ints", float64: "floats", str: "strings" } as const;

interface ArenaNode {
  dim: string;
  coords: Record<string, Label[]> | null;
  parent: number | null;
  children: number[];
  metadata?: Record<string, Record<string, Label[]>>;
}

export function writeArena({ root }: Tree, writing: Writing): ArenaNode[] {
  writing.refusePrefixes(root);
  writing.spendOnTree(root);
  const shared = sharedMetadata();
  const arena: ArenaNode[] = [];
  const queue: Node[] = [];
  const add = (entry: ArenaNode, node: Node, inherited: Metadata): void => {
    const own = Object.entries(shared(node)).filter(([name]) => !Object.hasOwn(inherited, name));
    const typed = own.map(([name, value]) => {
      if (typeof value === "string" || isInt32(value))
        return [name, { [isInt32(value) ? "ints" : "strings"]: [value] }];
      const what = `the metadata ${name} = ${describeValue(value)}, which is neither a text nor a 32-bit integer`;
      throw writing.cannotHold(what, DROP_METADATA);
    });
    arena.push(own.length > 0 ? { ...entry, metadata: Object.fromEntries(typed) } : entry);
    queue.push(node);
  };
  add({ dim: "root", coords: null, parent: null, children: [] }, root, NO_METADATA);
  for (const [parent, above] of queue.entries()) {
    for (const { axis, node } of above.branches) {
      const dtype = rustDtype(axis.tokens);
      const coords = { [KIND_OF_DTYPE[dtype]]: axis.tokens.map(({ label, text }) => (dtype === "str" ? text : label)) };
      arena[parent].children.push(arena.length);
      add({ dim: axis.key, coords, parent, children: [] }, node, shared(above));
    }
  }
  return arena;
}
