/**
 * The output grid, from the options and the input grid.
 * @module
 */
import { count, LimitError, messageOf } from "@qubeflow/errors";
import { Grid, type GridDefinition, type Rotation } from "@qubeflow/fields";
import { type CheckedOptions, type Limits, limitsOf, modeOf } from "../options/checked.ts";
import { gridOf } from "../options/grid-json.ts";
import { optionError } from "../options/values.ts";
import { type Area, areaOf, boundsInFrame, gaussianWithin, isGaussian, latLonWithin, spacingOf } from "./area.ts";

const FINEST_CUT_FREELY = 4000;

export function checkSize(points: number, what: string, { maxPoints }: Limits): void {
  if (points > maxPoints) throw new LimitError(`${what}, with ${count(points, "point")},`, "maxPoints", maxPoints);
}

/** The same points, with wind components along the grid's axes or not. */
export function withWinds(grid: Grid, followGrid: boolean): Grid {
  const { definition } = grid;
  if (windsFollow(grid) === followGrid || !("nx" in definition || "counts" in definition)) return grid;
  return Grid.fromJSON({ ...definition, windsFollowGrid: followGrid });
}

/** Whether wind components on this grid follow axes that differ from east and north. */
export function windsFollow(grid: Grid): boolean {
  const { definition, kind } = grid;
  const hasOwnAxes = "rotation" in definition || ("dx" in definition && kind !== "mercator");
  return hasOwnAxes && definition.windsFollowGrid === true;
}

function isOnMap(grid: Grid): boolean {
  try {
    const { left = 0, top = 0, dx = 0, dy = 0, inverse } = grid.projection ?? {};
    const { nx = 1, ny = 1 } = grid.shape ?? {};
    const corners = [left, left + (nx - 1) * dx].flatMap((x) => [top, top - (ny - 1) * dy].map((y) => inverse?.(x, y)));
    return corners.flat().every(Number.isFinite);
  } catch {
    return false;
  }
}

function lambertGrid(options: CheckedOptions): Grid {
  const { firstPoint = [], nx = 0, ny = 0, dxInMetres: dx = 0, dyInMetres: dy = 0 } = options;
  const { ladInDegrees = 0, latin1InDegrees = ladInDegrees, latin2InDegrees = ladInDegrees } = options;
  const centralLongitude = options.lovInDegrees ?? options.centralLongitudeInDegrees ?? 0;
  const centralLatitude = options.standardParallelInDegrees;
  const scanning = { northwards: options.firstPointBottomLeft ?? centralLatitude === undefined };
  const shape = { nx, ny, dx, dy, firstLatitude: firstPoint[0], firstLongitude: firstPoint[1], scanning };
  checkSize(nx * ny, "A grid of nx by ny", limitsOf(options));
  let grid: Grid;
  try {
    grid = Grid.fromJSON(
      centralLatitude === undefined
        ? { kind: "lambert", ...shape, centralLongitude, standardParallels: [latin1InDegrees, latin2InDegrees] }
        : { kind: "lambert_azimuthal_equal_area", ...shape, centralLongitude, centralLatitude },
    );
  } catch (cause) {
    throw optionError("ladInDegrees", `and the standard parallels give no grid. ${messageOf(cause)}`, cause);
  }
  if (!isOnMap(grid)) {
    throw optionError("firstPoint", "with nx, ny and the steps puts a corner of the grid off the map.");
  }
  return grid;
}

/** The part of a grid within an area. Increments start from the area's south-west corner if `fromCorner`. */
function within(grid: Grid, area: Area, fromCorner: boolean): GridDefinition | undefined {
  if (isGaussian(grid)) return gaussianWithin(grid, area);
  const spacing = spacingOf(grid);
  if (!spacing) throw optionError("area", `needs a latitude-longitude or Gaussian grid, not ${grid}. Give grid too.`);
  const origin = fromCorner ? { latitude: area.south, longitude: area.west } : {};
  const part = latLonWithin({ ...spacing, ...origin }, area);
  return part.nx * part.ny > 0 ? { ...part, rotation: rotationIn(grid) } : undefined;
}

function rotationIn({ definition }: Grid): Rotation | undefined {
  return "rotation" in definition ? definition.rotation : undefined;
}

function rotated(definition: GridDefinition, { rotation }: CheckedOptions): GridDefinition {
  if (!rotation) return definition;
  if (!("north" in definition || "n" in definition)) {
    throw optionError(
      "rotation",
      `needs a latitude-longitude or Gaussian grid, not ${definition.kind}. Give grid too.`,
    );
  }
  return { ...definition, rotation: { southPoleLatitude: rotation[0], southPoleLongitude: rotation[1] } };
}

/** Applies `area` and `rotation` to a grid. */
function shaped(grid: Grid, options: CheckedOptions): Grid {
  if (!options.area && !options.rotation) return grid;
  const part = options.area ? within(grid, areaOf(options.area), true) : grid.definition;
  if (!part) throw optionError("area", `${options.area?.join("/")} holds no point of the grid ${grid.name}.`);
  return Grid.fromJSON(rotated(part, options));
}

function namedGrid(name: string, options: CheckedOptions): Grid {
  const [dx, dy] = name.split("/").map(Number);
  if (dy === undefined) {
    const whole = Grid.named(name);
    // Even a small area needs all latitudes, which for the very finest grids take seconds to find.
    if (!options.area || Number(name.slice(1)) > FINEST_CUT_FREELY)
      checkSize(whole.size, `grid ${name}`, limitsOf(options));
    return shaped(whole, options);
  }
  // Not by way of the global grid, which may be too large where its part is not.
  const area = areaOf(options.area ?? [90, 0, -90, 360]);
  const part = latLonWithin({ dx, dy, latitude: options.area ? area.south : 0, longitude: area.west }, area);
  checkSize(part.nx * part.ny, `grid ${name}`, limitsOf(options));
  return Grid.fromJSON(rotated(part, options));
}

/** The output grid if the options alone define it, before any cut to a regional input. */
export function definedGrid(options: CheckedOptions, template?: Grid): Grid | undefined {
  if (modeOf(options).startsWith("lambert")) return lambertGrid(options);
  const given = template ?? options.grid ?? (typeof options.template === "object" ? options.template : undefined);
  if (given === undefined) return undefined;
  const grid =
    typeof given === "string"
      ? namedGrid(given, options)
      : shaped(given instanceof Grid ? given : gridOf(given), options);
  checkSize(grid.size, `${options.grid ? "grid" : "template"} ${grid.name}`, limitsOf(options));
  return grid;
}

/**
 * The output grid for one input grid. A named grid without an area covers only the bounds of a regional input.
 * @param defined What `definedGrid` gave.
 */
export function targetGrid(source: Grid, options: CheckedOptions, defined: Grid | undefined): Grid {
  if (!defined) {
    const grid = shaped(source, options);
    if (grid !== source) checkSize(grid.size, `area ${options.area?.join("/")}`, limitsOf(options));
    return grid;
  }
  const bounds = typeof options.grid === "string" && !options.area ? boundsInFrame(source, defined) : undefined;
  if (!bounds || !(isGaussian(defined) || spacingOf(defined))) return defined;
  const part = within(defined, bounds, false);
  if (!part) throw optionError("grid", `${defined.name} has no point within the input, ${source}. Give a finer grid.`);
  return Grid.fromJSON(part);
}
