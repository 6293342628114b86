/**
 * Reads section 4 of GRIB 2. Its many templates are made of a few blocks, and each block has a reader here, which
 * starts at octet `at` and returns the block's length.
 * @module
 */
import type { Label } from "@qubeflow/qubed-ts";
import { scaledValue, signed, unsigned } from "../messages/section.ts";
import { labelExponent, type Surface } from "./levels.ts";
import { blockNames } from "./product-templates.ts";

/** Coded numbers under ecCodes' names, for the parameter table. `null` is missing. */
export type Codes = Record<string, number | string | null | undefined | readonly number[]>;

/** Something that narrows the parameter down. It is a key unless the parameter's name already depends on `code`. */
export interface Qualifier {
  readonly key: string;
  readonly label: Label;
  readonly code?: string;
}

export interface TimeRange {
  readonly statistic: number;
  /** Code table 4.11: 1 where the start of the forecast advances, 2 where the forecast time does. */
  readonly increment: number;
  readonly unit: number;
  readonly length: number;
}

export interface Product {
  readonly codes: Codes;
  readonly qualifiers: Qualifier[];
  /** False for a template that is not in the table, of which only the parameter is read. */
  readonly known: boolean;
  /** Where each block lies, for the encoder. */
  readonly spans: { readonly name: string; readonly at: number; readonly length: number }[];
  forecast?: { readonly time: number; readonly unit: number };
  surfaces?: readonly [Surface, Surface];
  ranges?: readonly TimeRange[];
  member?: { readonly number: number; readonly type: number };
  /** Code table 4.7. */
  derived?: number;
  /** Of a reforecast, as yyyymmdd. */
  modelDate?: number;
}

type Block = (section: Uint8Array, at: number, product: Product) => number;

function readScaled(section: Uint8Array, at: number, codes: Codes, name: string): number | undefined {
  codes[`scaleFactorOf${name}`] = section[at - 1] === 255 ? null : signed(section, at);
  const value = scaledValue(section, at);
  codes[`scaledValueOf${name}`] = value === undefined ? null : signed(section, at + 1, 4);
  return value;
}

/** By code table 4.91, whose first five codes are also those of the probabilities' table 4.9. */
function intervalLabel(type: number, first: number | undefined, second: number | undefined): Label | undefined {
  const [lower, upper] = [first ?? second, second ?? first];
  if (lower === undefined || type === 255) return undefined;
  const between = `${lower}..${upper}`;
  const labels = [`<${lower}`, `>${upper}`, between, `>${lower}`, `<${upper}`, `<=${lower}`, `>=${upper}`, between];
  return [...labels, `>=${lower}`, `<=${upper}`, between, lower][type] ?? between;
}

function interval(key: string, typeName: string, firstName: string, secondName: string): Block {
  return (section, at, { codes, qualifiers }) => {
    const type = unsigned(section, at);
    codes[typeName] = type;
    const first = readScaled(section, at + 1, codes, firstName);
    const second = readScaled(section, at + 6, codes, secondName);
    const equals = typeName === "probabilityType" && type === 5;
    const label = intervalLabel(equals ? 11 : type, first, second);
    if (label !== undefined) qualifiers.push({ key, label, code: `scaledValueOf${firstName}` });
    return 11;
  };
}

/** A block of `length` octets that holds one number of interest. */
function numbered(key: string, length: number, offset: number, size: number, code?: string): Block {
  return (section, at, { codes, qualifiers }) => {
    const label = unsigned(section, at + offset, size);
    if (code) codes[code] = label;
    if (label !== 256 ** size - 1) qualifiers.push({ key, label, code });
    return length;
  };
}

function member(size: number): Block {
  return (section, at, product) => {
    product.member = { type: unsigned(section, at), number: unsigned(section, at + 1, size) };
    return 1 + 2 * size;
  };
}

function derived(size: number): Block {
  return (section, at, product) => {
    product.derived = unsigned(section, at);
    return 1 + size;
  };
}

function time(section: Uint8Array, at: number, product: Product, size = 4): number {
  product.forecast = { unit: unsigned(section, at + 3), time: signed(section, at + 4, size) };
  return 4 + size;
}

function surface(section: Uint8Array, at: number): Surface {
  const type = unsigned(section, at);
  return { type, value: scaledValue(section, at + 1, labelExponent(type)) };
}

function timeRange(section: Uint8Array, at: number): TimeRange {
  const length = unsigned(section, at + 3, 4);
  return { statistic: section[at - 1], increment: section[at], unit: section[at + 1], length };
}

const threshold = interval("threshold", "probabilityType", "LowerLimit", "UpperLimit");

const BLOCKS: Readonly<Record<string, Block>> = {
  process(section, at, { codes }) {
    codes.typeOfGeneratingProcess = section[at - 1];
    codes.backgroundProcess = section[at];
    codes.generatingProcessIdentifier = unsigned(section, at + 2);
    return 3;
  },
  observation: () => 2,
  time,
  // Template 4.44 was published with two octets for the time, and is found in both forms.
  shortTime: (section, at, product) =>
    time(section, at, product, section.length - 4 * unsigned(section, 6, 2) > 45 ? 4 : 2),
  level(section, at, product) {
    const { codes } = product;
    product.surfaces = [surface(section, at), surface(section, at + 6)];
    codes.typeOfFirstFixedSurface = section[at - 1];
    codes.scaleFactorOfFirstFixedSurface = section[at] === 255 ? null : signed(section, at + 1);
    codes.scaledValueOfFirstFixedSurface =
      product.surfaces[0].value === undefined ? null : unsigned(section, at + 2, 4);
    codes.typeOfSecondFixedSurface = section[at + 5];
    codes.scaleFactorOfSecondFixedSurface = section[at + 6] === 255 ? null : signed(section, at + 7);
    codes.scaledValueOfSecondFixedSurface =
      product.surfaces[1].value === undefined ? null : unsigned(section, at + 8, 4);
    return 12;
  },
  interval(section, at, product) {
    const ranges: TimeRange[] = [];
    for (let range = at + 12; ranges.length < unsigned(section, at + 7); range += 12) {
      ranges.push(timeRange(section, range));
    }
    product.ranges = ranges;
    return 12 + 12 * ranges.length;
  },
  oneRange(section, at, product) {
    product.ranges = [timeRange(section, at + 4)];
    return 16;
  },
  localInterval(section, at, product) {
    const length = unsigned(section, at + 2, 4);
    product.ranges = [{ statistic: section[at - 1], increment: 1, unit: section[at], length }];
    return 7;
  },
  localTime: numbered("localTimeMethod", 2, 0, 1),
  member: member(1),
  largeMember: member(4),
  untypedMember(section, at, product) {
    product.member = { type: 255, number: unsigned(section, at) };
    return 2;
  },
  derived: derived(1),
  largeDerived: derived(4),
  cluster: numbered("cluster", 32, 0, 1),
  roundCluster: numbered("cluster", 28, 0, 1),
  reforecast(section, at, product) {
    product.modelDate = unsigned(section, at, 2) * 10000 + unsigned(section, at + 2) * 100 + unsigned(section, at + 3);
    return 7;
  },
  probability: (section, at, product) => 2 + threshold(section, at + 2, product),
  largeProbability: (section, at, product) => 7 + threshold(section, at + 7, product),
  percentile(section, at, { qualifiers }) {
    qualifiers.push({ key: "quantile", label: `${unsigned(section, at)}:100` });
    return 1;
  },
  quantile(section, at, { qualifiers }) {
    qualifiers.push({ key: "quantile", label: `${unsigned(section, at + 2, 2)}:${unsigned(section, at, 2)}` });
    return 4;
  },
  categorical: (section, at) => 1 + 12 * unsigned(section, at),
  reference(section, at, { codes }) {
    const parameters = unsigned(section, at + 2);
    codes.typeOfRelationToReferenceDataset = section[at];
    codes.numberOfAdditionalParametersForReferencePeriod = parameters;
    return 15 + 5 * parameters + 6 * unsigned(section, at + 14 + 5 * parameters);
  },
  chemical: numbered("constituent", 2, 0, 2, "constituentType"),
  aerosol(section, at, product) {
    product.codes.constituentType = unsigned(section, at, 2);
    return numbered("constituent", 2, 0, 2, "aerosolType")(section, at, product);
  },
  source: numbered("source", 1, 0, 1, "sourceSinkChemicalPhysicalProcess"),
  release: () => 22,
  distribution(section, at, product) {
    product.codes.typeOfDistributionFunction = unsigned(section, at + 4, 2);
    return numbered("mode", 7 + 5 * unsigned(section, at + 6), 2, 2, "modeNumber")(section, at, product);
  },
  size: interval("size", "typeOfSizeInterval", "FirstSize", "SecondSize"),
  optical: interval("wavelength", "typeOfWavelengthInterval", "FirstWavelength", "SecondWavelength"),
  period: interval("period", "typeOfWavePeriodInterval", "LowerWavePeriodLimit", "UpperWavePeriodLimit"),
  wave(section, at, { qualifiers }) {
    qualifiers.push({ key: "direction", label: unsigned(section, at, 2) });
    qualifiers.push({ key: "frequency", label: unsigned(section, at + 4, 2) });
    return 8;
  },
  partition(section, at, product) {
    const before = 2 + 2 * unsigned(section, at + 1);
    return numbered("partition", before + 2, before, 2)(section, at, product);
  },
  tile(section, at, { qualifiers }) {
    qualifiers.push({ key: "tile", label: unsigned(section, at + 3) });
    qualifiers.push({ key: "tileattribute", label: unsigned(section, at + 5) });
    return 6;
  },
  anyTile(section, at, { qualifiers }) {
    const attributes = section.subarray(at + 5, at + 5 + unsigned(section, at + 5));
    qualifiers.push({ key: "tile", label: unsigned(section, at + 1, 2) });
    if (attributes.length > 0) qualifiers.push({ key: "tileattribute", label: attributes.join("+") });
    // Two counts and a UUID follow.
    return 24 + attributes.length;
  },
  pattern: numbered("pattern", 18, 0, 2, "randomFieldNumber"),
  postproc(section, at, { codes }) {
    codes.inputProcessIdentifier = unsigned(section, at, 2);
    codes.inputOriginatingCentre = unsigned(section, at + 2, 2);
    codes.typeOfPostProcessing = unsigned(section, at + 4);
    return 5;
  },
  bands(section, at, { codes, qualifiers }) {
    const bands = unsigned(section, at);
    if (bands === 0) return 1;
    codes.satelliteSeries = unsigned(section, at + 1, 2);
    codes.satelliteNumber = unsigned(section, at + 3, 2);
    codes.instrumentType = unsigned(section, at + 5, 2);
    const label = readScaled(section, at + 7, codes, "CentralWaveNumber");
    if (label !== undefined) qualifiers.push({ key: "wavenumber", label, code: "scaledValueOfCentralWaveNumber" });
    return 1 + 11 * bands;
  },
};

/** Adds what the section says to `codes`. */
export function readProduct(section: Uint8Array, codes: Codes): Product {
  const template = unsigned(section, 8, 2);
  const blocks = blockNames(template);
  codes.productDefinitionTemplateNumber = template;
  codes.parameterCategory = section[9];
  codes.parameterNumber = section[10];
  const product: Product = { codes, qualifiers: [], known: blocks !== undefined, spans: [] };
  let at = 12;
  for (const name of blocks ?? []) {
    const length = BLOCKS[name](section, at, product);
    product.spans.push({ name, at, length });
    at += length;
  }
  return product;
}
