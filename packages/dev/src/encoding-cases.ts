/**
 * Grids, values and keys that the GRIB encoder is tried on, against our own reader and against ecCodes.
 * @module
 */
import type { FieldStatistic, GridDefinition, Identifier } from "qubeflow";

const europe = { nx: 7, ny: 4, north: 60, south: 45, west: -10, east: 20 };
const rotation = { southPoleLatitude: -40, southPoleLongitude: 10 };
const sphere = [6_367_470, 6_367_470] as const;
const plane = { nx: 6, ny: 4, dx: 50_000, dy: 40_000, earth: sphere, scanning: { northwards: true } };
const north = { ...plane, firstLatitude: 45, firstLongitude: -5 };
const south = { ...plane, firstLatitude: -50, firstLongitude: 170 };
const wgs84 = [6_378_137, 6_356_752.314245] as const;

/** Grids that both editions can hold. */
export const COMMON_GRIDS: Record<string, GridDefinition> = {
  regional: { kind: "regular_ll", ...europe },
  western: { kind: "regular_ll", ...europe, west: -100, east: -70 },
  "across the date line": { kind: "regular_ll", ...europe, west: 165, east: 195 },
  "with both ends of the circle": { kind: "regular_ll", ...europe, west: 0, east: 360 },
  "of thirds of a degree": { kind: "regular_ll", ...europe, nx: 1080, west: 0, east: 360 - 1 / 3 },
  "of one point": { kind: "regular_ll", nx: 1, ny: 1, north: 5, south: 5, west: 7, east: 7 },
  backwards: { kind: "regular_ll", ...europe, scanning: { westwards: true, northwards: true } },
  "by columns": { kind: "regular_ll", ...europe, scanning: { columnsFirst: true } },
  rotated: { kind: "regular_ll", ...europe, north: 5, south: -10, rotation, windsFollowGrid: true },
  reduced: { kind: "reduced_ll", counts: [0, 4, 12, 8, 1], north: 90, south: -90, west: 0 },
  "reduced regional": { kind: "reduced_ll", counts: [3, 5, 6], north: 60, south: 40, west: 10, east: 30 },
  "regular Gaussian": { kind: "regular_gg", n: 8, nx: 32, west: 0, east: 348.75 },
  "regular Gaussian part": { kind: "regular_gg", n: 8, firstRow: 2, ny: 9, nx: 4, west: -22.5, east: 11.25 },
  "rotated Gaussian": { kind: "regular_gg", n: 4, nx: 16, west: 0, east: 337.5, rotation },
  octahedral: { kind: "reduced_gg", n: 9, counts: "octahedral" },
  "octahedral band": { kind: "reduced_gg", n: 9, counts: "octahedral", firstRow: 1, ny: 4 },
  classic: { kind: "reduced_gg", n: 32, counts: "classic" },
  "classic part": { kind: "reduced_gg", n: 32, counts: "classic", firstRow: 5, ny: 20, west: -30, east: 41 },
  "rotated octahedral": { kind: "reduced_gg", n: 4, counts: "octahedral", rotation },
  Lambert: { kind: "lambert", ...north, centralLongitude: 3, standardParallels: [40, 50] },
  "southern Lambert": { kind: "lambert", ...south, centralLongitude: 175, standardParallels: [-45, -45] },
  polar: { kind: "polar_stereographic", ...north, pole: "north", centralLongitude: -30, trueScaleLatitude: 60 },
  "south polar": { kind: "polar_stereographic", ...south, pole: "south", centralLongitude: 0, trueScaleLatitude: -60 },
  Mercator: { kind: "mercator", ...south, firstLongitude: 179, trueScaleLatitude: 20 },
};

export const EDITION_2_GRIDS: Record<string, GridDefinition> = {
  "equal-area": { kind: "lambert_azimuthal_equal_area", ...north, centralLatitude: 52, centralLongitude: 10 },
  "oblate equal-area": {
    kind: "lambert_azimuthal_equal_area",
    ...north,
    earth: wgs84,
    centralLatitude: 52,
    centralLongitude: 10,
  },
  "oblate Lambert": {
    kind: "lambert",
    ...north,
    earth: [6_378_388, 6_356_912],
    centralLongitude: 3,
    standardParallels: [40, 50],
  },
  "oblate Mercator": { kind: "mercator", ...north, earth: wgs84, trueScaleLatitude: 0 },
  "true at the pole": {
    kind: "polar_stereographic",
    ...north,
    earth: [6_371_000, 6_371_000],
    pole: "north",
    centralLongitude: 0,
    trueScaleLatitude: 90,
  },
  "old sub-area": {
    kind: "reduced_gg",
    n: 32,
    counts: "classic",
    firstRow: 5,
    ny: 20,
    west: 10,
    east: 41,
    overshoots: true,
  },
  unstructured: { kind: "unstructured_grid", size: 20, number: 26, reference: 1, uuid: "0123456789abcdef".repeat(2) },
};

/** Stretches that are smooth, flat, nearly flat and noisy, which between them use every code of the compressors. */
export function variedValues(length: number): Float32Array {
  let seed = 1;
  return new Float32Array(length).map((_, point) => {
    seed = (seed * 48_271) % 2_147_483_647;
    const stretch = Math.floor(point / 700) % 9;
    if (stretch === 0) return 270 + 20 * Math.sin(point / 40);
    if (stretch === 1) return 220 + (seed % 100_000) / 1000;
    return stretch === 2 && seed % 9 === 0 ? 250.002 : 250;
  });
}

/** Coefficients that shrink with the degree, as those of real fields do. */
export function spectrum(truncation: number): Float64Array {
  const values: number[] = [];
  for (let m = 0; m <= truncation; m++) {
    for (let n = m; n <= truncation; n++) {
      const size = 280 / (1 + n) ** 2;
      values.push(size * Math.cos(m + 3 * n), m === 0 ? 0 : size * Math.sin(5 * m + n));
    }
  }
  return Float64Array.from(values);
}

export interface KeyCase {
  readonly keys: Identifier;
  readonly statistics?: FieldStatistic[];
  /** The editions that can hold it. Default both. */
  readonly editions?: (1 | 2)[];
  /** Where our reader gives other labels than those written. */
  readonly ours?: Identifier;
  /** What ecCodes says, in any of those editions. */
  readonly ecCodes: Identifier;
}

const when = { date: 20250131, time: 1200 };
const t500 = { param: "t", levtype: "pl", level: 500, ...when, step: 6 };
const screen = { param: "2t", levtype: "sfc", ...when };
const ensemble = { class: "od", stream: "enfo", expver: "0001" };
const ofMembers = (statistic: Omit<FieldStatistic, "over" | "count">): FieldStatistic[] => [
  { ...statistic, over: ["number"], count: 51 },
];

const daily: KeyCase = {
  keys: { param: "t", levtype: "pl", level: 500, ...when },
  statistics: [{ name: "mean", over: ["step"], count: 4, steps: [6, 24] }],
  ecCodes: { stepRange: "6-24", stepType: "avg" },
};

export const KEY_CASES: Record<string, KeyCase> = {
  "a pressure level": {
    keys: t500,
    ecCodes: {
      shortName: "t",
      typeOfLevel: "isobaricInhPa",
      level: 500,
      dataDate: 20250131,
      dataTime: 1200,
      stepRange: "6",
    },
  },
  "a level in pascals": { keys: { ...t500, level: 0.4 }, ecCodes: { typeOfLevel: "isobaricInPa", level: 40 } },
  "a model level": { keys: { ...t500, levtype: "ml", level: 137 }, ecCodes: { typeOfLevel: "hybrid", level: 137 } },
  "a theta level": {
    keys: { ...t500, param: "pv", levtype: "pt", level: 315 },
    ecCodes: { typeOfLevel: "theta", level: 315 },
  },
  "a height": {
    keys: { ...t500, param: "u", levtype: "hl", level: 80 },
    editions: [2],
    ecCodes: { typeOfLevel: "heightAboveGround", level: 80 },
  },
  "a soil layer": {
    keys: { ...t500, param: "sot", levtype: "sol", level: 2 },
    editions: [2],
    ecCodes: { shortName: "sot", level: 2 },
  },
  "a level type that MARS lacks": {
    keys: { param: "u", levtype: "maxWind", ...when },
    ecCodes: { typeOfLevel: "maxWind" },
  },
  "the year 2000, past midnight": {
    keys: { ...screen, date: 20000229, time: 30 },
    ecCodes: { shortName: "2t", dataDate: 20000229, dataTime: 30 },
  },
  "a long step": { keys: { ...screen, step: 1104 }, ecCodes: { stepRange: "1104", validityDate: 20250318 } },
  "a step in minutes": { keys: { ...screen, step: "90m" }, ecCodes: { validityTime: 1330 } },
  "an accumulation": {
    keys: { ...screen, param: "tp", step: "6-12" },
    ecCodes: { shortName: "tp", paramId: 228, stepRange: "6-12", validityDate: 20250201 },
  },
  "an accumulation by its end": {
    keys: { ...screen, param: "tp", step: 12 },
    editions: [2],
    ours: { step: "0-12" },
    ecCodes: { stepRange: "0-12", stepType: "accum" },
  },
  "a maximum of a set length": {
    keys: { ...screen, param: "mx2t6", step: 18 },
    editions: [2],
    ours: { step: "12-18" },
    ecCodes: { shortName: "mx2t6", stepRange: "12-18" },
  },
  "a parameter by its id": { keys: { ...screen, param: 151 }, ours: { param: "msl" }, ecCodes: { shortName: "msl" } },
  "a chemical": { keys: { ...t500, param: "go3" }, ecCodes: { shortName: "go3" } },
  "a range of wave periods": { keys: { ...screen, param: "h1012" }, ecCodes: { shortName: "h1012" } },
  "bare codes": {
    keys: { ...t500, param: "0.19.250" },
    editions: [2],
    ecCodes: { parameterCategory: 19, parameterNumber: 250 },
  },
  "another centre": { keys: { ...t500, origin: "kwbc" }, ecCodes: { centre: "kwbc", shortName: "t" } },
  "a member": { keys: { ...t500, number: 7 }, ecCodes: { number: 7 } },
  "member 1000": { keys: { ...t500, number: 1000 }, ecCodes: { number: 1000 } },
  "MARS keys": {
    keys: { ...t500, class: "ai", stream: "enfo", type: "pf", expver: "ab12", number: 50 },
    ecCodes: { "mars.class": "ai", "mars.stream": "enfo", "mars.type": "pf", "mars.expver": "ab12", "mars.number": 50 },
  },
  "a reforecast": {
    keys: { ...t500, ...ensemble, stream: "enfh", type: "pf", number: 2, hdate: 20050131 },
    ecCodes: { dataDate: 20050131, "mars.hdate": 20050131, "mars.date": 20250131 },
  },
  "a seasonal system": {
    keys: { ...t500, ...ensemble, stream: "mmsf", type: "fc", number: 3, system: 5, method: 1 },
    ecCodes: { systemNumber: 5, methodNumber: 1, number: 3 },
  },
  "a mean": {
    keys: { ...t500, ...ensemble, type: "pf" },
    statistics: ofMembers({ name: "mean" }),
    ours: { type: "em" },
    ecCodes: { "mars.type": "em", numberOfForecastsInEnsemble: 51 },
  },
  "a spread": {
    keys: { ...t500, ...ensemble },
    statistics: ofMembers({ name: "std" }),
    ours: { type: "es" },
    ecCodes: { "mars.type": "es" },
  },
  "a spread without MARS keys": {
    keys: t500,
    statistics: ofMembers({ name: "std" }),
    editions: [2],
    ours: { type: "es" },
    ecCodes: { derivedForecast: 4 },
  },
  "the greatest of the members": {
    keys: t500,
    statistics: ofMembers({ name: "max" }),
    editions: [2],
    ours: { statistic: "max" },
    ecCodes: { derivedForecast: 9 },
  },
  "a quantile": {
    keys: t500,
    statistics: ofMembers({ name: "quantile", quantile: 0.9 }),
    editions: [2],
    ours: { quantile: "90:100" },
    ecCodes: { percentileValue: 90 },
  },
  "a fine quantile": {
    keys: t500,
    statistics: ofMembers({ name: "quantile", quantile: 0.975 }),
    editions: [2],
    ours: { quantile: "975:1000" },
    ecCodes: { quantileValue: 975 },
  },
  "a probability": {
    keys: t500,
    statistics: ofMembers({ name: "probability", above: 273.15 }),
    editions: [2],
    ours: { threshold: ">273.15" },
    ecCodes: { probabilityType: 3, scaledValueOfLowerLimit: 27315, scaleFactorOfLowerLimit: 2 },
  },
  "a mean over steps": { ...daily, editions: [1], ours: { step: "6-24" } },
  "a mean over steps, which has a name of its own": { ...daily, editions: [2], ours: { step: "6-24", param: "avg_t" } },
};
