/**
 * The data representation templates of GRIB 2 (section 5, code table 5.0).
 * @module
 */
import { unsupported } from "../errors.ts";
import { codeTable } from "../keys/code-tables.ts";
import { ieeeFloat, signed, unsigned } from "../messages/section.ts";
import { ccsdsPacking } from "./ccsds.ts";
import { complexPacking } from "./complex.ts";
import { floatReader, floatSize, ieeePacking } from "./ieee.ts";
import { constantPacking, type Packing, type PackingSummary } from "./packing.ts";
import { runLengthPacking } from "./run-length.ts";
import { type Scaling, scalingOf } from "./scaling.ts";
import { grib2SecondOrderPacking } from "./second-order.ts";
import { simplePacking } from "./simple.ts";
import { spectralComplexPacking, spectralSimplePacking } from "./spectral.ts";

const nameOf = codeTable(`
  0:grid_simple 1:grid_simple_matrix 2:grid_complex 3:grid_complex_spatial_differencing 4:grid_ieee 40:grid_jpeg
  41:grid_png 42:grid_ccsds 50:spectral_simple 51:spectral_complex 53:bifourier_complex
  61:grid_simple_log_preprocessing 200:grid_run_length 40000:grid_jpeg 40010:grid_png 50001:grid_second_order
  50002:grid_second_order
`);

type ImagePacking = (scaling: Scaling) => Packing;

const IMAGE_LOADERS: Readonly<Record<string, () => Promise<ImagePacking>>> = {
  grid_jpeg: async () => (await import("./jpeg2000/packing.ts")).loadJpeg2000(),
  grid_png: async () => (await import("./png.ts")).pngPacking,
};
const imagePackings = new Map<string, ImagePacking>();
const loading = new Map<string, Promise<unknown> | undefined>();

/** Image decoders are large, and loaded for the first field that needs them. Undefined if there is nothing to wait for. */
export function loadDecoder(packing: string): Promise<unknown> | undefined {
  if (imagePackings.has(packing)) return undefined;
  if (!loading.has(packing))
    loading.set(
      packing,
      IMAGE_LOADERS[packing]?.().then((loaded) => imagePackings.set(packing, loaded)),
    );
  return loading.get(packing);
}

/** Never throws, so that a field in any packing can be listed. */
export function summariseGrib2Packing(section: Uint8Array): PackingSummary {
  const template = unsigned(section, 10, 2);
  const name = nameOf(template);
  if (typeof name === "number") return { packing: `template_5.${template}`, bitsPerValue: 0 };
  return {
    packing: name,
    bitsPerValue: (template === 4 ? 16 << section[11] : section[template === 200 ? 11 : 19]) ?? 0,
  };
}

/** Whether every second row is stored backwards. */
export function grib2Snakes(section: Uint8Array): boolean {
  return unsigned(section, 10, 2) === 50002 && (unsigned(section, 32) & 0x80) !== 0;
}

/** Template 5.61 packs log(value + offset). */
function withLogarithm(packing: Packing, offset: number): Packing {
  return {
    unpack(data, values) {
      const logarithms = new Float64Array(values.length);
      packing.unpack(data, logarithms);
      values.set(logarithms.map((logarithm) => Math.exp(logarithm) - offset));
    },
  };
}

/** `loadDecoder` must have finished. */
export function grib2Packing(section: Uint8Array): Packing {
  const template = unsigned(section, 10, 2);
  const name = nameOf(template);
  if (template === 4) return ieeePacking(unsigned(section, 12));
  if (template === 200) return runLengthPacking(section);
  if (typeof name === "number" || template === 53 || (template === 1 && unsigned(section, 21) !== 0)) {
    throw unsupported(`data representation template 5.${template}`);
  }
  const scaling = scalingOf(ieeeFloat(section, 12), signed(section, 16, 2), signed(section, 18, 2));
  const bits = unsigned(section, 20);
  switch (template) {
    case 2:
    case 3:
      return complexPacking(section, bits, scaling);
    case 50:
      return spectralSimplePacking(ieeeFloat(section, 21), simplePacking(bits, scaling));
    case 51: {
      const size = floatSize(unsigned(section, 35));
      return spectralComplexPacking({
        bits,
        scaling,
        power: signed(section, 21, 4) / 1e6,
        subset: [25, 27, 29].map((octet) => unsigned(section, octet, 2)),
        floatSize: size,
        floatsIn: (bytes) => floatReader(bytes, size),
        flattensLastFloats: false,
      });
    }
    case 61:
      return withLogarithm(simplePacking(bits, scaling), ieeeFloat(section, 21));
  }
  if (bits === 0) return constantPacking(scaling.reference);
  if (template === 42) return ccsdsPacking(section, bits, scaling);
  if (name === "grid_second_order") return grib2SecondOrderPacking(section, scaling);
  if (name in IMAGE_LOADERS) return (imagePackings.get(name) as ImagePacking)(scaling);
  return simplePacking(bits, scaling);
}
