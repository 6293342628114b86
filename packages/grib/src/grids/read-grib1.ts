/**
 * Reads the grid description section of GRIB 1 (WMO FM 92, code table 6). Angles are in thousandths of a degree.
 * @module
 */
import type { Grid } from "@qubeflow/fields";
import { damaged } from "../errors.ts";
import { ibmFloat, signed, unsigned } from "../messages/section.ts";
import { gridOfCorners } from "./corners.ts";
import {
  BIPOLAR,
  GRIB1_SPHERE,
  gridOf,
  IAU_1965,
  SOUTH_POLE,
  scanningOf,
  spectralGrid,
  unsupportedGrid,
  WINDS_FOLLOW_GRID,
} from "./flags.ts";

const MISSING = 0xffff;
const INCREMENTS_GIVEN = 0x80;
const OBLATE = 0x40;

const angle = (section: Uint8Array, octet: number): number => signed(section, octet, 3) / 1000;

/** The lengths of the rows, which follow the vertical coordinates. */
function readCounts(section: Uint8Array, rows: number): number[] {
  const listsAt = unsigned(section, 5);
  if (listsAt === 255 || listsAt < 33) throw damaged("its reduced grid has no list of the points in each row");
  const first = listsAt + 4 * unsigned(section, 4);
  return Array.from({ length: rows }, (_, row) => unsigned(section, first + 2 * row, 2));
}

function readRows(section: Uint8Array, type: number, valueCount: number | undefined): Grid {
  const [nx, ny] = [unsigned(section, 7, 2), unsigned(section, 9, 2)];
  if (ny === MISSING) throw unsupportedGrid("a grid whose columns differ in length");
  const flags = unsigned(section, 17);
  const gaussian = type % 10 === 4;
  const increment = (octet: number): number | undefined => {
    const coded = unsigned(section, octet, 2);
    return flags & INCREMENTS_GIVEN && coded !== MISSING ? coded / 1000 : undefined;
  };
  const corners = {
    nx: nx === MISSING ? undefined : nx,
    ny,
    counts: nx === MISSING ? readCounts(section, ny) : undefined,
    firstLatitude: angle(section, 11),
    firstLongitude: angle(section, 14),
    lastLatitude: angle(section, 18),
    lastLongitude: angle(section, 21),
    dx: increment(24),
    dy: gaussian ? undefined : increment(26),
    gaussianNumber: gaussian ? unsigned(section, 26, 2) : undefined,
    scanning: scanningOf(unsigned(section, 28) & 0xe0),
    windsFollowGrid: (flags & WINDS_FOLLOW_GRID) !== 0,
    rotation:
      type < 10
        ? undefined
        : {
            southPoleLatitude: angle(section, 33),
            southPoleLongitude: angle(section, 36),
            angle: ibmFloat(section, 39),
          },
  };
  return gridOfCorners(corners, valueCount);
}

function readProjected(section: Uint8Array, type: number): Grid {
  const flags = unsigned(section, 17);
  const spacingAt = type === 1 ? 29 : 21;
  const common = {
    nx: unsigned(section, 7, 2),
    ny: unsigned(section, 9, 2),
    // Some producers give a negative length where the scanning mode already says so.
    dx: Math.abs(signed(section, spacingAt, 3)),
    dy: Math.abs(signed(section, spacingAt + 3, 3)),
    firstLatitude: angle(section, 11),
    firstLongitude: angle(section, 14),
    earth: flags & OBLATE ? IAU_1965 : GRIB1_SPHERE,
    scanning: scanningOf(unsigned(section, 28) & 0xe0),
    windsFollowGrid: (flags & WINDS_FOLLOW_GRID) !== 0,
  };
  if (type === 1) return gridOf({ kind: "mercator", ...common, trueScaleLatitude: angle(section, 24) });
  const centre = unsigned(section, 27);
  if (centre & BIPOLAR) throw unsupportedGrid("a bipolar projection");
  const centralLongitude = angle(section, 18);
  if (type === 3) {
    const standardParallels = [angle(section, 29), angle(section, 32)] as const;
    return gridOf({ kind: "lambert", ...common, centralLongitude, standardParallels });
  }
  const pole = centre & SOUTH_POLE ? "south" : "north";
  return gridOf({ kind: "polar_stereographic", ...common, pole, centralLongitude, trueScaleLatitude: 60 });
}

/**
 * The grid of a whole grid description section. Nothing is allocated for its points.
 * @param options.valueCount The number of points according to the data, which settles old reduced Gaussian sub-areas.
 */
export function readGrib1Grid(section: Uint8Array, { valueCount }: { valueCount?: number | undefined } = {}): Grid {
  const type = unsigned(section, 6);
  if ([0, 4, 10, 14].includes(type)) return readRows(section, type, valueCount);
  if ([1, 3, 5].includes(type)) return readProjected(section, type);
  if (type !== 50) throw unsupportedGrid(`a grid of data representation type ${type} of GRIB 1`);
  return spectralGrid([7, 9, 11].map((octet) => unsigned(section, octet, 2)));
}
