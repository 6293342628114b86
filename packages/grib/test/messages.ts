/**
 * Writes small GRIB messages octet by octet, independently of the encoder, for cases that no encoder at hand makes.
 * @module
 */
import { type GribFile, type OpenGribOptions, openGrib } from "qubeflow/grib";

/** A number is one octet. */
export type Octets = number | Uint8Array | readonly Octets[];

export function join(...parts: Octets[]): Buffer {
  const each = (part: Octets): Uint8Array =>
    typeof part === "number" ? Uint8Array.of(part) : part instanceof Uint8Array ? part : join(...part);
  return Buffer.concat(parts.map(each));
}

/** Sign and magnitude where it is negative. */
export function integer(value: number, size: number): Buffer {
  const bytes = Buffer.from(
    BigInt(Math.abs(value))
      .toString(16)
      .padStart(2 * size, "0"),
    "hex",
  );
  if (value < 0) bytes[0] |= 0x80;
  return bytes;
}

function float(value: number): Buffer {
  return Buffer.from(Float32Array.of(value).buffer).reverse();
}

export function bitsOf(value: number, width: number): string {
  return width === 0 ? "" : value.toString(2).padStart(width, "0");
}

/** A text of zeros and ones, filled up to whole octets. */
export function octetsOf(bits: string): Buffer {
  return Buffer.from((bits.match(/.{1,8}/g) ?? []).map((octet) => Number.parseInt(octet.padEnd(8, "0"), 2)));
}

export function packBits(values: readonly number[], width: number): Buffer {
  return octetsOf(values.map((value) => bitsOf(value, width)).join(""));
}

export function section(number: number, ...parts: Octets[]): Buffer {
  const body = join(number, ...parts);
  return join(integer(body.length + 4, 4), body);
}

export function message(...sections: Octets[]): Buffer {
  const body = join(...sections, Buffer.from("7777"));
  return join(Buffer.from("GRIB"), 0, 0, 0, 2, integer(body.length + 16, 8), body);
}

export const MISSING: Buffer = Buffer.alloc(4, 255);

/** For 2025-01-01 at 12:00. */
export function identification(centre = 98, second = 0): Buffer {
  return section(1, integer(centre, 2), 0, 0, 28, 0, 1, integer(2025, 2), 1, 1, 12, 0, second, 0, 1);
}

/** Rows from 50° north and 0° east, a hundredth of a degree apart unless `step` gives other millionths. */
export function latLon(nx: number, ny = 1, { step = 10_000, template = 0, flags = 0x30 } = {}): Buffer {
  const [first, last] = [
    [50e6, 0],
    [50e6 - (ny - 1) * step, (nx - 1) * step],
  ].map((corner) => corner.map((angle) => integer(angle, 4)));
  const sizes = [integer(nx, 4), integer(ny, 4), integer(0, 4), MISSING];
  const head = [0, integer(nx * ny, 4), 0, 0, integer(template, 2), 6, Buffer.alloc(15, 255)];
  return section(3, head, sizes, first, flags, last, integer(step, 4), integer(step, 4), 0);
}

export interface ProductOptions {
  template?: number;
  /** Category and number. Temperature by default. */
  parameter?: [number, number];
  process?: number;
  /** A time and its unit, by default hours. */
  time?: [number, number?];
  /** Type, scale factor and scaled value of the first surface, then of the second. 500 hPa by default. */
  level?: number[];
  /** Blocks before the generating process, and after the level. */
  before?: Octets;
  after?: Octets;
}

export function product(options: ProductOptions = {}): Buffer {
  const { template = 0, parameter = [0, 0], process = 1, time = [6], level = [100, 0, 50000] } = options;
  const surface = ([type = 255, scale, value]: number[]): Octets =>
    value === undefined ? [type, 255, MISSING] : [type, integer(scale, 1), integer(value, 4)];
  const forecast = [2, 0, process, 0, 0, 0, time[1] ?? 1, integer(time[0], 4)];
  const levels = [surface(level), surface(level.slice(3))];
  return section(4, 0, 0, integer(template, 2), parameter, options.before ?? [], forecast, levels, options.after ?? []);
}

/** The block of a statistic over `length` units of time. */
export function interval(statistic: number, length: number, unit = 1): Octets {
  return [Buffer.alloc(7), 1, integer(0, 4), statistic, 2, unit, integer(length, 4), 255, integer(0, 4)];
}

export interface ScalingOptions {
  reference?: number;
  binary?: number;
  decimal?: number;
}

export function representation(
  template: number,
  count: number,
  bits: number,
  scaling: ScalingOptions = {},
  ...rest: Octets[]
): Buffer {
  const { reference = 0, binary = 0, decimal = 0 } = scaling;
  return section(
    5,
    integer(count, 4),
    integer(template, 2),
    float(reference),
    integer(binary, 2),
    integer(decimal, 2),
    bits,
    0,
    rest,
  );
}

export const NO_BITMAP: Buffer = section(6, 255);

/** Sections 5 to 7 in simple packing. `null` is a missing value. */
export function simple(values: readonly (number | null)[], bits = 8, scaling: ScalingOptions = {}): Buffer[] {
  const present = values.filter((value) => value !== null);
  const flags = values.map((value) => Number(value !== null));
  const bitmap = present.length === values.length ? NO_BITMAP : section(6, 0, packBits(flags, 1));
  return [representation(0, present.length, bits, scaling), bitmap, section(7, packBits(present, bits))];
}

/** A message of one row of values. */
export function field(options: ProductOptions = {}, values: readonly (number | null)[] = [1, 2, 3]): Buffer {
  return message(identification(), latLon(values.length), product(options), simple(values));
}

/** Sections 5 to 7 on one row of `points`. */
export function packed(points: number, ...sections: Octets[]): Buffer {
  return message(identification(), latLon(points), product(), sections);
}

export interface Grib1Options {
  centre?: number;
  /** Octets 10 to 12. */
  level?: Octets;
  /** Octets 18 to 21: the unit, two times and the time range indicator. */
  time?: Octets;
  /** From octet 41 on. */
  local?: Octets;
  shape?: [nx: number, ny: number];
  bitmap?: readonly number[];
  /** The data section from its octet 4 on. By default 1, 2, 3 in simple packing. */
  data?: Octets;
}

/** Temperature for 2025-01-01 at 12:00. */
export function grib1(options: Grib1Options = {}): Buffer {
  const { centre = 98, level = [100, 1, 244], time = [1, 6, 0, 0], shape: [nx, ny] = [3, 1], local, bitmap } = options;
  const sized = (...parts: Octets[]): Buffer => join(integer(join(...parts).length + 3, 3), ...parts);
  const extension = local === undefined ? [] : [Buffer.alloc(12), local];
  const corners = [
    integer(50_000, 3),
    integer(0, 3),
    0x80,
    integer(50_000 - (ny - 1) * 1000, 3),
    integer((nx - 1) * 1000, 3),
  ];
  const body = join(
    sized(2, centre, 1, 255, bitmap ? 0xc0 : 0x80, 11, level, 25, 1, 1, 12, 0, time, 0, 0, 0, 21, 0, 0, 0, extension),
    sized(0, 255, 0, integer(nx, 2), integer(ny, 2), corners, integer(1000, 2), integer(1000, 2), 0, 0, 0, 0, 0),
    bitmap ? sized(-bitmap.length & 7, 0, 0, packBits(bitmap, 1)) : [],
    sized(options.data ?? [0, Buffer.alloc(6), 8, 1, 2, 3]),
    Buffer.from("7777"),
  );
  return join(Buffer.from("GRIB"), integer(body.length + 8, 3), 1, body);
}

/** The values of each field, with `null` where one is missing. */
export async function valuesIn(input: Uint8Array | GribFile, options?: OpenGribOptions): Promise<(number | null)[][]> {
  const { entries } = input instanceof Uint8Array ? await openGrib(input, options) : input;
  const fields = await Promise.all(entries.map((entry) => entry.read({ precision: "float64" })));
  return fields.map(({ values }) => Array.from(values, (value) => (Number.isNaN(value) ? null : value)));
}
