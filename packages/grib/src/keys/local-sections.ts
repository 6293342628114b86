/**
 * The MARS keys in ECMWF's local sections of both editions, and in those of Destination Earth.
 * @module
 */
import { text, unsigned } from "../messages/section.ts";
import * as tables from "./code-tables.ts";
import type { Keys } from "./description.ts";

/** What a local section adds to a field. */
export interface Labelling {
  /** Which archive and experiment: `class`, `stream`, `type` and the like. */
  readonly archive: Keys;
  /** By MARS key, or by ecCodes' name for `total`, `referenceDate` and `verifyingMonth`. */
  readonly numbers: Readonly<Record<string, number>>;
}

export const ECMWF = 98;

/** Each item is a name and its size in octets. `_` is skipped. */
const GRIB1_DEFINITIONS: Readonly<Record<number, string>> = {
  1: "number:1 total:1",
  2: "number:1",
  4: "number:1 _:2 system:1 method:1",
  5: "number:1 total:1",
  7: "iteration:1 _:2 diagnostic:1",
  9: "number:2",
  12: "number:2 system:2 method:2 verifyingMonth:4 _:1 fcmonth:2 _:2 indexingDate:4 indexingTime:2",
  13: "number:1 _:1 direction:1 frequency:1 _:11 system:2 method:2 referenceDate:4",
  14: "number:1 _:1 channel:1",
  15: "number:2 system:2 method:2",
  16: "number:2 system:2 method:2 verifyingMonth:4 _:1 fcmonth:2",
  17: "number:1",
  18: "number:1",
  19: "number:1 total:1",
  20: "iteration:1",
  21: "number:2",
  23: "number:2 system:2 method:2 verifyingMonth:4 _:1 fcmonth:2 referenceDate:4",
  24: "ident:2 instrument:2 channel:2",
  25: "number:1",
  26: "number:1 total:1 referenceDate:4",
  27: "number:1 total:1 _:11 referenceDate:4",
  28: "number:1 total:1",
  30: "number:1 total:1 _:11 referenceDate:4",
  31: "number:1 total:1 fcmonth:2",
  32: "number:1",
  36: "number:1 total:1 anoffset:2",
  37: "number:1 _:1 channel:1",
  38: "iteration:1 _:1 anoffset:2",
  39: "number:1 _:2 anoffset:2",
  40: "number:1",
  49: "number:1 _:2 anoffset:2",
  50: "number:1",
};

const CLIMATE_RUN = 43;
const GRIB2_DEFINITIONS: Readonly<Record<number, string>> = {
  12: "system:2 method:2 indexingDate:4 indexingTime:2",
  14: "channel:4",
  15: "system:2 method:2",
  16: "system:2 method:2",
  20: "iteration:1",
  21: "number:2",
  24: "ident:2 instrument:2 channel:2",
  25: "number:1",
  26: "referenceDate:4",
  30: "_:8 referenceDate:4",
  36: "anoffset:2",
  37: "channel:4 _:1 anoffset:2",
  38: "iteration:1 _:1 anoffset:2",
  39: "number:1 _:2 anoffset:2",
};

/** Reads as far as the section goes: producers leave the end of a definition off. */
function readNumbers(section: Uint8Array, start: number, definition = ""): Record<string, number> {
  const numbers: Record<string, number> = {};
  let at = start;
  for (const item of definition === "" ? [] : definition.split(" ")) {
    const [name, digits] = item.split(":");
    const size = Number(digits);
    if (at + size - 1 > section.length) break;
    const value = name === "_" ? undefined : unsigned(section, at, size);
    if (value !== undefined && (size === 1 || value !== 256 ** size - 1)) numbers[name] = value;
    at += size;
  }
  return numbers;
}

/** Class and type take `size` octets each. */
function readArchive(section: Uint8Array, at: number, size: number): Keys {
  const archive: Keys = { class: tables.marsClass(unsigned(section, at, size)) };
  const expver = text(section, at + 2 * size + 2, 4);
  if (expver !== "") archive.expver = expver;
  archive.stream = tables.marsStream(unsigned(section, at + 2 * size, 2));
  archive.type = tables.marsType(unsigned(section, at + size, size));
  return archive;
}

function readClimateRun(section: Uint8Array, at: number): Keys {
  return {
    activity: tables.destineActivity(unsigned(section, at, 2)),
    experiment: tables.destineExperiment(unsigned(section, at + 2, 2)),
    generation: unsigned(section, at + 4),
    model: tables.destineModel(unsigned(section, at + 5, 2)),
    realization: unsigned(section, at + 7),
    resolution: tables.destineResolution(unsigned(section, at + 8, 2)),
  };
}

export function grib1Labelling(product: Uint8Array): Labelling | undefined {
  if (product.length < 49 || (product[4] !== ECMWF && product[25] !== ECMWF) || product[40] === 0) return undefined;
  const archive = readArchive(product, 42, 1);
  archive.domain = "g";
  return { archive, numbers: readNumbers(product, 50, GRIB1_DEFINITIONS[product[40]]) };
}

const DESTINE_STATUS = 12;
/** By the code of a data set, the octets that it has after that code: for a climate run, and for a region. */
const DESTINE_PART_LENGTHS: Readonly<Record<number, number>> = { 1: 10, 4: 8 };

/** The octet of the class in section 2. Destination Earth puts a part of its own before ECMWF's usual ones. */
export function classOctet(identification: Uint8Array, local: Uint8Array): number {
  if ((identification[19] & ~1) !== DESTINE_STATUS) return 8;
  const tileScheme = unsigned(local, 6, 2) === 2 ? 2 : 0;
  return 12 + (DESTINE_PART_LENGTHS[unsigned(local, 8, 2)] ?? 0) + tileScheme;
}

function readDestinePart(local: Uint8Array): Keys {
  const dataset = tables.destineDataset(unsigned(local, 8, 2));
  if (dataset === "climate-dt") return { dataset, ...readClimateRun(local, 10) };
  const georef = dataset === "on-demand-extremes-dt" ? text(local, 10, 8) : "";
  return georef === "" ? { dataset } : { dataset, georef };
}

/** Projects that are known by their production status (code table 1.3): an even code is real, the next a test. */
const PROJECT_CLASSES: Readonly<Record<number, string>> = { 4: "ti", 6: "s2", 8: "ur", 10: "rr" };
/** By code table 1.4. */
const PROJECT_TYPES = ["an", "fc", "fc", "cf", "pf"];

export function grib2Labelling(identification: Uint8Array, local: Uint8Array): Labelling | undefined {
  const status = identification[19] & ~1;
  if (status in PROJECT_CLASSES) {
    const expver = identification[19] === status ? "prod" : "test";
    const type = PROJECT_TYPES[identification[20]] ?? "fc";
    const stream = type === "cf" || type === "pf" ? "enfo" : "oper";
    return { archive: { class: PROJECT_CLASSES[status], expver, stream, type }, numbers: {} };
  }
  if (local.length < 17) return undefined;
  const at = classOctet(identification, local);
  if (local.length < at + 9) return undefined;
  const definition = unsigned(local, at - 2, 2);
  const fromEcmwf = unsigned(identification, 6, 2) === ECMWF || unsigned(identification, 8, 2) === ECMWF;
  if (!(fromEcmwf || status === DESTINE_STATUS) || definition === 0 || definition >= 192) return undefined;
  const archive = readArchive(local, at, 2);
  if (status === DESTINE_STATUS) Object.assign(archive, readDestinePart(local));
  else if (definition === CLIMATE_RUN && local.length >= 27) Object.assign(archive, readClimateRun(local, 18));
  else archive.domain = "g";
  return { archive, numbers: readNumbers(local, at + 10, GRIB2_DEFINITIONS[definition]) };
}
