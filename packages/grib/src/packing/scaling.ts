/**
 * The rule that most packings share: a stored integer X stands for (R + X * 2^E) / 10^D.
 * @module
 */
import { damaged } from "../errors.ts";
import { powerOfTen } from "../messages/section.ts";

/** Of `times` and `over` one is 1. Dividing by 100 is exact where multiplying by 0.01 is not. */
export interface Scaling {
  readonly reference: number;
  readonly step: number;
  readonly times: number;
  readonly over: number;
}

export function scalingOf(reference: number, binaryScale: number, decimalScale: number): Scaling {
  const step = 2 ** binaryScale;
  const power = powerOfTen(Math.abs(decimalScale));
  if (!Number.isFinite(reference + step + power) || step === 0) {
    throw damaged(`its values have the reference ${reference} and the scales 2^${binaryScale} and 10^${decimalScale}`);
  }
  return { reference, step, times: decimalScale < 0 ? power : 1, over: decimalScale > 0 ? power : 1 };
}

export function scaled({ reference, step, times, over }: Scaling, stored: number): number {
  return ((reference + stored * step) * times) / over;
}
