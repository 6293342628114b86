/**
 * A box is every combination of the labels of its axes, numbered in row-major order: the last axis varies fastest.
 * @module
 */
import type { Coords } from "../tasks/payload.ts";

export interface Axis {
  readonly name: string;
  readonly labels: readonly (string | number)[];
  /** A scalar coordinate: one label that says where the values belong, without being a dimension. */
  readonly scalar: boolean;
}

export type Box = readonly Axis[];

export function sizeOf(box: Box): number {
  return box.reduce((size, axis) => size * axis.labels.length, 1);
}

/** How far the position moves for one step along each axis. */
export function stridesOf(box: Box): number[] {
  const strides = new Array<number>(box.length);
  for (let index = box.length - 1, stride = 1; index >= 0; index--) {
    strides[index] = stride;
    stride *= box[index].labels.length;
  }
  return strides;
}

/** A function from a position to its coordinates, for use on many positions. */
export function coordsReader(box: Box): (position: number) => Coords {
  const first = Object.fromEntries(box.map(({ name, labels }) => [name, labels[0]]));
  const varying = box.filter(({ labels }) => labels.length > 1);
  return (position) => {
    const coords = { ...first };
    for (let index = varying.length - 1, rest = position; index >= 0; index--) {
      const { name, labels } = varying[index];
      const above = Math.floor(rest / labels.length);
      coords[name] = labels[rest - above * labels.length];
      rest = above;
    }
    return coords;
  };
}

/** `number=1, step=6` */
export function formatCoords(coords: Coords): string {
  return Object.entries(coords)
    .map(([name, label]) => `${name}=${label}`)
    .join(", ");
}

/** `/surface (number=1, step=6)` */
export function formatPlace(path: string, coords: Coords): string {
  const text = formatCoords(coords);
  return text === "" ? path : `${path} (${text})`;
}
