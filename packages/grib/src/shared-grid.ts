/**
 * Grid sections, kept once however many fields repeat them, and turned into a Grid only on demand.
 * @module
 */
import type { Grid } from "@qubeflow/fields";
import { unsupported } from "./errors.ts";
import { readGrib1Grid } from "./grids/read-grib1.ts";
import { readGrib2Grid } from "./grids/read-grib2.ts";
import { checksumOf, type Headers, type Layout } from "./messages/layout.ts";
import { unsigned } from "./messages/section.ts";
import { grib1StoredCount } from "./packing/grib1.ts";

const MOST_REMEMBERED = 32;
const GRIB1_VARYING_ROWS = 0xffff;

export class SharedGrid {
  readonly edition: 1 | 2;
  /** Empty where a GRIB 1 message names a centre's predefined grid instead. */
  readonly section: Uint8Array;
  /** Of a predefined grid, its number; of a reduced one in GRIB 1, the number of points that its message holds. */
  readonly hint: number | undefined;
  readonly checksum: number;
  #grid: Grid | undefined;

  constructor(edition: 1 | 2, section: Uint8Array, hint: number | undefined) {
    this.edition = edition;
    this.section = section.slice();
    this.hint = hint;
    this.checksum = checksumOf(section, hint ?? 0);
  }

  get grid(): Grid {
    if (this.section.length === 0) throw unsupported(`the predefined grid ${this.hint}, which the message only names`);
    this.#grid ??=
      this.edition === 1 ? readGrib1Grid(this.section, { valueCount: this.hint }) : readGrib2Grid(this.section);
    return this.#grid;
  }

  /** The number of points that the section itself states, where it does. */
  get statedPoints(): number | undefined {
    return this.edition === 2 ? unsigned(this.section, 7, 4) : undefined;
  }

  /** The number of points in each stored row, or column where the points of those are consecutive. */
  get lineLengths(): number[] {
    const { shape, scanning, rows } = this.grid;
    if (shape) return scanning.columnsFirst ? Array(shape.nx).fill(shape.ny) : Array(shape.ny).fill(shape.nx);
    if (!rows) throw unsupported("packing by rows on a grid that has none");
    const counts = rows.map(({ count }) => count);
    return scanning.northwards ? counts.reverse() : counts;
  }
}

function grib1Hint({ bitmap, data }: Layout, { grid, product, representation }: Headers): number | undefined {
  if (grid.length === 0) return product[6];
  const isReduced = grid.length >= 8 && unsigned(grid, 7, 2) === GRIB1_VARYING_ROWS;
  return isReduced && !bitmap ? grib1StoredCount(representation, data[1]) : undefined;
}

const recent: SharedGrid[] = [];

export function sharedGrid(layout: Layout, headers: Headers): SharedGrid {
  const hint = layout.edition === 1 ? grib1Hint(layout, headers) : undefined;
  for (const known of recent) {
    const alike = known.edition === layout.edition && known.hint === hint;
    if (alike && Buffer.compare(known.section, headers.grid) === 0) return known;
  }
  const shared = new SharedGrid(layout.edition, headers.grid, hint);
  if (recent.unshift(shared) > MOST_REMEMBERED) recent.pop();
  return shared;
}
