/**
 * PNG packing (GRIB 2 template 5.41): the integers of simple packing as the pixels of an image. Those of 24 and
 * 32 bits are spread over the channels of a colour image, the most significant first.
 * @module
 */
import { inflateSync } from "node:zlib";
import { messageOf } from "@qubeflow/errors";
import { decode } from "fast-png";
import { damaged, unsupported } from "../errors.ts";
import { text, unsigned } from "../messages/section.ts";
import { BitReader } from "./bits.ts";
import { allBytes, type Packing } from "./packing.ts";
import { type Scaling, scaled } from "./scaling.ts";

/** The signature and the header chunk. */
const HEAD_BYTES = 33;
/** A chunk's length, type and checksum. */
const CHUNK_FRAME = 12;
/** By colour type. */
const CHANNELS = [1, 0, 3, 1, 2, 0, 4];

function chunksOfType(bytes: Uint8Array, type: string): Uint8Array[] {
  const chunks: Uint8Array[] = [];
  for (let at = HEAD_BYTES; at + CHUNK_FRAME <= bytes.length; ) {
    const end = at + CHUNK_FRAME + unsigned(bytes, at + 1, 4);
    if (text(bytes, at + 5, 4) === type) chunks.push(bytes.subarray(at, end));
    at = end;
  }
  return chunks;
}

/**
 * fast-png inflates without limit, makes up zeros where the last row is short, and garbles interlaced pixels of under
 * 8 bits. So it gets only the chunks that hold pixels, once those are known to inflate to the image's size.
 */
function decodeImage(bytes: Uint8Array, width: number, height: number): ReturnType<typeof decode> {
  const [depth, colorType, interlaced] = [25, 26, 29].map((octet) => unsigned(bytes, octet));
  if (interlaced) throw unsupported("PNG packing (template 5.41) that is interlaced");
  const maxOutputLength = height * (1 + Math.ceil((width * Math.min(depth, 16) * (CHANNELS[colorType] ?? 0)) / 8));
  const pixels = chunksOfType(bytes, "IDAT");
  try {
    const { length } = inflateSync(Buffer.concat(pixels.map((chunk) => chunk.subarray(8, -4))), { maxOutputLength });
    if (length < maxOutputLength) throw new Error(`it has ${length} of its ${maxOutputLength} bytes`);
    const chunks = [bytes.subarray(0, HEAD_BYTES), ...pixels, ...chunksOfType(bytes, "IEND")];
    return decode(Buffer.concat(chunks), { checkCrc: true });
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
      const { data: pixels, depth, channels } = decodeImage(bytes, width, height);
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
