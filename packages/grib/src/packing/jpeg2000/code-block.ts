/**
 * Decodes the bit planes of one code-block (ITU-T T.800, annex D).
 *
 * Each plane takes three passes over stripes of four rows: for coefficients beside a significant (non-zero) one,
 * for those already significant, and for the rest. Each bit is coded in a context that depends on its neighbours.
 * @module
 */
import { ArithmeticDecoder } from "./arithmetic.ts";

/** Which way a band is high-pass: not at all, across, down, or both. */
export type Orientation = "LL" | "HL" | "LH" | "HH";

export interface CodeBlock {
  readonly width: number;
  readonly height: number;
  planes: number;
  passes: number;
  readonly pieces: Uint8Array[];
}

// Contexts 0 to 8 are for significance.
const SIGN = 9;
const REFINEMENT = 14;
const RUN = 17;
const UNIFORM = 18;
const FIRST_STATES = [4, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 3, 46];

// A coefficient's significant neighbours are counted in one byte: 2 bits across, 2 down and 3 diagonal.
const ACROSS = 1;
const DOWN = 4;
const DIAGONAL = 16;

/** Table D.1. */
function significanceContext(orientation: Orientation, neighbours: number): number {
  const [across, down, diagonal] = [neighbours & 3, (neighbours >> 2) & 3, neighbours >> 4];
  if (orientation === "HH") {
    const sides = across + down;
    return diagonal >= 3 ? 8 : diagonal === 2 ? 6 + Math.min(sides, 1) : 3 * diagonal + Math.min(sides, 2);
  }
  const [main, other] = orientation === "HL" ? [down, across] : [across, down];
  if (main === 2) return 8;
  if (main === 1) return other > 0 ? 7 : 5 + Math.min(diagonal, 1);
  return other > 0 ? 2 + other : Math.min(diagonal, 2);
}

/** The coefficients row by row, with a border of one all round. */
export function decodeCodeBlock(block: CodeBlock, orientation: Orientation): Int32Array {
  const { width, height } = block;
  const stride = width + 2;
  const decoder = new ArithmeticDecoder(Buffer.concat(block.pieces), FIRST_STATES);
  const contexts = new Uint8Array(80).map((_, neighbours) => significanceContext(orientation, neighbours));
  // Twice the coefficient, so that one whose last planes were dropped lies in the middle of what it may be.
  const doubled = new Int32Array(stride * (height + 2));
  const neighbours = new Uint8Array(doubled.length);
  /** The last plane in which each coefficient was coded. */
  const coded = new Int8Array(doubled.length).fill(-1);
  let plane = block.planes - 1;

  function becomeSignificant(at: number): void {
    const across = Math.sign(Math.sign(doubled[at - 1]) + Math.sign(doubled[at + 1]));
    const down = Math.sign(Math.sign(doubled[at - stride]) + Math.sign(doubled[at + stride]));
    // Table D.3: opposite neighbourhoods share a context, with the sign flipped.
    const pattern = 3 * across + down;
    const negative = decoder.decode(SIGN + Math.abs(pattern)) ^ (pattern < 0 ? 1 : 0);
    doubled[at] = (negative ? -3 : 3) << plane;
    for (let side = -1; side <= 1; side += 2) {
      neighbours[at + side] += ACROSS;
      neighbours[at + side * stride] += DOWN;
      neighbours[at + side * stride - 1] += DIAGONAL;
      neighbours[at + side * stride + 1] += DIAGONAL;
    }
  }

  function propagate(first: number, end: number): void {
    for (let at = first; at < end; at += stride) {
      if (doubled[at] !== 0 || neighbours[at] === 0) continue;
      if (decoder.decode(contexts[neighbours[at]])) becomeSignificant(at);
      coded[at] = plane;
    }
  }

  function refine(first: number, end: number): void {
    for (let at = first; at < end; at += stride) {
      if (doubled[at] === 0 || coded[at] === plane) continue;
      const isFirst = Math.abs(doubled[at]) >> (plane + 2) === 1;
      const bit = decoder.decode(REFINEMENT + (isFirst ? Math.min(neighbours[at], 1) : 2));
      doubled[at] += (bit === (doubled[at] > 0 ? 1 : 0) ? 1 : -1) << plane;
    }
  }

  function cleanUp(first: number, end: number): void {
    let isQuiet = end - first === 4 * stride;
    for (let at = first; isQuiet && at < end; at += stride) isQuiet = doubled[at] === 0 && neighbours[at] === 0;
    let at = first;
    if (isQuiet) {
      if (!decoder.decode(RUN)) return;
      at += stride * (2 * decoder.decode(UNIFORM) + decoder.decode(UNIFORM));
      becomeSignificant(at);
      at += stride;
    }
    for (; at < end; at += stride) {
      if (doubled[at] === 0 && coded[at] !== plane && decoder.decode(contexts[neighbours[at]])) becomeSignificant(at);
    }
  }

  for (let index = 0; index < block.passes; index++) {
    const pass = [cleanUp, propagate, refine][index % 3];
    for (let row = 0; row < height; row += 4) {
      const start = (row + 1) * stride + 1;
      const span = Math.min(4, height - row) * stride;
      for (let first = start; first < start + width; first++) pass(first, first + span);
    }
    if (pass === cleanUp) plane--;
  }
  return doubled.map((value) => Math.trunc(value / 2));
}
