/**
 * What a request says about data. Only the keys that identify it count: `grid` or `target` do not.
 * @module
 */
import type { Label } from "@qubeflow/qubed-ts";
import type { Box } from "../vocabulary/boxes.ts";
import { definitionOf } from "../vocabulary/language.ts";
import { hasNoLevels } from "./defaults.ts";
import type { MarsRequest } from "./written.ts";

const VERBS_WITHOUT_DATA = ["compute", "write", "flush", "end"];

export function withData(requests: MarsRequest[]): MarsRequest[] {
  return requests.filter(({ verb }) => !VERBS_WITHOUT_DATA.includes(verb));
}

export function dataEntries({ keys }: MarsRequest): [string, string[]][] {
  return Object.entries(keys).filter(([key]) => definitionOf(key)?.isData !== false);
}

export function isAll(values: readonly Label[]): boolean {
  return values.length === 1 && values[0] === "all";
}

/** One box for the level types that have levels, and one for the others, which lacks the `idleLevels`. */
export function splitByLevels(whole: Box, levelKey: string): { box: Box; idleLevels?: Label[] }[] {
  const { [levelKey]: levels, ...withoutLevels } = whole;
  const flat = whole.levtype?.filter((levtype) => hasNoLevels(String(levtype))) ?? [];
  if (levels === undefined || flat.length === 0) return [{ box: whole }];
  const layered = whole.levtype.filter((levtype) => !flat.includes(levtype));
  const surface = { box: { ...withoutLevels, levtype: flat }, idleLevels: levels };
  return layered.length > 0 ? [{ box: { ...whole, levtype: layered } }, surface] : [surface];
}
