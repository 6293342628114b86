/**
 * The flags and codes that the grid sections of both editions share.
 * @module
 */

import { QubeflowError } from "@qubeflow/errors";
import { Grid, type GridDefinition, type Scanning } from "@qubeflow/fields";
import { damaged } from "../errors.ts";

/** In the resolution and component flags. */
export const WINDS_FOLLOW_GRID = 0x08;
/** In the projection centre flags. */
export const SOUTH_POLE = 0x80;
export const BIPOLAR = 0x40;

export const GRIB1_SPHERE: readonly [number, number] = [6_367_470, 6_367_470];
export const IAU_1965: readonly [number, number] = [6_378_160, 6_356_775];

export function scanningOf(mode: number): Scanning {
  const [westwards, northwards, columnsFirst, alternating] = [0x80, 0x40, 0x20, 0x10].map((bit) => (mode & bit) !== 0);
  return { westwards, northwards, columnsFirst, alternating };
}

export function scanningMode({ westwards, northwards, columnsFirst, alternating }: Scanning): number {
  return (westwards ? 0x80 : 0) | (northwards ? 0x40 : 0) | (columnsFirst ? 0x20 : 0) | (alternating ? 0x10 : 0);
}

export function unsupportedGrid(what: string): QubeflowError {
  return new QubeflowError("GRIB_UNSUPPORTED", `Cannot read ${what}. Regrid the file with MIR, CDO or wgrib2 first.`);
}

/** The grid of a definition that a message gave, so that a fault in it is the message's. */
export function gridOf(definition: GridDefinition): Grid {
  try {
    return Grid.fromJSON(definition);
  } catch (error) {
    if (!(error instanceof QubeflowError)) throw error;
    throw damaged(error.message.replace(/^Invalid grid:/, "in its grid,").replace(/\.$/, ""));
  }
}

/** From the pentagonal resolution parameters J, K and M. */
export function spectralGrid([j, k, m]: readonly number[]): Grid {
  if (j !== k || j !== m) throw unsupportedGrid(`spherical harmonics that are not triangular (J=${j}, K=${k}, M=${m})`);
  return gridOf({ kind: "sh", truncation: j });
}
