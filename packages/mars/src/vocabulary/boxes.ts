import { LimitError } from "@qubeflow/errors";
import { compareLabels, type Label, type Qube } from "@qubeflow/qubed-ts";

export type Box = Record<string, Label[]>;

export interface BoxOptions {
  /** The most datacubes to take from the Qube. Default 100,000. */
  readonly maxDatacubes?: number;
}

/**
 * Few dense boxes that hold a Qube's identifiers, each once. The tree's own datacubes share their leading keys; here,
 * any that differ in a single key are joined as well.
 */
export function fewBoxes(qube: Qube, { maxDatacubes = 100_000 }: BoxOptions = {}): Box[] {
  let boxes: Box[] = [];
  for (const datacube of qube.datacubes()) {
    if (boxes.length >= maxDatacubes)
      throw new LimitError("The Qube's number of datacubes", "maxDatacubes", maxDatacubes);
    boxes.push(Object.fromEntries(Object.entries(datacube).map(([key, labels]) => [key, [labels].flat()])));
  }
  for (let before = Number.POSITIVE_INFINITY; boxes.length < before && boxes.length > 1; ) {
    before = boxes.length;
    for (const key of qube.keys) boxes = joinedAlong(key, boxes);
  }
  return boxes;
}

const listTexts = new WeakMap<Label[], string>();

function textOf(labels: Label[]): string {
  const text = listTexts.get(labels) ?? JSON.stringify(labels.map(String));
  listTexts.set(labels, text);
  return text;
}

function joinedAlong(key: string, boxes: readonly Box[]): Box[] {
  const groups = new Map<string, Box[]>();
  for (const box of boxes) {
    const others = Object.entries(box).map(([name, labels]) => `${name}=${name === key ? "" : textOf(labels)}`);
    const signature = others.join("\n");
    const group = groups.get(signature);
    if (group) group.push(box);
    else groups.set(signature, [box]);
  }
  return Array.from(groups.values(), (group) =>
    group.length === 1 ? group[0] : { ...group[0], [key]: group.flatMap((box) => box[key]).sort(compareLabels) },
  );
}
