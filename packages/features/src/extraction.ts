/**
 * One request on its way to an answer. Files and workflows differ only in how they come by the values.
 * @module
 */
import { count, LimitError, QubeflowError } from "@qubeflow/errors";
import { describeKeys, type Field, type Grid } from "@qubeflow/fields";
import { loadParameters } from "@qubeflow/mars";
import type { Identifier, Label } from "@qubeflow/qubed-ts";
import type { Settings } from "./options.ts";
import { coveragesOf } from "./output/coverages.ts";
import { type CoverageCollection, type Quantity, toCoverageJson } from "./output/covjson.ts";
import { toCsv } from "./output/csv.ts";
import { PointCache, type Points } from "./points.ts";
import { type Request, readRequest } from "./request/request.ts";
import type { Keyed } from "./select/labels.ts";
import type { Chosen } from "./select/left-out.ts";
import { labelsAmong, queryOf } from "./select/query.ts";
import { checkReach } from "./select/reach.ts";
import { selectFields } from "./select/select.ts";

/** A field whose values need not be in memory. */
export interface Source extends Keyed {
  readonly grid: Grid;
  readonly units: string | undefined;
  readonly name?: string | undefined;
}

/** The coordinates of an Action count as keys. A mean or a spread says so in `statistic`, since its other keys do not. */
export function sourceOf({ keys, statistics, grid, units }: Field, coords?: Readonly<Identifier>): Source {
  const statistic = statistics.map(({ name }) => name).join("-");
  return { keys: { ...(statistic && { statistic }), ...keys, ...coords }, grid, units };
}

export interface Read<T> {
  readonly field: T;
  readonly points: Points;
}

export class Extraction {
  readonly request: Request;
  readonly points: PointCache;
  readonly #settings: Settings;

  constructor(request: unknown, settings: Settings) {
    this.request = readRequest(request, settings);
    this.points = new PointCache(this.request.feature, settings);
    this.#settings = settings;
  }

  /** Reads nothing until the request is known to be complete, and within `maxValues`. */
  async answer<T extends Source>(
    fields: readonly T[],
    readAll: (reads: readonly Read<T>[]) => Promise<readonly ArrayLike<number>[]>,
  ): Promise<CoverageCollection | string> {
    const { feature, format } = this.request;
    const { maxValues, maxCoverages, dialect } = this.#settings;
    const query = queryOf(this.request, labelsAmong(fields), this.#settings);
    const chosen = selectFields(fields, query);
    if (feature.type === "trajectory") checkReach(feature, chosen);
    const quantities = quantitiesOf(chosen, query.listed.get("param") ?? []);
    const reads = chosen
      .map(({ field, keys }) => ({ field, keys, points: this.points.pointsOf(field.grid, field.keys) }))
      .filter(({ points }) => points.list.length > 0);
    const size = reads.reduce((sum, { points }) => sum + points.list.length, 0);
    if (size > maxValues) throw new LimitError(`An answer of ${count(size, "value")}`, "maxValues", maxValues);
    if (size === 0) {
      const message = `The trajectory passes no grid point of ${chosen[0].field.grid}. Raise its padding.`;
      throw new QubeflowError("NO_MATCH", message);
    }

    const values = await readAll(reads);
    const cutouts = reads.map(({ field, keys, points }, at) => ({
      keys,
      step: field.keys.step,
      points,
      values: values[at],
    }));
    const coverages = coveragesOf(cutouts, feature, maxCoverages);
    return format === "csv" ? toCsv(coverages, quantities) : toCoverageJson(coverages, quantities, feature, dialect);
  }
}

/** By short name, in the order of the request. */
function quantitiesOf(chosen: readonly Chosen<Source>[], asked: readonly Label[]): Map<string, Quantity> {
  const firsts = new Map<Label, Source>();
  for (const { field } of chosen) {
    const { param } = field.keys;
    if (param === undefined) {
      throw new QubeflowError(
        "INVALID_FIELD",
        `The field with ${describeKeys(field.keys)} has no param to name its values. Name it with assignKeys({ param: "ws" }).`,
      );
    }
    const first = firsts.get(param) ?? field;
    firsts.set(param, first);
    if (first.units === field.units) continue;
    const message = `The fields of param=${param} are in both ${first.units} and ${field.units}. Ask for them apart.`;
    throw new QubeflowError("UNITS_MISMATCH", message, { param });
  }
  const ordered = [...firsts].sort(([a], [b]) => asked.indexOf(a) - asked.indexOf(b));
  return new Map(
    ordered.map(([param, { name, units }]) => [
      String(param),
      { name: name ?? loadParameters().find(param, { units })?.name ?? String(param), units },
    ]),
  );
}
