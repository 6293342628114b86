/**
 * Reads CoverageJSON into samples: a Coverage or a collection, in the standard's form or in ECMWF's.
 * @module
 */
import { count, describeValue } from "@qubeflow/errors";
import { dateTimeKeys } from "@qubeflow/mars";
import { type Identifier, isLabel } from "@qubeflow/qubed-ts";
import { cannotPlot } from "./options.ts";
import type { Sample } from "./samples.ts";

interface Parameter {
  readonly observedProperty?: { readonly label?: Readonly<Record<string, string>> };
  readonly unit?: { readonly symbol?: string | { readonly value: string } };
}

interface Axis {
  readonly values?: readonly unknown[];
  readonly coordinates?: readonly string[];
  readonly start?: number;
  readonly stop?: number;
  readonly num?: number;
}

type Referencing = readonly {
  readonly system?: {
    readonly type?: string;
    readonly cs?: {
      readonly csAxes?: readonly { name?: { en?: string }; direction?: string; unit?: Parameter["unit"] }[];
    };
  };
}[];

/** The parts of a Coverage or a collection that are drawn. Any of them may be absent from a faulty document. */
interface Document {
  readonly type: string;
  readonly domainType?: string;
  readonly coverages?: readonly Document[];
  readonly parameters?: Readonly<Record<string, Parameter>>;
  readonly referencing?: Referencing;
  readonly domain?: {
    readonly domainType?: string;
    readonly referencing?: Referencing;
    readonly axes?: Readonly<Record<string, Axis>>;
  };
  readonly ranges?: Readonly<Record<string, { readonly values?: readonly unknown[] }>>;
  readonly "qubeflow:keys"?: Readonly<Record<string, unknown>>;
  readonly "mars:metadata"?: Readonly<Record<string, unknown>>;
}

type Kind = "plume" | "profile" | "points" | "track";

const KINDS = new Map<unknown, Kind>([
  ["PointSeries", "plume"],
  ["VerticalProfile", "profile"],
  ["MultiPoint", "points"],
  ["Trajectory", "track"],
]);

function invalidCoverage(reason: string): Error {
  return cannotPlot(reason, "INVALID_COVERAGE");
}

export function readCoverages(document: Document): { kind: Kind; samples: Sample[] } {
  const coverages = document.type === "Coverage" ? [document] : document.coverages;
  if (!Array.isArray(coverages) || coverages.length === 0) {
    throw invalidCoverage(`the document, of type ${describeValue(document.type)}, holds no coverage.`);
  }
  const domainType = document.domainType ?? coverages[0]?.domain?.domainType;
  const kind = KINDS.get(domainType);
  if (!kind) {
    throw invalidCoverage(
      `the domainType is ${describeValue(domainType)}. Those drawn are ${[...KINDS.keys()].join(", ")}.`,
    );
  }
  const samples = coverages.flatMap((coverage, at) => samplesOf(coverage, at, document));
  if (samples.length === 0) throw invalidCoverage("the document holds no values.");
  return { kind, samples };
}

function samplesOf(coverage: Document, at: number, collection: Document): Sample[] {
  const { axes } = coverage?.domain ?? {};
  if (!axes || !coverage.ranges) throw invalidCoverage(`coverage ${at} must hold its domain and its ranges.`);
  const metadata = keysOf(coverage);
  const statistics = metadata.statistic
    ?.toString()
    .split("-")
    .map((name) => ({ name, over: [] }));
  const vertical = verticalOf(coverage.domain?.referencing ?? collection.referencing);
  return Object.entries(coverage.ranges).flatMap(([param, range]) => {
    const values = range?.values;
    if (!Array.isArray(values)) throw invalidCoverage(`coverage ${at} must hold the values of ${param}.`);
    const { observedProperty, unit } = (coverage.parameters ?? collection.parameters)?.[param] ?? {};
    const name = observedProperty?.label?.en ?? Object.values(observedProperty?.label ?? {})[0];
    const units = symbolOf(unit);
    return positionsOf(axes, values.length, `${param} in coverage ${at}`).map((position, index): Sample => {
      const { t, x, y, z, latitude = y, longitude = x, levelist: level = z } = position;
      const time = typeof t === "string" ? Date.parse(/T[\d:.]+$/.test(t) ? `${t}Z` : t) : Number.NaN;
      return {
        keys: { ...metadata, param, ...(typeof level === "number" ? { level } : {}) },
        value: typeof values[index] === "number" ? values[index] : Number.NaN,
        place: typeof latitude === "number" && typeof longitude === "number" ? { latitude, longitude } : undefined,
        time: Number.isNaN(time) ? undefined : time,
        coverage: at,
        vertical,
        statistics,
        name,
        units,
      };
    });
  });
}

function symbolOf(unit: Parameter["unit"]): string | undefined {
  return typeof unit?.symbol === "object" ? unit.symbol?.value : unit?.symbol;
}

function verticalOf(referencing: Referencing = []): Sample["vertical"] {
  const axis = referencing.find(({ system }) => system?.type === "VerticalCRS")?.system?.cs?.csAxes?.[0];
  const symbol = symbolOf(axis?.unit);
  return (
    axis && { name: `${axis.name?.en ?? "Level"}${symbol ? ` (${symbol})` : ""}`, isDown: axis.direction === "down" }
  );
}

/** The coordinates of each value. In the domains that are drawn, at most one axis has more than one position. */
function positionsOf(axes: Readonly<Record<string, Axis>>, length: number, what: string): Record<string, unknown>[] {
  const sizeOf = (axis: Axis): number => axis?.values?.length ?? axis?.num ?? 0;
  const size = Object.values(axes).reduce((product, axis) => product * sizeOf(axis), 1);
  if (size !== length || Object.values(axes).filter((axis) => sizeOf(axis) > 1).length > 1) {
    throw invalidCoverage(`${what} has ${count(length, "value")}, which do not lie along one axis of its domain.`);
  }
  return Array.from({ length }, (_, index) => {
    const pairs = Object.entries(axes).flatMap(([name, axis]): [string, unknown][] => {
      const { values, coordinates, start = 0, stop = 0, num = 1 } = axis;
      if (!values) return [[name, start + (num > 1 ? ((stop - start) * index) / (num - 1) : 0)]];
      const value = values[values.length > 1 ? index : 0];
      return Array.isArray(value) && coordinates ? coordinates.map((key, at) => [key, value[at]]) : [[name, value]];
    });
    return Object.fromEntries(pairs);
  });
}

function keysOf({ "mars:metadata": metadata = {}, "qubeflow:keys": changing = {} }: Document): Identifier {
  const { "Forecast date": start, levelist: _, ...others } = metadata;
  const run = new Date(String(start).replace(/(T[\d:.]+)$/, "$1Z"));
  const isOneRun = !Number.isNaN(run.getTime()) && !["date", "hdate", "time"].some((key) => key in changing);
  const labels = Object.entries({ ...others, ...(isOneRun && dateTimeKeys(run)) });
  return Object.fromEntries(labels.filter(([, label]) => isLabel(label))) as Identifier;
}
