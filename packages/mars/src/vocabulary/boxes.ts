import { LimitError } from "@qubeflow/errors";
import { compareLabels, type Label, type Qube } from "@qubeflow/qubed-ts";
import { lookUp } from "./language.ts";

export type Box = Record<string, Label[]>;

/** The labels that some data has for each key. */
export type Axes = Readonly<Record<string, readonly Label[]>>;

/** The limit on cutting a Qube into dense boxes. */
export interface DatacubeOptions {
  /** The most datacubes to take from the Qube. Default 100,000. */
  readonly maxDatacubes?: number;
}

/**
 * Few dense boxes that hold a Qube's identifiers, each once. The tree's own datacubes share their leading keys; here,
 * any that differ in a single key are joined as well.
 * @param isSingle Whether a box may hold only one label of a key.
 */
export function fewBoxes(
  qube: Qube,
  options: DatacubeOptions = {},
  isSingle: (key: string) => boolean = () => false,
): Box[] {
  const { maxDatacubes = 100_000 } = options;
  const checkCount = (count: number): void => {
    if (count > maxDatacubes) throw new LimitError("The Qube's number of datacubes", "maxDatacubes", maxDatacubes);
  };
  let boxes: Box[] = [];
  for (const datacube of qube.datacubes()) {
    checkCount(boxes.length + 1);
    boxes.push(datacube);
  }
  const numberOf = listNumbering();
  for (let before = Number.POSITIVE_INFINITY; boxes.length < before && boxes.length > 1; ) {
    before = boxes.length;
    for (const key of qube.keys) boxes = joinedAlong(key, boxes, numberOf);
  }
  for (const key of qube.keys.filter(isSingle)) {
    checkCount(boxes.reduce((sum, box) => sum + (lookUp(box, key)?.length ?? 1), 0));
    boxes = boxes.flatMap((box): Box[] => lookUp(box, key)?.map((label) => ({ ...box, [key]: [label] })) ?? [box]);
  }
  return boxes;
}

/** Equal lists get one number, so that long lists of dates are compared once. */
function listNumbering(): (labels: Label[]) => number {
  const byText = new Map<string, number>();
  const byList = new Map<Label[], number>();
  return (labels) => {
    if (!byList.has(labels)) {
      const text = JSON.stringify(labels.map(String));
      if (!byText.has(text)) byText.set(text, byText.size);
      byList.set(labels, byText.get(text) as number);
    }
    return byList.get(labels) as number;
  };
}

function joinedAlong(key: string, boxes: readonly Box[], numberOf: (labels: Label[]) => number): Box[] {
  const groups = new Map<string, Box[]>();
  for (const box of boxes) {
    let signature = "";
    for (const name of Object.keys(box)) signature += `${name}=${name === key ? "" : numberOf(box[name])}\n`;
    const group = groups.get(signature);
    if (group) group.push(box);
    else groups.set(signature, [box]);
  }
  return Array.from(groups.values(), (group) =>
    group.length === 1 ? group[0] : { ...group[0], [key]: group.flatMap((box) => box[key]).sort(compareLabels) },
  );
}
