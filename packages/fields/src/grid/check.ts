/**
 * Checks a grid's JSON form and puts it in canonical shape, so that equal grids print alike.
 * Written by hand, since a schema library would double the time of `import "qubeflow"`.
 * @module
 */
import { describeValue, preview, QubeflowError, suggestion } from "@qubeflow/errors";
import { DEFAULT_EARTH_RADIUS, type GridDefinition } from "./definition.ts";
import { classicNumbers, countsByRule } from "./gaussian.ts";

/** The most that GRIB can count. */
export const MOST_POINTS: number = 2 ** 32 - 1;
/** Twice the finest grid in use. Finding the latitudes takes time in n squared. */
const GREATEST_GAUSSIAN_NUMBER = 16_000;
const SCANNING_FLAGS = ["westwards", "northwards", "columnsFirst", "alternating"];

type Members = Record<string, unknown>;

export function invalidGrid(reason: string): QubeflowError {
  return new QubeflowError("INVALID_GRID", `Invalid grid: ${reason}.`);
}

/** Hands out the members of one object, and complains of those that nobody asked for. */
class Reader {
  readonly #members: Members;
  readonly #asked: string[] = [];
  readonly #name: string;

  constructor(value: unknown, name: string) {
    if (typeof value !== "object" || value === null || Array.isArray(value)) {
      throw invalidGrid(`${name} must be an object, not ${describeValue(value)}`);
    }
    this.#members = value as Members;
    this.#name = name;
  }

  get(key: string): unknown {
    this.#asked.push(key);
    return this.#members[key];
  }

  has(key: string): boolean {
    return this.get(key) !== undefined;
  }

  number(key: string, least: number, most: number): number {
    return inRange(this.get(key), key, least, most);
  }

  whole(key: string, least: number, most: number = MOST_POINTS): number {
    return whole(this.get(key), key, least, most);
  }

  latitude(key: string): number {
    return this.number(key, -90, 90);
  }

  longitude(key: string): number {
    return this.number(key, -720, 720);
  }

  flag(key: string): true | undefined {
    const value = this.get(key) ?? false;
    if (typeof value !== "boolean") throw invalidGrid(`${key} must be true or false, not ${describeValue(value)}`);
    return value || undefined;
  }

  pair(key: string, least: number, most: number): [number, number] {
    const value = this.get(key);
    if (!Array.isArray(value) || value.length !== 2) throw invalidGrid(`${key} must be a list of two numbers`);
    return [inRange(value[0], key, least, most), inRange(value[1], key, least, most)];
  }

  list(key: string): ArrayLike<unknown> {
    const value = this.get(key);
    if (Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value)) return value as ArrayLike<unknown>;
    throw invalidGrid(`${key} must be a list of numbers, not ${describeValue(value)}`);
  }

  /** The members of `result` that are defined. */
  finish(result: Members): Members {
    const unknown = Object.keys(this.#members).find((key) => !this.#asked.includes(key));
    if (unknown !== undefined) {
      const hint = suggestion(unknown, this.#asked);
      throw new QubeflowError("INVALID_GRID", `Invalid grid: ${this.#name} has no member ${unknown}.${hint}`);
    }
    return Object.freeze(Object.fromEntries(Object.entries(result).filter(([, value]) => value !== undefined)));
  }
}

function inRange(value: unknown, key: string, least: number, most: number): number {
  // Adding 0 turns -0 into 0.
  if (typeof value === "number" && value >= least && value <= most) return value + 0;
  throw invalidGrid(`${key} must be a number from ${least} to ${most}, not ${describeValue(value)}`);
}

function whole(value: unknown, key: string, least: number, most: number): number {
  if (Number.isInteger(value)) return inRange(value, key, least, most);
  throw invalidGrid(`${key} must be a whole number from ${least} to ${most}, not ${describeValue(value)}`);
}

function ordering(read: Reader, reduced = false): Members {
  const flags = new Reader(read.get("scanning") ?? {}, "scanning");
  const scanning = flags.finish(Object.fromEntries(SCANNING_FLAGS.map((flag) => [flag, flags.flag(flag)])));
  if (reduced && scanning.columnsFirst) throw invalidGrid("a reduced grid has no columns to scan along");
  return {
    scanning: Object.keys(scanning).length > 0 ? scanning : undefined,
    windsFollowGrid: read.flag("windsFollowGrid"),
  };
}

function rotation(read: Reader): Members {
  if (!read.has("rotation")) return {};
  const pole = new Reader(read.get("rotation"), "rotation");
  return {
    rotation: pole.finish({
      southPoleLatitude: pole.latitude("southPoleLatitude"),
      southPoleLongitude: pole.longitude("southPoleLongitude"),
      angle: (pole.has("angle") && pole.longitude("angle")) || undefined,
    }),
  };
}

function latitudeBounds(read: Reader, ny: number): Members {
  const [north, south] = [read.latitude("north"), read.latitude("south")];
  if (ny === 1 ? north !== south : north <= south) {
    throw invalidGrid(`${ny} rows cannot run from north = ${north} to south = ${south}`);
  }
  return { north, south };
}

function longitudeBounds(read: Reader, nx?: number): Members {
  const [west, east] = [read.longitude("west"), read.longitude("east")];
  if (east < west || (nx !== undefined && (nx === 1) !== (east === west))) {
    const hint = east < west ? "; add 360 to east to cross the meridian" : "";
    throw invalidGrid(`${nx ?? "the"} points of a row cannot run from west = ${west} to east = ${east}${hint}`);
  }
  return { west, east };
}

function rowCounts(read: Reader): readonly number[] {
  return Object.freeze(Array.from(read.list("counts"), (points) => whole(points, "each of counts", 0, MOST_POINTS)));
}

function gaussianRows(read: Reader, listedRows?: number): { n: number; firstRow?: number; ny?: number } {
  const n = read.whole("n", 1, GREATEST_GAUSSIAN_NUMBER);
  const firstRow = read.has("firstRow") ? read.whole("firstRow", 0, 2 * n - 1) : 0;
  const available = 2 * n - firstRow;
  const ny = whole(read.get("ny") ?? listedRows ?? available, "the number of rows", 1, available);
  if (ny !== (listedRows ?? ny)) throw invalidGrid(`counts has ${listedRows} entries for ${ny} rows`);
  return { n, firstRow: firstRow || undefined, ny: ny === 2 * n ? undefined : ny };
}

function reducedGaussian(read: Reader): Members {
  const given = read.get("counts");
  const counts = given === "octahedral" || given === "classic" ? given : rowCounts(read);
  const rows = gaussianRows(read, typeof counts === "string" ? undefined : counts.length);
  if (counts === "classic" && !classicNumbers().includes(rows.n)) {
    const known = preview(classicNumbers(), "grid", 30);
    throw invalidGrid(`there is no classic grid N${rows.n}. N may be ${known}; O${rows.n} is the octahedral one`);
  }
  const follows = (rule: "octahedral" | "classic"): boolean => {
    const expected = countsByRule(rule, rows.n)?.slice(rows.firstRow);
    return typeof counts === "string" ? counts === rule : counts.every((points, row) => points === expected?.[row]);
  };
  return {
    ...rows,
    counts: (["octahedral", "classic"] as const).find(follows) ?? counts,
    ...((read.has("west") || read.has("east")) && { ...longitudeBounds(read), overshoots: read.flag("overshoots") }),
    ...rotation(read),
    ...ordering(read, true),
  };
}

function projected(read: Reader): Members {
  const earth = read.has("earth") ? read.pair("earth", 1e5, 1e8) : undefined;
  if (earth && (earth[1] > earth[0] || earth[1] < 0.9 * earth[0])) {
    throw invalidGrid(`earth must be the equatorial radius and then the polar one, not ${earth.join(" and ")}`);
  }
  return {
    nx: read.whole("nx", 1),
    ny: read.whole("ny", 1),
    dx: read.number("dx", 1e-3, 1e8),
    dy: read.number("dy", 1e-3, 1e8),
    firstLatitude: read.latitude("firstLatitude"),
    firstLongitude: read.longitude("firstLongitude"),
    earth: earth?.every((radius) => radius === DEFAULT_EARTH_RADIUS) ? undefined : earth,
    ...ordering(read),
  };
}

function coordinates(read: Reader, key: string, bound: number): Float64Array {
  const given = read.list(key);
  const copy = new Float64Array(given.length);
  for (let point = 0; point < copy.length; point++) {
    const value = given[point];
    const fits = typeof value === "number" && Math.abs(value) <= bound;
    copy[point] = fits ? value + 0 : inRange(value, `${key}[${point}]`, -bound, bound);
  }
  return copy;
}

const KINDS: Record<GridDefinition["kind"], (read: Reader) => Members> = {
  regular_ll(read) {
    const [nx, ny] = [read.whole("nx", 1), read.whole("ny", 1)];
    return { nx, ny, ...latitudeBounds(read, ny), ...longitudeBounds(read, nx), ...rotation(read), ...ordering(read) };
  },
  reduced_ll(read) {
    const counts = rowCounts(read);
    const longitudes = read.has("east") ? longitudeBounds(read) : { west: read.longitude("west") };
    return {
      counts,
      ...latitudeBounds(read, counts.length),
      ...longitudes,
      ...rotation(read),
      ...ordering(read, true),
    };
  },
  regular_gg(read) {
    const nx = read.whole("nx", 1);
    return { ...gaussianRows(read), nx, ...longitudeBounds(read, nx), ...rotation(read), ...ordering(read) };
  },
  reduced_gg: reducedGaussian,
  lambert(read) {
    const standardParallels = read.pair("standardParallels", -89.999999, 89.999999).sort((a, b) => a - b);
    if (Math.abs(standardParallels[0] + standardParallels[1]) < 1e-6) {
      throw invalidGrid(`no cone passes through the standard parallels ${standardParallels.join(" and ")}`);
    }
    return { ...projected(read), centralLongitude: read.longitude("centralLongitude"), standardParallels };
  },
  lambert_azimuthal_equal_area: (read) => ({
    ...projected(read),
    centralLatitude: read.latitude("centralLatitude"),
    centralLongitude: read.longitude("centralLongitude"),
  }),
  polar_stereographic(read) {
    const pole = read.get("pole");
    if (pole !== "north" && pole !== "south") {
      throw invalidGrid(`pole must be "north" or "south", not ${describeValue(pole)}`);
    }
    // Producers differ on the sign of this latitude in the south; it always lies on the side of the pole.
    const trueScaleLatitude = Math.abs(read.latitude("trueScaleLatitude")) * (pole === "north" ? 1 : -1);
    return { ...projected(read), pole, centralLongitude: read.longitude("centralLongitude"), trueScaleLatitude };
  },
  mercator: (read) => ({ ...projected(read), trueScaleLatitude: read.number("trueScaleLatitude", -89.9, 89.9) }),
  points(read) {
    const [latitudes, longitudes] = [coordinates(read, "latitudes", 90), coordinates(read, "longitudes", 720)];
    if (latitudes.length !== longitudes.length) {
      throw invalidGrid(`there are ${latitudes.length} latitudes but ${longitudes.length} longitudes`);
    }
    return { latitudes, longitudes };
  },
  unstructured_grid(read) {
    const uuid = read.get("uuid");
    if (uuid !== undefined && !(typeof uuid === "string" && /^[0-9a-f]{32}$/.test(uuid))) {
      throw invalidGrid(`uuid must be 32 hexadecimal digits in lower case, not ${describeValue(uuid)}`);
    }
    return {
      size: read.whole("size", 1),
      number: (read.has("number") && read.whole("number", 0, 2 ** 24 - 1)) || undefined,
      reference: (read.has("reference") && read.whole("reference", 0, 255)) || undefined,
      uuid,
    };
  },
  sh: (read) => ({ truncation: read.whole("truncation", 0, 65_534) }),
};

/** A checked and frozen copy, with members in a fixed order and defaults left out. */
export function canonicalDefinition(value: unknown): GridDefinition {
  const read = new Reader(value, "the definition");
  const kind = read.get("kind");
  if (typeof kind !== "string" || !Object.hasOwn(KINDS, kind)) {
    throw invalidGrid(`kind must be one of ${Object.keys(KINDS).join(", ")}, not ${describeValue(kind)}`);
  }
  return read.finish({ kind, ...KINDS[kind as keyof typeof KINDS](read) }) as unknown as GridDefinition;
}
