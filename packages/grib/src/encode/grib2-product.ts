/**
 * Writes section 4 of GRIB 2: gathers the blocks that the field needs, and finds the template that has them.
 * A block of the source message is kept as long as the keys that it gave still hold.
 * @module
 */
import type { GribKeys } from "@qubeflow/mars";
import { type Product, readProduct } from "../keys/product-blocks.ts";
import { blockNames } from "../keys/product-templates.ts";
import { unsigned } from "../messages/section.ts";
import {
  type Block,
  ensembleBlock,
  levelBlock,
  numberIn,
  processBlock,
  qualifierBlocks,
  reforecastBlocks,
  timeBlocks,
} from "./grib2-blocks.ts";
import { LEVEL_KEYS } from "./levels.ts";
import type { Meaning } from "./meaning.ts";
import { unchanged } from "./origin.ts";
import { cannotEncode, SectionWriter } from "./section-writer.ts";

/** Templates whose every octet belongs to a block. */
const WRITABLE = [
  0, 1, 2, 5, 6, 8, 9, 10, 11, 12, 40, 41, 42, 43, 45, 46, 48, 49, 50, 53, 54, 55, 57, 58, 59, 60, 61, 62, 63, 67, 68,
  70, 71, 72, 73, 76, 77, 78, 79, 80, 81, 82, 84, 85, 86, 87, 89, 90, 103, 104, 105, 106, 107, 108, 109, 110, 111, 117,
  118, 137, 138, 144, 145, 154, 155, 160, 161, 166, 167,
];
const ENSEMBLE_BLOCK = /member|derived|cluster|probability|percentile|quantile/i;
const ENSEMBLE_KEYS = ["number", "type", "statistic", "threshold", "quantile", "cluster"];

function blocksOf(section: Uint8Array, { spans }: Product): Block[] {
  return spans.map(({ name, at, length }) => [name, section.subarray(at - 1, at - 1 + length)]);
}

/** @param codes Those of the parameter. Undefined to keep the source's, which must then be of this edition. */
export function writeProduct(
  meaning: Meaning,
  codes: GribKeys | undefined,
  verticalCoordinates: readonly number[],
): Uint8Array {
  const { keys, origin, ofSteps, ofMembers } = meaning;
  const section = origin?.edition === 2 ? origin.product : undefined;
  const read = section && readProduct(section, {});
  const source = section && read ? blocksOf(section, read) : [];
  const named = (pattern: RegExp): Block[] => source.filter(([name]) => pattern.test(name));
  const holds = (...names: string[]): boolean => source.length > 0 && unchanged(origin, keys, names);
  const implied = codes ?? (read?.codes as GribKeys);

  const sourceLevel =
    holds(...LEVEL_KEYS) && (!codes || (keys.level !== undefined && !("typeOfFirstFixedSurface" in codes)));
  const sourceTime = !codes && !ofSteps && holds("date", "hdate", "time", "step");
  const sourceEnsemble = !codes && !ofMembers?.count && holds(...ENSEMBLE_KEYS);
  const [time, ...interval] = sourceTime
    ? named(/^(time|shortTime|interval)$/)
    : timeBlocks(meaning, codes ?? {}, codes ? undefined : read?.ranges?.at(-1)?.statistic);
  const process = named(/^process$/)[0] ?? processBlock(meaning);
  const blocks: Block[] = [
    ...(codes ? qualifierBlocks(codes) : source.slice(0, Math.max(0, source.indexOf(process)))),
    process,
    ...(time ? [time] : []),
    ...(sourceLevel ? named(/^level$/) : [levelBlock(meaning, codes ?? {})]),
    ...(sourceEnsemble ? named(ENSEMBLE_BLOCK) : ensembleBlock(meaning, implied, named(ENSEMBLE_BLOCK)[0])),
    ...reforecastBlocks(meaning),
    ...interval,
    ...(codes ? [] : named(/^(reference|bands|categorical|local.*)$/)),
  ];
  return assemble(blocks, implied, section && !codes ? { section, blocks: source } : undefined, verticalCoordinates);
}

/** With the blocks of the source, its template is kept, and so is whatever that has after them. */
function assemble(
  blocks: readonly Block[],
  codes: GribKeys,
  source: { section: Uint8Array; blocks: readonly Block[] } | undefined,
  verticalCoordinates: readonly number[],
): Uint8Array {
  const names = blocks.map(([name]) => name);
  const hasTheBlocks = (template: number): boolean => {
    const wanted = blockNames(template) ?? [];
    return wanted.length === names.length && wanted.every((name) => names.includes(name));
  };
  const sourceTemplate = source ? [unsigned(source.section, 8, 2)] : [];
  const template = [...sourceTemplate, ...WRITABLE].find(hasTheBlocks);
  if (template === undefined || (source && source.blocks.length === 0)) {
    throw cannotEncode(`No product template that qubeflow writes has these parts: ${names.join(", ")}.`);
  }
  const section = new SectionWriter(4).unsigned(verticalCoordinates.length, 2).unsigned(template, 2);
  section.unsigned(numberIn(codes, "parameterCategory")).unsigned(numberIn(codes, "parameterNumber"));
  for (const name of blockNames(template) ?? []) section.bytes(blocks[names.indexOf(name)][1]);
  if (source && template === sourceTemplate[0]) {
    const known = source.blocks.reduce((sum, [, bytes]) => sum + bytes.length, 11);
    section.bytes(source.section.subarray(known, source.section.length - 4 * unsigned(source.section, 6, 2)));
  }
  for (const coordinate of verticalCoordinates) section.ieeeFloat(coordinate);
  return section.finish();
}
