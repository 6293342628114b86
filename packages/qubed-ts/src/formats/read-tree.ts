/**
 * Reads the nested tree of qubed 0.3, `{ key, values, metadata, children }`, whether it came as JSON, CBOR or protobuf.
 *
 * `values` is a plain list in early files and typed later. A metadata array has one dimension for each node from the
 * root down to its own, and gives a value to all identifiers below. Where two nodes give one name, the upper one wins.
 * @module
 */
import { isPlainObject } from "@qubeflow/errors";
import type { Label } from "../labels.ts";
import { metadataFrom } from "../metadata.ts";
import type { Tree } from "../tree/node.ts";
import { readCoords } from "./arena.ts";
import { fromBase64, unpackArray } from "./numpy.ts";
import { type Annotation, type OutlineBranch, treeOfOutline } from "./outline.ts";
import { expandDaySpans, momentLabel, NO_WILDCARDS } from "./ranges.ts";
import type { Reading } from "./reading.ts";

/** Some early files give each date a time of midnight, which qubed drops. */
function readDate(label: Label): Label | undefined {
  const text = String(label);
  const date = text.length === 10 ? text : text.replace(/^(\d{4})-?(\d\d)-?(\d\d)(?:T00:00:00)?$/, "$1-$2-$3");
  return /^\d{4}-\d\d-\d\d$/.test(date) ? date : undefined;
}

function readNumber(label: Label, fits: (number: number) => boolean): Label | undefined {
  const number = typeof label === "number" || /^-?(0|[1-9]\d*)(\.\d+)?$/.test(label) ? Number(label) : Number.NaN;
  return fits(number) ? number : undefined;
}

const LABEL_TYPES = new Map<unknown, { wanted: string; read(label: Label): Label | undefined }>([
  ["date", { wanted: "a date such as 2025-01-31", read: readDate }],
  ["datetime", { wanted: "a datetime", read: momentLabel }],
  ["int64", { wanted: "a whole number below 2^53", read: (label) => readNumber(label, Number.isSafeInteger) }],
  ["float64", { wanted: "a number", read: (label) => readNumber(label, Number.isFinite) }],
]);

function readValues(place: string, values: unknown, reading: Reading): Label[] {
  if (values === "*") throw reading.error(place, NO_WILDCARDS);
  if (Array.isArray(values)) return reading.labels(place, values);
  const typed = reading.record(place, values);
  if (typed.type === "ranges") return expandDaySpans(`${place}.spans`, typed.spans, reading);
  if (typed.type !== "enum") throw reading.unexpected(`${place}.type`, '"enum" or "ranges"', typed.type);
  if (Array.isArray(typed.values)) {
    const labels = reading.labels(`${place}.values`, typed.values);
    const type = LABEL_TYPES.get(typed.dtype);
    if (!type) return labels;
    return labels.map((label, index) => {
      const read = type.read(label);
      if (read === undefined) throw reading.unexpected(`${place}.values[${index}]`, type.wanted, label);
      return read;
    });
  }
  // qubed 0.4 writes ranges and mixed types here as it does in an arena.
  return readCoords(
    `${place}.values`,
    isPlainObject(typed.values) ? typed.values : { ints_text: typed.values },
    reading,
  );
}

function readArray(place: string, input: unknown, shape: readonly number[], reading: Reading): Label[] {
  const array = reading.record(place, input);
  const dtype = reading.text(`${place}.dtype`, array.dtype);
  const bytes = (): Uint8Array =>
    array.bytes instanceof Uint8Array ? array.bytes : fromBase64(`${place}.base64`, array.base64, reading);
  const values =
    dtype === "str"
      ? reading.labels(`${place}.values`, array.values)
      : unpackArray(place, { dtype, bytes: bytes() }, reading);
  // qubed leaves arrays in their old shape when it removes a key. One value throughout is clear in any shape.
  if (values.length > 0 && values.every((value) => value === values[0])) return values;
  const stated = reading.labels(`${place}.shape`, array.shape).join(", ");
  if (stated === shape.join(", ") && values.length === shape.reduce((size, length) => size * length)) return values;
  const found = `${values.length} values in the shape (${stated.slice(0, 200)})`;
  throw reading.error(place, `found ${found}, but the nodes down to here make the shape (${shape.join(", ")}).`);
}

function readAnnotation(
  place: string,
  metadata: unknown,
  shape: readonly number[],
  reading: Reading,
): Annotation | undefined {
  const arrays = Object.entries(reading.record(place, metadata ?? {})).map(([name, array]) => {
    const values = readArray(`${place}.${name}`, array, shape, reading);
    return { name, values, varies: values.some((value) => value !== values[0]) };
  });
  if (arrays.length === 0) return undefined;
  return {
    varies: arrays.some(({ varies }) => varies) && "by path",
    apply(inherited, index) {
      reading.spend(arrays.length);
      const own = arrays.map(({ name, values, varies }): [string, Label] => [name, values[varies ? index : 0]]);
      return metadataFrom([...Object.entries(inherited), ...own.filter(([name]) => !Object.hasOwn(inherited, name))]);
    },
  };
}

export function readTree(input: unknown, reading: Reading): Tree {
  const shape = [1];
  const readChildren = (parent: string, node: Record<string, unknown>): OutlineBranch[] =>
    reading.list(`${parent}children`, node.children).map((entry, index) => {
      const place = `${parent}children[${index}]`;
      const child = reading.record(place, entry);
      const key = reading.text(`${place}.key`, child.key);
      const labels = readValues(`${place}.values`, child.values, reading);
      reading.spend(labels.length + 1);
      reading.checkKeys(shape.push(labels.length) - 1);
      const annotation = readAnnotation(`${place}.metadata`, child.metadata, shape, reading);
      const children = readChildren(`${place}.`, child);
      shape.pop();
      return { key, labels, annotation, children };
    });

  let root = reading.record("", input);
  if ("tree" in root) {
    reading.checkVersion(root.version);
    root = reading.record("tree", root.tree);
  }
  if (root.key !== "root") throw reading.unexpected("key", '"root"', root.key);
  const annotation = readAnnotation("metadata", root.metadata, shape, reading);
  return treeOfOutline({ annotation, children: readChildren("", root) }, reading);
}
