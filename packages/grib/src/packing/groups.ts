/**
 * What complex and second-order packing share: values in groups, each with its own reference and width, and
 * optionally stored as differences of the first, second or third order.
 * @module
 */
import { count } from "@qubeflow/errors";
import { damaged } from "../errors.ts";
import type { BitReader } from "./bits.ts";
import type { Values } from "./packing.ts";
import type { Scaling } from "./scaling.ts";

export interface Groups {
  readonly references: ArrayLike<number>;
  readonly widths: ArrayLike<number>;
  readonly lengths: ArrayLike<number>;
  /** The first integers of the field, one for each order of differencing. Their places in the groups are unused. */
  readonly initial: readonly number[];
  /** Added to every difference. */
  readonly bias: number;
  /** How many of the largest codes of a width mean "missing", and the width of the references. */
  readonly missing?: { readonly codes: number; readonly referenceBits: number };
}

/** Called before arrays of this length are made. Groups may be empty, but a field never has many such. */
export function requireGroupCount(groups: number, values: number): void {
  if (groups > values + 1) throw damaged(`it claims ${count(groups, "group")} for ${count(values, "value")}`);
}

function checkGroups(reader: BitReader, { widths, lengths }: Groups, expected: number): void {
  let total = 0;
  let bits = 0;
  for (let group = 0; group < lengths.length; group++) {
    if (widths[group] > 64) throw damaged(`a group claims ${widths[group]} bits for each value`);
    total += lengths[group];
    bits += lengths[group] * widths[group];
  }
  if (total !== expected) throw damaged(`its groups hold ${count(total, "value")} where ${expected} are declared`);
  reader.require(bits);
}

/** Fills `values` with the first of the field's `total` values. `reader` stands at the first group's integers. */
export function unpackGroups(reader: BitReader, groups: Groups, scaling: Scaling, total: number, values: Values): void {
  checkGroups(reader, groups, total);
  const { references, widths, lengths, initial, bias, missing } = groups;
  const { reference, step, times, over } = scaling;
  const order = initial.length;
  let [last, secondLast, thirdLast] = [0, 0, 0];
  let present = 0;
  for (let group = 0, index = 0; index < values.length; group++) {
    const width = widths[group];
    const base = references[group];
    const end = Math.min(index + lengths[group], values.length);
    let firstMissing = Number.POSITIVE_INFINITY;
    // A group of no width is missing as a whole, by its reference.
    if (missing) firstMissing = (width > 0 ? 2 ** width : 2 ** missing.referenceBits - base) - missing.codes;
    for (; index < end; index++) {
      const code = reader.read(width);
      if (code >= firstMissing) {
        values[index] = Number.NaN;
        continue;
      }
      let integer = base + code + bias;
      if (present < order) integer = initial[present++];
      else if (order === 2) integer += 2 * last - secondLast;
      else if (order === 1) integer += last;
      else if (order === 3) integer += 3 * (last - secondLast) + thirdLast;
      thirdLast = secondLast;
      secondLast = last;
      last = integer;
      values[index] = ((reference + integer * step) * times) / over;
    }
  }
}
