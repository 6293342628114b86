/**
 * The headers of a JPEG 2000 codestream (ITU-T T.800, annex A). Octets count from each segment's marker.
 * @module
 */
import { damaged, unsupported } from "../../errors.ts";
import { unsigned } from "../../messages/section.ts";

export interface Image {
  /** From the marker SIZ on. */
  readonly stream: Uint8Array;
  readonly width: number;
  readonly height: number;
  readonly bits: number;
}

/** How the one tile of an image is coded. Sizes are powers of two, given by their exponents. */
export interface Coding {
  readonly levels: number;
  readonly layers: number;
  /** The order of the packets: 0 by layer, 1 by resolution and then layer, 2 by resolution and then precinct. */
  readonly progression: number;
  readonly blockSize: readonly [number, number];
  /** For each resolution. */
  readonly precinctSizes: readonly (readonly [number, number])[];
  /** The bit planes of each band. */
  readonly planes: readonly number[];
  readonly packets: Uint8Array;
}

/** The markers SOC and SIZ, with which a codestream starts. The boxes of a JP2 file may come before. */
const START = Buffer.from("ff4fff51", "hex");
const END = Buffer.from("ffd9", "hex");
const MOST_PADDING = 8;

const CODING_STYLE = 0xff52;
const QUANTIZATION = 0xff5c;
/** JasPer repeats the quantization for the one component, whose number comes first. */
const COMPONENT_QUANTIZATION = 0xff5d;
const TILE_PART = 0xff90;
const DATA = 0xff93;
/** The image's size, tables of lengths, and comments. */
const NOT_NEEDED = [0xff51, 0xff55, 0xff57, 0xff58, 0xff63, 0xff64];
/** Coefficients are held doubled, in 32 bits with a sign. */
const MOST_PLANES = 30;

/** Makes sure that the image holds just the field's values, before a decoder allocates by its size. */
export function readImage(bytes: Buffer, values: number): Image {
  const start = bytes.indexOf(START);
  // A decoder takes a stream that is cut short for one of lower quality.
  if (start === -1 || !bytes.includes(END, -END.length - MOST_PADDING))
    throw damaged("its JPEG 2000 image is incomplete");
  const stream = bytes.subarray(start + 2, bytes.lastIndexOf(END));
  const [right, bottom, left, top] = [7, 11, 15, 19].map((octet) => unsigned(stream, octet, 4));
  const isOnePlane = unsigned(stream, 39, 2) === 1 && unsigned(stream, 42, 2) === 0x0101;
  if (!isOnePlane || right < left || (right - left) * (bottom - top) !== values) {
    throw damaged(`its JPEG 2000 image is not one plane of ${values} values`);
  }
  const sample = unsigned(stream, 41);
  if (sample & 0x80) throw unsupported("JPEG 2000 packing (template 5.40) of signed samples");
  return { stream, width: right - left, height: bottom - top, bits: sample + 1 };
}

/** Accepts what JasPer and OpenJPEG write by default, as GRIB encoders use them, and refuses the rest by name. */
export function readCoding({ stream, width, height, bits }: Image): Coding {
  const refuse = (feature: string): Error =>
    unsupported(`JPEG 2000 packing (template 5.40) of ${width} × ${height} samples of ${bits} bits with ${feature}`);
  const hasOffset = [15, 19, 31, 35].some((octet) => unsigned(stream, octet, 4) > 0);
  if (hasOffset || unsigned(stream, 23, 4) < width || unsigned(stream, 27, 4) < height)
    throw refuse("tiles or offsets");
  const segments = new Map<number, Uint8Array>();
  const parts: Uint8Array[] = [];
  for (let at = 0, partEnd = 0; at < stream.length; ) {
    const marker = unsigned(stream, at + 1, 2);
    const end = marker === DATA ? partEnd : at + 2 + unsigned(stream, at + 3, 2);
    if (end < at + 2 || end > stream.length) throw damaged("a segment runs past the end of its JPEG 2000 image");
    if (marker === DATA) parts.push(stream.subarray(at + 2, end));
    else if (marker === TILE_PART) partEnd = at + (unsigned(stream, at + 7, 4) || stream.length - at);
    else if (marker === CODING_STYLE || marker === QUANTIZATION) segments.set(marker, stream.subarray(at, end));
    else if (marker === COMPONENT_QUANTIZATION) segments.set(marker, stream.subarray(at + 1, end));
    else if (!NOT_NEEDED.includes(marker)) throw refuse(`the marker ${marker.toString(16)}`);
    at = end;
  }

  const style = segments.get(CODING_STYLE);
  const quantization = segments.get(COMPONENT_QUANTIZATION) ?? segments.get(QUANTIZATION);
  if (!style || !quantization) throw damaged("its JPEG 2000 image does not say how it is coded");
  if (unsigned(style, 14) !== 1 || unsigned(quantization, 5) & 0x1f) throw refuse("the irreversible wavelet");
  if (style[4] > 1 || style[5] > 2 || style[12] !== 0) throw refuse("unusual packets or coding passes");
  const levels = style[9];
  const guardBits = quantization[4] >> 5;
  const planes = Array.from(
    { length: 3 * levels + 1 },
    (_, band) => guardBits + (unsigned(quantization, 6 + band) >> 3) - 1,
  );
  if (Math.max(...planes) > MOST_PLANES) throw refuse(`more than ${MOST_PLANES} bit planes`);
  const precinctSizes = Array.from({ length: levels + 1 }, (_, resolution): [number, number] => {
    const both = style[4] === 1 ? unsigned(style, 15 + resolution) : 0xff;
    return [both & 15, both >> 4];
  });
  if (levels > 32 || style[10] + style[11] > 8) throw damaged("its JPEG 2000 image has impossible sizes");
  if (precinctSizes.flat().some((size) => size < 4)) throw refuse("precincts of under 16 samples");
  const [layers, progression] = [unsigned(style, 7, 2), style[5]];
  const blockSize = [style[10] + 2, style[11] + 2] as const;
  return { levels, layers, progression, blockSize, precinctSizes, planes, packets: Buffer.concat(parts) };
}
