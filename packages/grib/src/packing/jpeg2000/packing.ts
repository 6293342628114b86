/**
 * JPEG 2000 packing (GRIB 2 template 5.40): the integers of simple packing as a grey image.
 * OpenJPEG decodes what its build on npm can, and `deep.ts` the rest.
 * @module
 */
import { createRequire } from "node:module";
import { messageOf } from "@qubeflow/errors";
import { damaged } from "../../errors.ts";
import { allBytes, type Packing } from "../packing.ts";
import { type Scaling, scaled } from "../scaling.ts";
import { type Image, readImage } from "./codestream.ts";
import { decodeDeepImage } from "./deep.ts";

interface Decoder {
  getEncodedBuffer(length: number): Uint8Array;
  decode(): void;
  getDecodedBuffer(): Uint8Array;
  delete(): void;
}

type Start = (
  options: Record<"print" | "printErr", (line: string) => void>,
) => Promise<{ J2KDecoder: new () => Decoder }>;

/**
 * That build clamps samples to 16 bits, and keeps an image's sides in 16 bits too. A field with a bitmap is stored as
 * one row, which is often longer.
 */
function suitsOpenJpeg({ bits, width, height }: Image): boolean {
  return bits <= 16 && Math.max(width, height) < 2 ** 16;
}

async function loadOpenJpeg(): Promise<(bytes: Uint8Array, bits: number, count: number) => Uint8Array | Uint16Array> {
  const start: Start = createRequire(import.meta.url)("@cornerstonejs/codec-openjpeg/decodewasmjs");
  // The library reports a failure only by printing it.
  let complaint: string | undefined;
  const print = (line: string): void => {
    if (line.startsWith("[ERROR] ")) complaint ??= line.slice("[ERROR] ".length);
  };
  const { J2KDecoder } = await start({ print, printErr: print });
  return (bytes, bits, count) => {
    const decoder = new J2KDecoder();
    complaint = undefined;
    try {
      decoder.getEncodedBuffer(bytes.length).set(bytes);
      decoder.decode();
      if (complaint !== undefined) throw new Error(complaint);
      const { buffer } = decoder.getDecodedBuffer().slice();
      return new (bits > 8 ? Uint16Array : Uint8Array)(buffer, 0, count);
    } catch (error) {
      throw damaged(`its JPEG 2000 image cannot be decoded (${messageOf(error)})`);
    } finally {
      decoder.delete();
    }
  };
}

export async function loadJpeg2000(): Promise<(scaling: Scaling) => Packing> {
  const decode = await loadOpenJpeg();
  return (scaling) => ({
    unpack(data, values) {
      const bytes = allBytes(data);
      const image = readImage(Buffer.from(bytes.buffer), data.count);
      const integers = suitsOpenJpeg(image) ? decode(bytes, image.bits, data.count) : decodeDeepImage(image);
      for (let index = 0; index < values.length; index++) values[index] = scaled(scaling, integers[index]);
    },
  });
}
