/**
 * The short names of grids, in both directions.
 * @module
 */
import { describeValue, QubeflowError } from "@qubeflow/errors";
import type { GridDefinition } from "./definition.ts";
import { isPeriodic, rowCount } from "./rows.ts";

const NUMBER = String.raw`(\d+\.?\d*|\.\d+)`;
const INCREMENTS = new RegExp(String.raw`^${NUMBER}\s*[/X]\s*${NUMBER}$`);

/** Points lie on multiples of the increments, from the equator and from Greenwich. */
function globalLatLon(dx: number, dy: number): GridDefinition {
  const nx = Math.ceil(360 / dx - 1e-6);
  const half = Math.floor(90 / dy + 1e-6);
  const north = Math.min(90, Number((half * dy).toFixed(10)));
  const east = Number(((nx - 1) * dx).toFixed(10));
  return { kind: "regular_ll", nx, ny: 2 * half + 1, north, south: -north, west: 0, east };
}

export function definitionNamed(name: string): GridDefinition {
  const text = typeof name === "string" ? name.trim().toUpperCase() : "";
  const [, letter, digits] = /^([ONFT])(\d+)$/.exec(text) ?? [];
  const n = Number(digits);
  if (letter === "T") return { kind: "sh", truncation: n };
  if (letter === "F") return { kind: "regular_gg", n, nx: 4 * n, west: 0, east: 360 - 90 / n };
  if (letter) return { kind: "reduced_gg", n, counts: letter === "O" ? "octahedral" : "classic" };
  const [, dx, dy] = (INCREMENTS.exec(text) ?? []).map(Number);
  if (dx > 0 && dy > 0) return globalLatLon(dx, dy);
  throw new QubeflowError(
    "INVALID_GRID",
    `Unknown grid name ${describeValue(name)}. Give increments such as 0.25/0.25, a Gaussian grid such as O96, ` +
      "N320 or F80, or a spectral truncation such as T63.",
    { name },
  );
}

function increment(span: number, points: number): number {
  return points > 1 ? Number((span / (points - 1)).toFixed(6)) : 0;
}

export function nameOf(definition: GridDefinition): string {
  switch (definition.kind) {
    case "regular_ll": {
      const { nx, ny, north, south, west, east } = definition;
      return `${increment(east - west, nx)}/${increment(north - south, ny)}`;
    }
    case "regular_gg":
      return `F${definition.n}`;
    case "reduced_gg":
      return `${definition.counts === "octahedral" ? "O" : "N"}${definition.n}`;
    case "sh":
      return `T${definition.truncation}`;
    default:
      return "nx" in definition ? `${definition.kind} ${definition.nx}x${definition.ny}` : definition.kind;
  }
}

/** What the name leaves out, so that two grids in one message can be told apart. */
export function detailsOf(definition: GridDefinition): string[] {
  const details: string[] = [];
  const angles = (...degrees: number[]): string => degrees.map((angle) => Number(angle.toFixed(6))).join("/");
  if (definition.kind === "regular_ll") {
    details.push(`area ${angles(definition.north, definition.west, definition.south, definition.east)}`);
  } else if ("n" in definition) {
    const { firstRow = 0, ny, west = 0, east = 360 } = definition;
    if (ny !== undefined) details.push(`rows ${firstRow + 1} to ${firstRow + rowCount(definition)}`);
    if (west !== 0 || !isPeriodic(definition)) details.push(`longitudes ${angles(west, east)}`);
  } else if ("dx" in definition) {
    details.push(`${definition.dx} m apart from ${angles(definition.firstLatitude, definition.firstLongitude)}`);
  }
  if ("rotation" in definition && definition.rotation) {
    details.push(
      `south pole at ${angles(definition.rotation.southPoleLatitude, definition.rotation.southPoleLongitude)}`,
    );
  }
  if ("scanning" in definition) details.push(`scanning ${Object.keys(definition.scanning ?? {}).join(" and ")}`);
  return details;
}
