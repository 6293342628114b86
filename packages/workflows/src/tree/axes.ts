/**
 * Makes axes from what users write, and finds labels on them. Labels are equal when they print alike.
 * @module
 */
import type { Axis, Box, Branch } from "@qubeflow/engine";
import { describeValue, preview, QubeflowError, suggestion } from "@qubeflow/errors";
import { type Datacube, isLabel, type Label } from "@qubeflow/qubed-ts";
import { checkName, checkRecord } from "../arguments.ts";

const indexes = new WeakMap<readonly Label[], Map<string, number>>();

function indexOfLabels(labels: readonly Label[]): Map<string, number> {
  let index = indexes.get(labels);
  if (!index) {
    index = new Map();
    for (let position = 0; position < labels.length; position++) index.set(String(labels[position]), position);
    indexes.set(labels, index);
  }
  return index;
}

export function positionOn({ labels }: Axis, label: Label): number | undefined {
  return indexOfLabels(labels).get(String(label));
}

export function hasLabel(axis: Axis, label: Label): boolean {
  return positionOn(axis, label) !== undefined;
}

export function haveSameLabels(a: Axis, b: Axis): boolean {
  return (
    a.labels.length === b.labels.length && (a.labels === b.labels || a.labels.every((label) => hasLabel(b, label)))
  );
}

/** A list makes a dimension, and one label a scalar coordinate. */
export function createAxis(verb: string, name: string, given: Label | readonly Label[]): Axis {
  checkName(verb, name);
  const scalar = !Array.isArray(given);
  const labels: readonly Label[] = Object.freeze(scalar ? [given] : [...given]) as Label[];
  const stray = labels.findIndex((label) => !isLabel(label));
  if (stray >= 0) {
    const message = `${verb}: a label of ${name} is ${describeValue(labels[stray])}. Give text or a finite number, or an array of them.`;
    throw new QubeflowError("INVALID_LABEL", message, { dim: name });
  }
  if (labels.length === 0) {
    throw new QubeflowError("INVALID_ARGUMENT", `${verb}: ${name} has no labels. Give it at least one.`, { dim: name });
  }
  const axis = { name, labels, scalar };
  if (indexOfLabels(labels).size < labels.length) {
    const label = labels.find((candidate, position) => positionOn(axis, candidate) !== position);
    const message = `${verb}: ${name} would have the label ${label} twice, in ${preview(labels)}. Each label must appear once.`;
    throw new QubeflowError("DUPLICATE_LABEL", message, { dim: name, label });
  }
  return axis;
}

/** An axis that must be a dimension, so its labels must be a list. */
export function createDimension(verb: string, name: string, labels: readonly Label[]): Axis {
  return createAxis(verb, name, isLabel(labels) ? [labels] : labels);
}

export function createBox(verb: string, coords: Datacube): Box {
  checkRecord(verb, "coordinates such as { step: [0, 6] }", coords);
  return Object.entries(coords).map(([name, labels]) => createAxis(verb, name, labels));
}

export function toDatacube(box: Box): Datacube {
  return Object.fromEntries(box.map(({ name, labels, scalar }) => [name, scalar ? labels[0] : labels]));
}

export function findAxis(box: Box, name: string): Axis | undefined {
  return box.find((axis) => axis.name === name);
}

export function dimsOf(box: Box): string[] {
  return box.filter(({ scalar }) => !scalar).map(({ name }) => name);
}

export function unknownDimension(
  verb: string,
  dim: string,
  where: string,
  known: readonly string[],
  advice = "",
): QubeflowError {
  const message = `${verb}: ${where} has no dimension "${dim}". It has: ${preview(known, "dimension")}.${suggestion(dim, known)}${advice}`;
  return new QubeflowError("UNKNOWN_DIMENSION", message, { dim });
}

/** The dimension or scalar coordinate of that name. */
export function requireAxis(verb: string, { path, box }: Branch, dim: string): Axis {
  checkName(verb, dim);
  const axis = findAxis(box, dim);
  if (axis) return axis;
  const advice = path === "/" ? "" : " To work on some branches only, pass { path }.";
  throw unknownDimension(
    verb,
    dim,
    path,
    box.map(({ name }) => name),
    advice,
  );
}

/** Every label that these branches have for `dim`, once. */
export function labelsAcross(branches: readonly Branch[], dim: string): Label[] {
  const all = branches.flatMap(({ box }) => findAxis(box, dim)?.labels ?? []);
  return [...new Map(all.map((label) => [String(label), label])).values()];
}

export function namesAcross(branches: readonly Branch[]): string[] {
  return [...new Set(branches.flatMap(({ box }) => box.map(({ name }) => name)))];
}

/** The box with more axes, none of which it may have already. */
export function extendBox(verb: string, { path, box }: Branch, added: Box): Box {
  for (const { name } of added) {
    const existing = findAxis(box, name);
    if (!existing) continue;
    const message = `${verb}: ${path} already has ${name} (${preview(existing.labels)}). Use another name, or select from it.`;
    throw new QubeflowError("DUPLICATE_DIMENSION", message, { path, dim: name });
  }
  return [...box, ...added];
}
