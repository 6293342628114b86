/**
 * PNG packing (GRIB 2 template 5.41): the integers of simple packing as the pixels of an image. Those of 24 and
 * 32 bits are spread over the channels of a colour image, the most significant first.
 * @module
 */
import { messageOf } from "@qubeflow/errors";
import { decode } from "fast-png";
import { damaged } from "../errors.ts";
import { unsigned } from "../messages/section.ts";
import { BitReader } from "./bits.ts";
import { allBytes, type Packing } from "./packing.ts";
import { type Scaling, scaled } from "./scaling.ts";

function decodeImage(bytes: Uint8Array): ReturnType<typeof decode> {
  try {
    return decode(bytes, { checkCrc: true });
  } catch (error) {
    throw damaged(`its PNG image cannot be decoded (${messageOf(error)})`);
  }
}

export function pngPacking(scaling: Scaling): Packing {
  return {
    unpack(data, values) {
      const bytes = allBytes(data);
      // The size is checked before the decoder allocates by it.
      const [width, height] = [unsigned(bytes, 17, 4), unsigned(bytes, 21, 4)];
      if (width * height !== data.count) {
        throw damaged(`its PNG image has ${width} × ${height} pixels for ${data.count} values`);
      }
      const { data: pixels, depth, channels } = decodeImage(bytes);
      if (depth < 8) {
        const reader = new BitReader(pixels as Uint8Array);
        for (let index = 0; index < values.length; index++) {
          if (index % width === 0) reader.align();
          values[index] = scaled(scaling, reader.read(depth));
        }
        return;
      }
      const radix = 2 ** depth;
      for (let index = 0, at = 0; index < values.length; index++) {
        let integer = 0;
        for (let channel = 0; channel < channels; channel++) integer = integer * radix + pixels[at++];
        values[index] = scaled(scaling, integer);
      }
    },
  };
}
