/**
 * JPEG 2000 packing (GRIB 2 template 5.40): the integers of simple packing as a grey image, decoded by OpenJPEG.
 * @module
 */
import { createRequire } from "node:module";
import { messageOf } from "@qubeflow/errors";
import { damaged, unsupported } from "../errors.ts";
import { unsigned } from "../messages/section.ts";
import { allBytes, type Packing } from "./packing.ts";
import { type Scaling, scaled } from "./scaling.ts";

interface Decoder {
  getEncodedBuffer(length: number): Uint8Array;
  decode(): void;
  getDecodedBuffer(): Uint8Array;
  delete(): void;
}

type Library = { J2KDecoder: new () => Decoder };
type Start = (options: Record<"print" | "printErr", (line: string) => void>) => Promise<Library>;

/** The library clamps wider samples to 16 bits, and does not say so. */
const WIDEST = 16;
/** The markers SOC and SIZ, with which a codestream starts. The boxes of a JP2 file may come before. */
const START = Buffer.from("ff4fff51", "hex");
const END = Buffer.from("ffd9", "hex");
const MOST_PADDING = 8;

/** The bits of a sample. The sizes are checked first, since the decoder allocates by them. */
function checkImage(bytes: Buffer, values: number): number {
  const start = bytes.indexOf(START);
  // The decoder takes a stream that is cut short for one of lower quality.
  if (start === -1 || !bytes.includes(END, -END.length - MOST_PADDING))
    throw damaged("its JPEG 2000 image is incomplete");
  const size = bytes.subarray(start);
  const [right, bottom, left, top] = [9, 13, 17, 21].map((octet) => unsigned(size, octet, 4));
  const isOnePlane = unsigned(size, 41, 2) === 1 && unsigned(size, 44, 2) === 0x0101;
  if (!isOnePlane || right < left || (right - left) * (bottom - top) !== values) {
    throw damaged(`its JPEG 2000 image is not one plane of ${values} values`);
  }
  const sample = unsigned(size, 43);
  if (sample & 0x80) throw unsupported("JPEG 2000 packing (template 5.40) of signed samples");
  return sample + 1;
}

export async function loadJpeg2000(): Promise<(scaling: Scaling) => Packing> {
  const start: Start = createRequire(import.meta.url)("@cornerstonejs/codec-openjpeg/decodewasmjs");
  let complaints: string[] = [];
  const print = (line: string): void => void (line.startsWith("[ERROR]") && complaints.push(line.slice(8)));
  const library = await start({ print, printErr: print });
  return (scaling) => ({
    unpack(data, values) {
      const bytes = allBytes(data);
      const bits = checkImage(Buffer.from(bytes.buffer), data.count);
      if (bits > WIDEST) throw unsupported(`JPEG 2000 packing (template 5.40) of ${bits} bits`);
      const decoder = new library.J2KDecoder();
      complaints = [];
      try {
        decoder.getEncodedBuffer(bytes.length).set(bytes);
        decoder.decode();
        if (complaints.length > 0) throw new Error(complaints[0]);
        const { buffer, byteOffset } = decoder.getDecodedBuffer();
        const integers = new (bits > 8 ? Uint16Array : Uint8Array)(buffer as ArrayBuffer, byteOffset, values.length);
        for (let index = 0; index < values.length; index++) values[index] = scaled(scaling, integers[index]);
      } catch (error) {
        throw damaged(`its JPEG 2000 image cannot be decoded (${messageOf(error)})`);
      } finally {
        decoder.delete();
      }
    },
  });
}
