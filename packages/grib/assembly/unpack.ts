// The kernels behind src/packing/kernel.ts, which lays out the memory. Every kernel may read and write
// up to 64 bytes past the end of its arrays, so that none needs a scalar tail.
export { decodeInterval, reconstruct, startCcsds } from "./unpack/ccsds";
export { scale, scaleDirectly, scalePairsDirectly } from "./unpack/scale";
export { widen } from "./unpack/widen";

export function firstFreeByte(): usize {
  return (__heap_base + 63) & ~63;
}
