/**
 * Turns labels, positions and ranges into positions along an axis.
 * @module
 */
import { describeValue, preview, QubeflowError, suggestion } from "@qubeflow/errors";
import { parseDateTime } from "@qubeflow/mars";
import type { Label } from "@qubeflow/qubed-ts";
import type { Axis } from "./axes.ts";
import { MOMENTS, momentLabel } from "./facts.ts";

/** One label drops the dimension; a list or a test keeps it. A time may be a Date or any spelling of one. */
export type LabelSelector = Label | Date | readonly (Label | Date)[] | ((label: Label) => boolean);

/** One position drops the dimension; a list or a range keeps it. `end` is left out. Negative ones count from the end. */
export type PositionSelector =
  number | readonly number[] | { readonly start?: number; readonly end?: number; readonly step?: number };

/** What is left of an axis. */
export interface Slice {
  readonly axis: Axis;
  /** Undefined for all of them. */
  readonly positions?: readonly number[];
  /** One label was chosen, so the axis is no dimension any more. */
  readonly scalar?: boolean;
}

/** Positions in degrees are rounded in the file, and more so as a user types them. */
const CLOSE_ENOUGH = 1e-5;

export function sizeOf({ axis, positions }: Slice): number {
  return positions?.length ?? axis.size;
}

export function positionsOf({ axis, positions }: Slice): readonly number[] {
  return positions ?? Array.from({ length: axis.size }, (_, position) => position);
}

export function spelledLabel(family: string, wanted: Label | Date): Label {
  return MOMENTS.includes(family) ? momentLabel(parseDateTime(wanted)) : (wanted as Label);
}

export function selectLabels(slice: Slice, selector: LabelSelector, variable: string): Slice {
  const { axis } = slice;
  const positions = positionsOf(slice);
  const labels = positions.map((position) => axis.labelAt(position));
  if (typeof selector === "function") return { axis, positions: positions.filter((_, at) => selector(labels[at])) };

  const find = (given: Label | Date): number => {
    const wanted = spelledLabel(axis.family, given);
    const gap = (label: Label): number => Math.abs(Number(label) - Number(wanted));
    let at = labels.findIndex((label) => String(label) === String(wanted));
    if (at === -1 && axis.family.endsWith("latitude")) at = labels.findIndex((label) => gap(label) < CLOSE_ENOUGH);
    if (at === -1 && axis.family.endsWith("longitude"))
      at = labels.findIndex((label) => (gap(label) + CLOSE_ENOUGH) % 360 < 2 * CLOSE_ENOUGH);
    if (at !== -1) return positions[at];
    const message = `Cannot select ${axis.name}=${wanted} of ${variable}: ${axis.name} has ${preview(labels)}.${suggestion(wanted, labels)}`;
    throw new QubeflowError("NO_MATCH", message, { variable, dim: axis.name, label: wanted });
  };
  if (Array.isArray(selector)) return { axis, positions: selector.map(find) };
  return { axis, positions: [find(selector as Label | Date)], scalar: true };
}

export function selectPositions(slice: Slice, selector: PositionSelector, variable: string): Slice {
  const { axis } = slice;
  const size = sizeOf(slice);
  const refuse = (reason: string): never => {
    throw new QubeflowError("INVALID_ARGUMENT", `Cannot slice ${axis.name} of ${variable}: ${reason}.`, {
      variable,
      dim: axis.name,
    });
  };
  const at = (position: number): number => {
    if (!Number.isInteger(position) || position < -size || position >= size) {
      refuse(`it has positions 0 to ${size - 1}, and not ${describeValue(position)}`);
    }
    const counted = position < 0 ? position + size : position;
    return slice.positions?.[counted] ?? counted;
  };
  if (Array.isArray(selector)) return { axis, positions: selector.map(at) };
  if (typeof selector !== "object" || selector === null) return { axis, positions: [at(selector)], scalar: true };

  const {
    start = 0,
    end = size,
    step = 1,
    ...unknown
  } = selector as Exclude<PositionSelector, number | readonly number[]>;
  if (Object.keys(unknown).length > 0 || ![start, end, step].every(Number.isInteger) || step < 1) {
    refuse("a range has a whole start and end, and a step of 1 or more");
  }
  const [first, last] = [start, end].map((bound) => Math.max(0, Math.min(size, bound < 0 ? bound + size : bound)));
  return {
    axis,
    positions: Array.from({ length: Math.ceil((last - first) / step) }, (_, index) => at(first + index * step)),
  };
}
