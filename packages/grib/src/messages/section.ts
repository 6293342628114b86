/**
 * Reads the numbers of a GRIB section. Octets count from 1, as in the WMO tables (FM 92).
 * Negative integers are sign-and-magnitude, so `DataView` would misread them.
 * @module
 */
import { damaged } from "../errors.ts";

export function unsigned(section: Uint8Array, octet: number, size = 1): number {
  const end = octet - 1 + size;
  if (end > section.length) throw damaged(`a section of ${section.length} octets is too short for its template`);
  let value = 0;
  for (let at = octet - 1; at < end; at++) value = value * 256 + section[at];
  return value;
}

/** Of up to four octets. */
export function signed(section: Uint8Array, octet: number, size = 1): number {
  const value = unsigned(section, octet, size);
  const sign = size === 4 ? 0x80000000 : 1 << (8 * size - 1);
  return value < sign ? value : sign - value;
}

const scratch = new DataView(new ArrayBuffer(4));

export function ieeeFloat(section: Uint8Array, octet: number): number {
  scratch.setUint32(0, unsigned(section, octet, 4));
  return scratch.getFloat32(0);
}

/** The hexadecimal floating point of GRIB 1: a sign, a power of 16 in excess of 64, and a fraction of 24 bits. */
export function ibmFloat(section: Uint8Array, octet: number): number {
  const first = unsigned(section, octet);
  const size = unsigned(section, octet + 1, 3) * 16 ** ((first & 0x7f) - 70);
  return first & 0x80 ? 0 - size : size;
}

/** Exact up to 10^22, which `**` does not promise. */
export function powerOfTen(exponent: number): number {
  return exponent <= 9 ? 10 ** exponent : Number(`1e${exponent}`);
}

/** A scale factor of one octet and then a scaled value of four, times 10^`shift`. Undefined where it is missing. */
export function scaledValue(section: Uint8Array, octet: number, shift = 0): number | undefined {
  if (unsigned(section, octet + 1, 4) === 0xffffffff) return undefined;
  const exponent = shift - (section[octet - 1] === 255 ? 0 : signed(section, octet));
  const value = signed(section, octet + 1, 4);
  // By division, since 10^-n is not exact and a label must not end in 0000001.
  return exponent < 0 ? value / powerOfTen(-exponent) : value * powerOfTen(exponent);
}

export function text(section: Uint8Array, octet: number, size: number): string {
  let result = "";
  for (let at = octet; at < octet + size; at++) {
    const code = unsigned(section, at);
    if (code > 32 && code < 127) result += String.fromCharCode(code);
  }
  return result;
}
