/**
 * Gathers all that is wrong with a model's inputs, so that one error can name it before the model starts.
 * @module
 */
import { count, QubeflowError } from "@qubeflow/errors";
import { Grid } from "@qubeflow/fields";
import { type Identifier, Qube } from "@qubeflow/qubed-ts";
import { firstDifference, gridOrNothing } from "../checkpoint/points.ts";
import { readCheckpoint } from "../checkpoint/read.ts";
import type { ForecastPlan } from "../initial-state.ts";
import type { DatasetMetadata } from "../metadata/types.ts";

const MOST_LINES = 40;
/** The file has been read once, within the limits that the caller chose. */
const NO_LIMITS = {
  maxBytes: Number.MAX_SAFE_INTEGER,
  maxEntries: Number.MAX_SAFE_INTEGER,
  maxDepth: Number.MAX_SAFE_INTEGER,
};

/** By dataset: the checkpoint's own points, or else the grid that its metadata names. */
export async function modelGrids({ metadata, weights, patch }: ForecastPlan): Promise<Map<string, Grid>> {
  const grids = new Map(weights === undefined ? [] : (await readCheckpoint(weights, { patch, ...NO_LIMITS })).grids);
  for (const { name, grid: gridName, points } of metadata.datasets) {
    const named = grids.has(name) || gridName === undefined ? undefined : gridOrNothing(() => Grid.named(gridName));
    if (named && named.size === (points ?? named.size)) grids.set(name, named);
  }
  return grids;
}

export class InputReport {
  readonly #grids: Map<string, Grid>;
  readonly #missing: Identifier[] = [];
  readonly #misplaced = new Map<string, Identifier[]>();
  readonly #verdicts = new Map<string, string | undefined>();

  constructor(grids: ReadonlyMap<string, Grid> = new Map()) {
    this.#grids = new Map(grids);
  }

  addMissing(identifier: Identifier): void {
    this.#missing.push(identifier);
  }

  /** Whether the model can take values on this grid as they are. */
  fits(dataset: DatasetMetadata, grid: Grid): boolean {
    return this.#problemWith(dataset, grid) === undefined;
  }

  checkGrid(dataset: DatasetMetadata, grid: Grid, identifier: Identifier): void {
    const problem = this.#problemWith(dataset, grid);
    if (problem && !this.#misplaced.get(problem)?.push(identifier)) this.#misplaced.set(problem, [identifier]);
  }

  /** @throws {QubeflowError} `MISSING_DATA`, or `GRID_MISMATCH` if nothing is missing. `details` has both as Qubes. */
  throwIfAny(source: string, advice: { readonly missing?: string; readonly grid?: string } = {}): void {
    const missing = Qube.fromDatacubes(this.#missing);
    const parts = [...this.#misplaced].map(([problem, identifiers]) => {
      const qube = Qube.fromDatacubes(identifiers);
      return `${count(qube.size, "field")} in ${source} ${qube.size === 1 ? "is" : "are"} ${problem}:\n${shown(qube)}`;
    });
    if (parts.length > 0) parts.push(advice.grid ?? "");
    if (missing.size > 0) {
      const heading = `The model needs ${count(missing.size, "field")} that ${missing.size === 1 ? "is" : "are"} not in`;
      parts.unshift(`${heading} ${source}:\n${shown(missing)}`, advice.missing ?? "");
    }
    if (parts.length === 0) return;
    const misplaced = Qube.fromDatacubes([...this.#misplaced.values()].flat());
    const code = missing.size > 0 ? "MISSING_DATA" : "GRID_MISMATCH";
    throw new QubeflowError(code, parts.filter(Boolean).join("\n"), { missing, misplaced });
  }

  #problemWith({ name, points }: DatasetMetadata, grid: Grid): string | undefined {
    const key = `${name} ${grid.id}`;
    if (this.#verdicts.has(key)) return this.#verdicts.get(key);
    // Where the checkpoint knows only the number of points, the first grid of that size sets the standard.
    if (!this.#grids.has(name) && grid.kind !== "sh" && grid.size === (points ?? grid.size))
      this.#grids.set(name, grid);
    const problem = difference(grid, this.#grids.get(name), points);
    this.#verdicts.set(key, problem);
    return problem;
  }
}

function difference(found: Grid, expected: Grid | undefined, points = 0): string | undefined {
  const problem = `on the grid ${found}, but the model runs on ${expected ?? count(points, "point")}`;
  if (found.size !== expected?.size || found.kind === "sh") return problem;
  if (found.kind === "unstructured_grid" || expected.kind === "unstructured_grid") return undefined;
  const at = firstDifference(found, expected);
  const place = (grid: Grid): string =>
    [grid.latitudes()[at], grid.longitudes()[at]].map((x) => +x.toFixed(3)).join("/");
  return at === -1 ? undefined : `${problem}, whose point ${at} lies at ${place(expected)} and not at ${place(found)}`;
}

function shown(qube: Qube): string {
  const lines = String(qube).split("\n");
  const rest = lines.splice(MOST_LINES).length;
  return [...lines, ...(rest > 0 ? [`… and ${count(rest, "more line")}`] : [])].map((line) => `  ${line}`).join("\n");
}
