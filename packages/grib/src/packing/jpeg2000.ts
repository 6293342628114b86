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

const WIDEST = 16;

export async function loadJpeg2000(): Promise<(scaling: Scaling) => Packing> {
  const start: Start = createRequire(import.meta.url)("@cornerstonejs/codec-openjpeg/decodewasmjs");
  let complaints: string[] = [];
  const print = (line: string): void => void (line.startsWith("[ERROR]") && complaints.push(line.slice(8)));
  const library = await start({ print, printErr: print });
  return (scaling) => ({
    unpack(data, values) {
      const bytes = allBytes(data);
      const bits = (unsigned(bytes, 43) & 0x7f) + 1;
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
