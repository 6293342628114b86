/**
 * The two operations that take two layers: a generator with its yielded values, and a fold with its tree.
 * @module
 */
import type { Payload } from "../tasks/payload.ts";
import { type Box, sizeOf } from "./box.ts";
import { type Branch, createLayer, type Layer } from "./layer.ts";
import { remap, type View } from "./view.ts";

/** The values that one generator for each value of `input` yields, over the axes of `branch` and then `yields`. */
export function generateLayer(payload: Payload, branch: Branch, input: View, yields: Box): Layer {
  const { path, box } = branch;
  const generators = createLayer({ path, box, operation: { kind: "generate", payload, yields } }, [
    { view: input, starts: [0, 1] },
  ]);
  let stride = generators.size;
  const tables = box.map(({ labels }) => {
    stride /= labels.length;
    return Float64Array.from(labels, (_, index) => index * stride);
  });
  const view = remap(generators, [...tables, new Float64Array(sizeOf(yields))]);
  const operation = { kind: "yield", payload, yields, light: true } as const;
  return createLayer({ path, box: [...box, ...yields], operation }, [{ view, starts: [0, 1] }]);
}

/** The axis that numbers the runs of a long fold. No user's axis has an empty name. */
export const RUN_AXIS = "";

/**
 * Folds each `width` consecutive values of `input`. A long fold is split into equal runs, which can be folded on
 * different threads and are merged in order: 2 from 32 values, 4 from 128, 8 from 512. They are few because each costs
 * a state and a merge. The tree depends on `width` alone, and so do the rounding errors.
 */
export function foldLayer(payload: Payload, { path, box }: Branch, input: View, width: number): Layer {
  const runs = 2 ** Math.max(0, Math.floor(Math.log2(width / 8) / 2));
  const starts = Array.from({ length: runs + 1 }, (_, run) => Math.floor((run * width) / runs));
  if (runs === 1) {
    return createLayer({ path, box, operation: { kind: "fold", payload, light: true } }, [{ view: input, starts }]);
  }
  const runAxis = { name: RUN_AXIS, labels: starts.slice(0, runs), scalar: false };
  const partials = createLayer({ path, box: [...box, runAxis], operation: { kind: "partial", payload, light: true } }, [
    { view: input, starts },
  ]);
  return createLayer({ path, box, operation: { kind: "combine", payload, light: true } }, [
    { view: partials, starts: [0, runs] },
  ]);
}
