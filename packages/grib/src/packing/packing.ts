/**
 * What every packing is given and what it offers. A packing yields only the values that are stored:
 * `bitmap.ts` puts the gaps back.
 * @module
 */
import { count } from "@qubeflow/errors";
import { damaged } from "../errors.ts";
import { bytesAt, type Read } from "../source.ts";

export type Values = Float32Array | Float64Array;

/** The packed bytes of one field, still in their file. */
export interface PackedData {
  readonly length: number;
  /** How many values they hold. */
  readonly count: number;
  /** Positions count from the first packed byte. */
  readonly read: Read;
}

export interface Packing {
  /** Fills `values`, which has room for exactly `data.count`. */
  unpack(data: PackedData, values: Values): void;
  /** Fills `values` with those at `positions`, which ascend. Absent where that needs all of them anyway. */
  pick?(data: PackedData, positions: readonly number[], values: Values): void;
}

export interface PackingSummary {
  /** As ecCodes' `packingType`. */
  readonly packing: string;
  readonly bitsPerValue: number;
}

export function requireBytes(data: PackedData, needed: number): void {
  if (needed <= data.length) return;
  throw damaged(`its ${count(data.count, "value")} need ${count(needed, "byte")}, but it has ${data.length}`);
}

export function allBytes(data: PackedData): Uint8Array {
  return bytesAt(data.read, 0, data.length);
}

/** The same data without its first `bytes`, which hold `values` of its values. */
export function skipping(data: PackedData, bytes: number, values = 0): PackedData {
  requireBytes(data, bytes);
  const read: Read = (into, position) => data.read(into, position + bytes);
  return { length: data.length - bytes, count: data.count - values, read };
}

/**
 * For fields of no bits. Callers pass the reference value as it is: the standard would divide it by 10^D, but ecCodes
 * and NCEP's library both write it unscaled.
 */
export function constantPacking(value: number): Packing {
  return {
    unpack: (_data, values) => void values.fill(value),
    pick: (_data, _positions, values) => void values.fill(value),
  };
}
