/**
 * The sections that hold the values: 5 to 7 of GRIB 2, and the bit map and binary data sections of GRIB 1.
 * Their pieces may be views of the kernel's memory, and last until the next field is packed.
 * @module
 */
import type { Field } from "@qubeflow/fields";
import { LEAST_COMPLEX_VALUES, packComplex } from "./complex.ts";
import { Samples, type Scaling } from "./kernel.ts";
import type { Packing } from "./options.ts";
import { scalingFor } from "./scaling.ts";
import { cannotEncode, needsEdition2, SectionWriter, totalLength } from "./section-writer.ts";
import { splitSpectrum } from "./spectral.ts";

/** Unsigned samples, three octets for 17 to 24 bits, highest octet first, with the predictor; block; interval. */
const CCSDS_PARAMETERS = [0x0e, 32, 0, 128];

function bigEndianFloats(floats: ArrayLike<number>, bits: number): Uint8Array {
  const bytes = Buffer.from((bits === 32 ? new Float32Array(floats) : new Float64Array(floats)).buffer);
  return bits === 32 ? bytes.swap32() : bytes.swap64();
}

function wholeSpectrum({ values }: Field): Float32Array | Float64Array {
  if (!values.every(Number.isFinite)) throw cannotEncode("Spherical harmonics cannot have missing or infinite values.");
  return values;
}

function representation(count: number, template: number, scaling?: Scaling): SectionWriter {
  const section = new SectionWriter(5).unsigned(count, 4).unsigned(template, 2);
  return scaling
    ? section.ieeeFloat(scaling.reference).signed(scaling.binaryScale, 2).signed(scaling.decimalScale, 2)
    : section;
}

function grib2Spectrum(field: Field, truncation: number, packing: Packing): [SectionWriter, ...Uint8Array[]] {
  const values = wholeSpectrum(field);
  if (packing.name === "simple") {
    const samples = new Samples(values.subarray(1));
    const scaling = scalingFor(samples, packing.precision, 2);
    return [
      representation(values.length, 50, scaling).octets(scaling.bits).ieeeFloat(values[0]),
      samples.packed(scaling),
    ];
  }
  const { subset, power, floats, flattened } = splitSpectrum(values, truncation, 2);
  const samples = new Samples(flattened);
  const scaling = scalingFor(samples, packing.precision, 2);
  const bits = scaling.bits || 1;
  const section = representation(values.length, 51, scaling)
    .octets(bits)
    .signed(Math.round(power * 1e6), 4);
  section.unsigned(subset, 2).unsigned(subset, 2).unsigned(subset, 2).unsigned(floats.length, 4).octets(1);
  return [section, bigEndianFloats(floats, 32), samples.packed({ ...scaling, bits })];
}

function grib2Points(samples: Samples, { name, precision }: Packing): [SectionWriter, ...Uint8Array[]] {
  const { count } = samples;
  if (name === "ieee" && "bits" in precision && count > 0) {
    return [representation(count, 4).octets(precision.bits / 32), bigEndianFloats(samples.floats, precision.bits)];
  }
  const scaling = scalingFor(samples, precision, 2);
  const { bits } = scaling;
  if (name === "ccsds" && bits > 0) {
    return [representation(count, 42, scaling).octets(bits, 0, ...CCSDS_PARAMETERS), samples.compressed(scaling)];
  }
  if (name === "complex" && bits > 0 && count >= LEAST_COMPLEX_VALUES) {
    const { description, data } = packComplex(samples, samples.integers(scaling), bits);
    return [representation(count, 3, scaling).bytes(description), ...data];
  }
  return [representation(count, 0, scaling).octets(bits, 0), samples.packed(scaling)];
}

export function grib2Data(field: Field, packing: Packing): Uint8Array[] {
  const { definition } = field.grid;
  const samples = definition.kind === "sh" ? undefined : new Samples(field.values);
  const [description, ...data] =
    definition.kind === "sh"
      ? grib2Spectrum(field, definition.truncation, packing)
      : grib2Points(samples as Samples, packing);
  const bitmap = samples?.bitmap ? [samples.bitmap] : [];
  return [
    description.finish(),
    new SectionWriter(6).octets(bitmap.length > 0 ? 0 : 255).finish(totalLength(bitmap)),
    ...bitmap,
    new SectionWriter(7).finish(totalLength(data)),
    ...data,
  ];
}

export interface Grib1Data {
  readonly decimalScale: number;
  /** Empty if no value is missing. */
  readonly bitmap: Uint8Array[];
  /** The first piece starts with the section's length, which a large message replaces. */
  readonly data: Uint8Array[];
}

/** A section of GRIB 1 has an even length, and its fourth octet ends with the number of bits left unused. */
function padded(flags: number, header: Uint8Array, data: Uint8Array, usedBits: number): Uint8Array[] {
  const padding = new Uint8Array((header.length + data.length) % 2);
  const following = data.length + padding.length;
  const section = new SectionWriter().octets(flags | (8 * following - usedBits)).bytes(header);
  return [section.finish(following), data, padding];
}

function grib1Header(
  { binaryScale, reference }: Pick<Scaling, "binaryScale" | "reference">,
  bits: number,
): SectionWriter {
  return new SectionWriter().signed(binaryScale, 2).ibmFloat(reference).octets(bits);
}

function grib1Spectrum(field: Field, truncation: number, packing: Packing): Grib1Data {
  const values = wholeSpectrum(field);
  const parts = packing.name === "complex" ? splitSpectrum(values, truncation, 1) : undefined;
  const samples = new Samples(parts?.flattened ?? values.subarray(1));
  const scaling = scalingFor(samples, packing.precision, 1);
  const bits = scaling.bits || 1;
  const header = grib1Header(scaling, bits);
  if (parts) {
    const { subset, power, floats } = parts;
    header
      .unsigned(19 + 4 * floats.length, 2)
      .signed(Math.round(power * 1000), 2)
      .octets(subset, subset, subset);
  }
  for (const float of parts?.floats ?? [values[0]]) header.ibmFloat(float);
  const data = padded(parts ? 0xc0 : 0x80, header.body(), samples.packed({ ...scaling, bits }), bits * samples.count);
  return { decimalScale: scaling.decimalScale, bitmap: [], data };
}

export function grib1Data(field: Field, packing: Packing): Grib1Data {
  const { definition, size } = field.grid;
  if (definition.kind === "sh") return grib1Spectrum(field, definition.truncation, packing);
  const { name, precision } = packing;
  if (name === "ccsds" || name === "complex") throw needsEdition2(`${name} packing`);
  const samples = new Samples(field.values);
  if (samples.bitmap && samples.bitmap.length > 0xfffff0) throw needsEdition2(`missing values among ${size} points`);
  const bitmap = samples.bitmap ? padded(0, new Uint8Array(2), samples.bitmap, size) : [];
  if (name === "ieee" && "bits" in precision && samples.count > 0) {
    // ECMWF's extension of the edition.
    const header = grib1Header({ binaryScale: 0, reference: 0 }, precision.bits).octets(precision.bits / 32);
    const floats = bigEndianFloats(samples.floats, precision.bits);
    return { decimalScale: 0, bitmap, data: padded(0x30, header.body(), floats, 8 * floats.length) };
  }
  const scaling = scalingFor(samples, precision, 1);
  const { bits, decimalScale } = scaling;
  const data = padded(0, grib1Header(scaling, bits).body(), samples.packed(scaling), bits * samples.count);
  return { decimalScale, bitmap, data };
}
