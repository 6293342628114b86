/**
 * Which of ecCodes' definitions apply to a message. A folder is the WMO's, a centre's or a data set's (TIGGE, ERA5).
 * An era is `0` before ECMWF's migration to GRIB 2, `1` after it, `2` after it with the chemical species apart, and
 * `L` for legacy codes that are still read.
 * @module
 */
import { record, recordAsMap, remembered } from "./records.ts";
import { type GribKeys, holds, rankedRules } from "./rules.ts";

/** Definitions that are searched together, in their order of precedence. */
export interface Stage {
  readonly folders: readonly string[];
  readonly era: string;
  /** Tells this stage from others. */
  readonly name: string;
}

const LAST_TABLES_BEFORE_MIGRATION = 33;
const CLASSES_WITH_SPECIES_APART = ["a5", "cr", "mc", "gg"];

const mapOf = remembered(recordAsMap);
/** The rules of several lines, named with commas between them. */
const rulesOf = remembered((lines) => rankedRules(lines.split(",").flatMap(record)));
const valueBy = (lines: string, keys: GribKeys): string | undefined =>
  rulesOf(lines).find((rule) => holds(rule, keys))?.members[0];
let latest: { signature: string; stages: Stage[] } | undefined;

/** The stages to try in turn: the message's own definitions, then ECMWF's, which ecCodes lends to every centre. */
export function stagesOf(edition: number, keys: GribKeys): readonly Stage[] {
  // The messages of a file nearly always agree in all that matters here.
  const signature = `${edition},${keys.centre},${keys.subCentre},${keys.tablesVersion},${keys.marsClass},${keys.generation},\
${keys.productionStatusOfProcessedData},${keys.backgroundProcess},${keys.generatingProcessIdentifier},\
${keys.typeOfGeneratingProcess},${keys.inputProcessIdentifier},${keys.inputOriginatingCentre},${keys.typeOfPostProcessing}`;
  if (latest?.signature !== signature) latest = { signature, stages: findStages(edition, keys) };
  return latest.stages;
}

function findStages(edition: number, message: GribKeys): Stage[] {
  const centre = mapOf(`centres ${edition}`).get(String(message.centre));
  const common = ["wmo", "ecmf"];
  let folders = centre === undefined ? ["wmo"] : ["wmo", centre];
  if (edition === 1) return [folders, common].map((each) => stage(each, "1"));

  const keys = { ...message, marsClass: classNumber(message.marsClass) };
  const dataset = valueBy("dataset", keys);
  if (dataset !== undefined) folders = [dataset, "wmo"];
  const era = eraOf(folders, keys);
  return [stage(folders, era), stage(common, era), stage(common, "L")];
}

function stage(folders: readonly string[], era: string): Stage {
  return { folders, era, name: `${folders} ${era}` };
}

function eraOf(folders: readonly string[], keys: GribKeys): string {
  const choose = (concept: string): string | undefined =>
    valueBy(String(folders.map((folder) => `${concept} ${folder}`)), keys);
  const stated = choose("era");
  if (stated !== undefined) return stated;
  if (choose("eraByVersion") !== "1") return "1";
  if (Number(keys.tablesVersion ?? 0) <= LAST_TABLES_BEFORE_MIGRATION) return "0";
  return CLASSES_WITH_SPECIES_APART.some((name) => classNumber(name) === keys.marsClass) ? "2" : "1";
}

function classNumber(marsClass: GribKeys[string]): GribKeys[string] {
  return typeof marsClass === "string" ? Number(mapOf("classes").get(marsClass) ?? marsClass) : marsClass;
}
