/**
 * Sections 1, 2 and 4 of GRIB 2: what the field is.
 * @module
 */
import type { GribKeys } from "@qubeflow/mars";
import { describeGrib2 } from "../keys/describe-grib2.ts";
import { classOctet, ECMWF, grib2Labelling } from "../keys/local-sections.ts";
import { ABSENT } from "../messages/layout.ts";
import { bestOf } from "./best-of.ts";
import { writeDateTime } from "./grib2-blocks.ts";
import { writeProduct } from "./grib2-product.ts";
import { archiveCodes, hasArchiveKeys, type Meaning, wholeKey } from "./meaning.ts";
import { NARROWING_KEYS, unchanged, verticalCoordinates } from "./origin.ts";
import { parameterCodes } from "./parameter.ts";
import { SectionWriter } from "./section-writer.ts";

export interface Grib2Headers {
  readonly discipline: number;
  readonly identification: Uint8Array;
  readonly local: Uint8Array;
  readonly product: Uint8Array;
}

/** ECMWF renames many parameters after the first of these versions of the master tables, and adds others. */
const TABLES_VERSIONS = [33, 35];
/** Code table 1.4. */
const PROCESSED_DATA: Readonly<Record<string, number>> = { an: 0, fc: 1, cf: 3, pf: 4, ep: 8 };
const CONTROL_AND_PERTURBED = 5;

function writeLocal(meaning: Meaning): Uint8Array {
  const { origin, keys } = meaning;
  const { identification, local = ABSENT } = origin ?? {};
  const labelled = identification && grib2Labelling(identification, local);
  if (!hasArchiveKeys(meaning)) return labelled ? ABSENT : local;
  // Projects such as TIGGE are known by their production status, and have no local section.
  if (labelled && local.length < 17 && unchanged(origin, keys, ["class", "expver"])) return local;

  const [marsClass, type, stream, expver] = archiveCodes(meaning);
  const archive = new SectionWriter(2)
    .unsigned(marsClass, 2)
    .unsigned(type, 2)
    .unsigned(stream, 2)
    .bytes(expver)
    .body();
  if (labelled && local.length >= 17 && unchanged(origin, keys, ["system", "method", ...NARROWING_KEYS])) {
    const patched = Uint8Array.from(local);
    patched.set(archive, classOctet(identification, local) - 1);
    return patched;
  }
  const seasonal = keys.system !== undefined;
  const section = new SectionWriter(2).unsigned(seasonal ? 15 : 1, 2).bytes(archive);
  if (seasonal) section.unsigned(wholeKey(keys, "system"), 2, "system").unsigned(wholeKey(keys, "method"), 2, "method");
  return section.finish();
}

function writeIdentification(
  meaning: Meaning,
  local: Uint8Array,
  tablesVersion: number,
  codes: GribKeys = {},
): Uint8Array {
  const { centre, origin, keys, type, ofMembers } = meaning;
  const source = unchanged(origin, keys, ["origin"]) ? origin?.identification : undefined;
  // Readers look for ECMWF's local section only where it is the centre or the sub-centre.
  const madeLocal = local.length > 0 && !(source && local.length === origin?.local?.length);
  const subCentre = centre !== ECMWF && madeLocal ? ECMWF : source ? 256 * source[7] + source[8] : 0;
  const localTables = Number(codes.localTablesVersion ?? source?.[10] ?? 0);
  const section = new SectionWriter(1).unsigned(centre, 2, "the centre").unsigned(subCentre, 2);
  writeDateTime(section.octets(tablesVersion, localTables, source?.[11] ?? 1), meaning.date, meaning.time);
  const dataType = PROCESSED_DATA[type] ?? (ofMembers ? CONTROL_AND_PERTURBED : 1);
  const sourceType = !ofMembers?.count && unchanged(origin, keys, ["type", "number"]) ? source?.[20] : undefined;
  const status = madeLocal && source && source[19] >= 4 ? 0 : (source?.[19] ?? 0);
  return section.octets(status, sourceType ?? dataType).finish();
}

export function grib2Headers(meaning: Meaning, grid: Uint8Array): Grib2Headers {
  const { origin, centre, keys } = meaning;
  const local = writeLocal(meaning);
  const coordinates = verticalCoordinates(origin, keys);
  const sourceVersion = origin?.identification?.[9];
  if (sourceVersion !== undefined && unchanged(origin, keys, ["param", "origin", ...NARROWING_KEYS])) {
    const identification = writeIdentification(meaning, local, sourceVersion);
    return {
      discipline: origin?.discipline ?? 0,
      identification,
      local,
      product: writeProduct(meaning, undefined, coordinates),
    };
  }

  const versions = sourceVersion === undefined ? TABLES_VERSIONS : [sourceVersion, ...TABLES_VERSIONS];
  return bestOf(meaning, 2, parameterCodes(meaning, 2, centre, versions), ({ codes, tablesVersion }) => {
    const discipline = Number(codes.discipline);
    const identification = writeIdentification(meaning, local, tablesVersion, codes);
    const headers = { discipline, identification, local, product: writeProduct(meaning, codes, coordinates) };
    return { headers, read: describeGrib2({ ...headers, grid, representation: ABSENT }, discipline).keys };
  });
}
