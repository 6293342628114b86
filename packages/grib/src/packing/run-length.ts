/**
 * Run-length packing with level values (GRIB 2 template 5.200), as in JMA's radar and nowcast products.
 *
 * A code up to the highest level used is a level, 0 being missing. Larger codes after it are the digits, least
 * significant first, of how often it repeats.
 * @module
 */
import { damaged } from "../errors.ts";
import { signed, unsigned } from "../messages/section.ts";
import { BitReader } from "./bits.ts";
import { allBytes, constantPacking, type Packing } from "./packing.ts";
import { scaled, scalingOf } from "./scaling.ts";

export function runLengthPacking(section: Uint8Array): Packing {
  const bits = unsigned(section, 12);
  const highest = unsigned(section, 13, 2);
  if (highest === 0) return constantPacking(Number.NaN);
  const radix = 2 ** bits - 1 - highest;
  if (bits > 32 || radix < 1) throw damaged(`${highest} levels leave no codes of ${bits} bits for run lengths`);
  const scaling = scalingOf(0, 0, signed(section, 17));
  const levels = [Number.NaN];
  for (let level = 0; level < highest; level++) levels.push(scaled(scaling, unsigned(section, 18 + 2 * level, 2)));
  return {
    unpack(data, values) {
      const reader = new BitReader(allBytes(data));
      let filled = 0;
      let weight = 1;
      while (filled < values.length) {
        reader.require(bits);
        const code = reader.read(bits);
        const isLevel = code <= highest;
        const repeats = isLevel ? 1 : (code - highest - 1) * weight;
        if (!(filled + repeats <= values.length) || (!isLevel && filled === 0)) {
          throw damaged(`its runs do not add up to ${values.length} values`);
        }
        values.fill(isLevel ? levels[code] : values[filled - 1], filled, filled + repeats);
        filled += repeats;
        weight = isLevel ? 1 : weight * radix;
      }
    },
  };
}
