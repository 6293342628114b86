/**
 * Our compact binary form (`proto/qube.proto`): the node table of `stored.ts`, with its lists packed as runs.
 * @module
 */
import { create, type MessageInitShape, toBinary } from "@bufbuild/protobuf";
import { BinaryReader } from "@bufbuild/protobuf/wire";
import { type LabelSchema, QubeSchema } from "../generated/qube_pb.ts";
import type { Label } from "../labels.ts";
import type { Metadata } from "../metadata.ts";
import type { Tree } from "../tree/node.ts";
import { decodeMessage } from "./protobuf-message.ts";
import type { Reading } from "./reading.ts";
import { readStored, writeStored } from "./stored.ts";
import type { Writing } from "./writing.ts";

/** The difference of two such integers is exact. */
const isSmallInteger = (label: Label): label is number =>
  Number.isInteger(label) && Math.abs(label as number) < 2 ** 52;

function packRuns(numbers: readonly number[]): bigint[] {
  const runs: number[] = [];
  for (const [index, number] of numbers.entries()) {
    const step = number - (numbers[index - 1] ?? 0);
    if (runs.at(-2) === step) runs[runs.length - 1]++;
    else runs.push(step, 1);
  }
  return runs.map(BigInt);
}

function pairsOf<T>(items: readonly T[]): [T, T][] {
  return Array.from({ length: Math.ceil(items.length / 2) }, (_, pair) => [items[2 * pair], items[2 * pair + 1]]);
}

function unpackRuns(runs: readonly bigint[], reading: Reading): number[] {
  const numbers: number[] = [];
  let number = 0;
  for (const [step, times] of pairsOf(runs.map(Number))) {
    if (!(times > 0)) throw reading.error("", "a run has no length.");
    reading.spend(times);
    for (let taken = 0; taken < times; taken++) {
      number += step;
      numbers.push(number);
    }
  }
  return numbers;
}

/** Protobuf reads files that were joined as one message, whose positions would then point into the wrong tables. */
function checkSingle(bytes: Uint8Array, reading: Reading): void {
  const reader = new BinaryReader(bytes);
  let files = 0;
  try {
    while (reader.pos < reader.len) {
      const [field, wireType] = reader.tag();
      if (field === QubeSchema.field.format.number) files++;
      reader.skip(wireType, field);
    }
  } catch (cause) {
    throw reading.error(`byte ${reader.pos}`, "the file is damaged.", cause);
  }
  if (files > 1) throw reading.error("", `${files} files have been joined. Read each by itself, and take their union.`);
}

export function readProtobuf(bytes: Uint8Array, reading: Reading): Tree {
  const { format, version, keys, layouts, ...message } = decodeMessage(QubeSchema, bytes, reading);
  if (format === "qube" && version === 0)
    throw reading.error("", "the file is cut short: the version at its end is missing.");
  if (format === "qube") reading.checkVersion(version);
  checkSingle(bytes, reading);
  const labels = message.labels.map(({ value }) => (value.case === "integer" ? Number(value.value) : value.value));
  const labelsAt = (runs: bigint[]): unknown[] => unpackRuns(runs, reading).map((position) => labels[position]);
  const axes = message.axes.map(({ key, runs }) => ({ key: keys[key], labels: labelsAt(runs) }));
  const columns = message.columns.map(({ name, integers, runs }) => {
    return { name, values: (integers ? unpackRuns(runs, reading) : labelsAt(runs)).values() };
  });
  const endOf = (layout: number, index: number): object => {
    const used = layouts[layout]?.columns.map((position) => columns[position]);
    if (!used?.every(Boolean)) throw reading.error(`nodes[${index}]`, "its metadata is not in the file.");
    reading.spend(used.length);
    return Object.fromEntries(used.map(({ name, values }) => [name, values.next().value]));
  };
  const nodes = message.nodes.map(({ branches, layout }, index) => ({
    end: layout === undefined ? undefined : endOf(layout, index),
    branches: pairsOf(branches).map(([axis, distance]) => [axis, index - distance]),
  }));
  return readStored({ format, version, keys, axes, nodes }, reading);
}

function labelMessage(label: Label): MessageInitShape<typeof LabelSchema> {
  if (typeof label === "string") return { value: { case: "text", value: label } };
  return { value: isSmallInteger(label) ? { case: "integer", value: BigInt(label) } : { case: "real", value: label } };
}

/** The position of `item`, which is added if it is new. */
function positionIn<T>(positions: Map<T, number>, item: T): number {
  if (!positions.has(item)) positions.set(item, positions.size);
  return positions.get(item) as number;
}

export function writeProtobuf(tree: Tree, writing: Writing): Uint8Array {
  writing.refuseBrokenUnicode(tree.root);
  const { format, version, keys, ...stored } = writeStored(tree);
  const labels = new Map<Label, number>();
  const runsOf = (list: readonly Label[]): bigint[] => packRuns(list.map((label) => positionIn(labels, label)));
  const names = new Map<string, number>();
  const values: Label[][] = [];
  const layouts = new Map<string, number>();
  const layoutOf = (metadata: Metadata): number => {
    const columns = Object.entries(metadata).map(([name, value]) => {
      const column = positionIn(names, name);
      values[column] ??= [];
      values[column].push(value);
      return column;
    });
    return positionIn(layouts, JSON.stringify(columns));
  };
  const axes = stored.axes.map((axis) => ({ key: keys.indexOf(axis.key), runs: runsOf(axis.labels) }));
  const nodes = stored.nodes.map(({ end, branches }, index) => ({
    branches: branches.flatMap(([axis, node]) => [axis, index - node]),
    layout: end && layoutOf(end),
  }));
  const columns = [...names].map(([name, column]) => {
    const list = values[column];
    return list.every(isSmallInteger) ? { name, integers: true, runs: packRuns(list) } : { name, runs: runsOf(list) };
  });
  const tables = {
    labels: [...labels.keys()].map(labelMessage),
    layouts: [...layouts.keys()].map((layout) => ({ columns: JSON.parse(layout) })),
  };
  return toBinary(QubeSchema, create(QubeSchema, { format, version, keys, axes, nodes, columns, ...tables }));
}
