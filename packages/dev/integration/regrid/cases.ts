/**
 * What is compared with MIR. `file` is in the shared GRIB folder; its first field is taken unless `params` says more.
 * @module
 */
import type { RegridOptions } from "qubeflow/regrid";

export interface Case {
  readonly name: string;
  readonly file: string;
  readonly params?: readonly string[];
  readonly options: RegridOptions;
  /** MIR's options, where they are not ours with hyphens. An undefined one is left out. */
  readonly mir?: Readonly<Record<string, unknown>>;
  /** Brings the field to another grid beforehand, where no small real file is on one of that kind. */
  readonly prepare?: RegridOptions;
  /** Who gets the input as loose points. MIR does for the projections that it cannot read. */
  readonly asPoints?: "MIR" | "both";
  /** One point gives the result, so the two agree exactly apart from ties. */
  readonly nearest?: true;
  /** Where the two may differ by more than 0.1%, since `exactness.test.ts` finds ours nearer to the truth. */
  readonly differs?: "at the poles" | "everywhere";
  /** Each square of the input may be cut into triangles along either diagonal. */
  readonly eitherDiagonal?: boolean;
  /** ecCodes gives wrong positions for MIR's output, so only the values can show that the points agree. */
  readonly misplaced?: true;
  /** MIR gives values beyond the input, or none on the input's very edge. */
  readonly otherEdge?: true;
}

/** Stands for a file with the land-sea mask of the GFS, and for the folder of MIR's own masks. */
export const MASK_FILE = "<mask file>";
export const MASK_FOLDER = "<mask folder>";

const O160 = "t2m_O160.grib";
const O96 = "o96.grib2";
const WIND = { file: "wind_global.grib", params: ["u", "v"] };
const HOLES = "fields_with_missing_values.grib";
const EUROPE = [72, -25, 34, 45];
const TO_EUROPE = { grid: "0.5/0.5", area: EUROPE };

const lambertShape = { firstPoint: [66, -35], dxInMetres: 30_000, dyInMetres: 30_000, nx: 150, ny: 120 };
const mirLambert = (keys: string): Record<string, unknown> => ({
  grid: `${keys};Ni=150;Nj=120;grid=30000/30000;latitudeOfFirstGridPointInDegrees=66;longitudeOfFirstGridPointInDegrees=325`,
  edition: 2,
});

const grids: Case[] = [
  { name: "increments", file: O96, options: { grid: "1/1" } },
  { name: "increments that do not divide 360", file: O96, options: { grid: "1.7/1.3" } },
  { name: "O grid", file: O160, options: { grid: "O48" } },
  { name: "N grid", file: "aifs-single-t500.grib2", options: { grid: "N80" } },
  { name: "F grid", file: "reduced_gg.grib", options: { grid: "F48" } },
  { name: "area, shifted", file: O160, options: { grid: "0.5/0.5", area: [71.9, -25.2, 34.1, 45] } },
  { name: "area over the date line", file: O160, options: { grid: "1/1", area: [20, 150, -20, -140] } },
  { name: "area of a reduced grid", file: O96, options: { grid: "O64", area: EUROPE } },
  { name: "area of an F grid", file: O96, options: { grid: "F64", area: EUROPE } },
  { name: "area alone", file: O96, options: { area: EUROPE } },
  { name: "frame", file: O160, options: { ...TO_EUROPE, frame: 10 } },
  { name: "rotation", file: O160, options: { grid: "0.5/0.5", area: [20, -20, -20, 20], rotation: [-40, 10] } },
  { name: "rotation of an F grid", misplaced: true, file: O96, options: { grid: "F32", rotation: [-40, 10] } },
  {
    name: "template",
    file: O96,
    options: { template: "regular_gg_ml.grib" },
    mir: { template: undefined, grid: "F32" },
  },
  {
    name: "Lambert conformal",
    misplaced: true,
    file: O96,
    options: { ...lambertShape, firstPointBottomLeft: false, ladInDegrees: 50, lovInDegrees: 10 },
    mir: mirLambert("gridType=lambert;LaDInDegrees=50;LoVInDegrees=10"),
  },
  {
    name: "Lambert equal-area",
    file: O96,
    options: { ...lambertShape, standardParallelInDegrees: 52, centralLongitudeInDegrees: 10 },
    mir: mirLambert("gridType=lambert_azimuthal_equal_area;standardParallelInDegrees=52;centralLongitudeInDegrees=10"),
  },
  {
    name: "filter",
    file: O96,
    options: {
      gridDefinitionMode: "filter",
      interpolation: "k-nearest",
      nearestMethod: "distance",
      distance: 3e5,
      distanceWeighting: "no",
    },
    mir: { "grid-definition-mode": undefined, filter: true, grid: "O96" },
  },
];

const inputs: Case[] = [
  { name: "from regular", file: "wind_global.grib", options: { grid: "O48" } },
  { name: "from south to north", file: "scanning_mode_64.grib", options: { grid: "2/2" } },
  { name: "from regular Gaussian", differs: "at the poles", file: "regular_gg_ml.grib", options: { grid: "2/2" } },
  {
    name: "from reduced lat-lon",
    otherEdge: true,
    file: "reduced_latlon_surface.grib2",
    options: { grid: "1/1", area: [60, 0, -60, 359] },
  },
  { name: "from regional", file: "fc_storm.grib", options: { grid: "0.4/0.4" } },
  { name: "from regional reduced", otherEdge: true, file: "subreducedgaussian.grib", options: { grid: "0.5/0.5" } },
  {
    name: "from rotated",
    file: "rotated_wind_20x20.grib",
    options: { grid: "5/5", area: [40, -20, -20, 40], windProcessing: "off" },
    mir: { "wind-processing": undefined },
  },
  {
    name: "from Lambert",
    file: "nam.t00z.awp21100.tm00.grib2",
    options: { grid: "0.5/0.5" },
  },
];

const MERCATOR = {
  ...({ kind: "mercator", nx: 80, ny: 60, dx: 6e4, dy: 6e4, firstLatitude: 20, firstLongitude: -20 } as const),
  trueScaleLatitude: 30,
  scanning: { northwards: true },
};

/** Each area lies within its grid, since MIR takes loose points to cover the globe. */
const unread: Case[] = [
  { name: "polar stereographic, GRIB 1", file: "cmc-wind-polar.grib", area: [65, -120, 40, -80] },
  { name: "polar stereographic, GRIB 2", file: "ngm.grb", area: [60, -125, 25, -85] },
  { name: "Mercator", file: O160, prepare: { grid: MERCATOR }, area: [48, -19, 21, 20] },
  { name: "loose points", file: "O32_global.grib1", area: [85.1, 0.3, -85.1, 357] },
].flatMap(({ name, area, ...input }): Case[] => {
  const isLoose = name === "loose points";
  const common = { ...input, asPoints: isLoose ? "both" : "MIR" } as const;
  const options = { grid: isLoose ? "3/3" : "1/1", area };
  return [
    { name: `from ${name}`, ...common, options, eitherDiagonal: !isLoose },
    { name: `nearest from ${name}`, ...common, options: { ...options, interpolation: "nn" }, nearest: true },
  ];
});

const methods: Case[] = [
  { name: "bilinear, regular", file: "wind_global.grib", options: { grid: "O48", interpolation: "bilinear" } },
  { name: "bilinear, reduced", file: "reduced_gg.grib", options: { grid: "2/2", interpolation: "bilinear" } },
  { name: "nearest-neighbour", file: O96, options: { grid: "1/1", interpolation: "nearest-neighbour" }, nearest: true },
  {
    name: "nearest-neighbour, Lambert",
    otherEdge: true,
    file: "nam.t00z.awp21100.tm00.grib2",
    options: { grid: "0.5/0.5", interpolation: "nn" },
    nearest: true,
  },
  { name: "grid-box-average", file: O160, options: { grid: "2/2", interpolation: "grid-box-average" } },
  {
    name: "grid-box-maximum",
    file: O96,
    options: { grid: "F24", interpolation: "grid-box-maximum" },
    mir: { interpolation: "grid-box-maximum-matrix-free", "interpolation-matrix-free": false },
  },
  {
    name: "conservative",
    file: O96,
    options: { grid: "O32", interpolation: "conservative" },
    mir: { interpolation: "grid-box-average" },
  },
  ...["bilinear", "bicubic", "biquasicubic"].map((kind) => ({
    name: `structured-${kind}`,
    file: O96,
    options: { grid: "1.5/1.5", interpolation: `structured-${kind}` },
  })),
];

/** A shifted area, where no two source points are equally far from an output point. */
const TIE_FREE = { grid: "0.5/0.5", area: [72, -25.013, 34.007, 45] };
const kNearest = (name: string, options: RegridOptions): Case => ({
  name,
  file: O160,
  options: { ...TIE_FREE, interpolation: "k-nearest", ...options },
});
const within = { nearestMethod: "distance", distance: 150_000 };

const neighbours: Case[] = [
  kNearest("distance", within),
  kNearest("nclosest", { nearestMethod: "nclosest", nclosest: 7 }),
  kNearest("distance-and-nclosest", { nearestMethod: "distance-and-nclosest", distance: 60_000 }),
  kNearest("distance-or-nclosest", { nearestMethod: "distance-or-nclosest", distance: 80_000 }),
  kNearest("nclosest-or-nearest", { nearestMethod: "nclosest-or-nearest", distanceTolerance: 10 }),
  { ...kNearest("nearest-neighbour-with-lowest-index", {}), nearest: true },
  // The draws are random, so these take samples as large as the circle.
  kNearest("sample", { nearestMethod: "sample", distance: 90_000, nclosest: 12 }),
  kNearest("sorted-sample", { nearestMethod: "sorted-sample", distance: 90_000, nclosest: 12 }),
  kNearest("climate-filter", { ...within, distanceWeighting: "climate-filter", climateFilterDelta: 20_000 }),
  kNearest("gaussian", { ...within, distanceWeighting: "gaussian", distanceWeightingGaussianStddev: 40_000 }),
  kNearest("shepard", { ...within, distanceWeighting: "shepard", distanceWeightingShepardPower: 3 }),
  ...["inverse-distance-weighting", "reciprocal", "nearest-neighbour", "no"].map((distanceWeighting) =>
    kNearest(`weighting ${distanceWeighting}`, { ...within, distanceWeighting }),
  ),
];

const byFile = { lsm: true, lsmSelection: "file", lsmFile: MASK_FILE };
const masks: Case[] = [
  {
    name: "nearest-lsm, file",
    file: O160,
    options: {
      ...TIE_FREE,
      ...byFile,
      lsmInterpolation: "linear",
      lsmValueThreshold: 0.3,
      interpolation: "nearest-lsm",
    },
    nearest: true,
  },
  ...["10min", "N128"].map(
    (lsmNamed): Case => ({
      name: `nearest-lsm, ${lsmNamed}`,
      file: O160,
      options: { ...TIE_FREE, interpolation: "nearest-lsm", lsmNamed, lsmFolder: MASK_FOLDER },
      mir: { "lsm-folder": undefined },
      nearest: true,
    }),
  ),
  { name: "linear with a mask", file: O160, options: { ...TIE_FREE, ...byFile } },
  {
    name: "mask threshold and adjustment",
    file: O160,
    options: { ...TIE_FREE, ...byFile, lsmInterpolation: "linear", lsmValueThreshold: 0.3, lsmWeightAdjustment: 0.05 },
  },
];

const SHIFTED = { grid: "1.5/1.5", area: [80, 0.31, -79.83, 359] };
const missing: Case[] = [
  ...["missing-if-heaviest-missing", "missing-if-all-missing", "missing-if-any-missing", "heaviest"].map(
    (nonLinear) => ({
      name: nonLinear,
      file: HOLES,
      options: { ...SHIFTED, nonLinear },
    }),
  ),
  { name: "non-linear no", file: O96, options: { ...SHIFTED, nonLinear: "no" } },
  {
    name: "simulated-missing-value",
    file: O160,
    options: {
      ...SHIFTED,
      nonLinear: "simulated-missing-value",
      simulatedMissingValue: 280,
      simulatedMissingValueEpsilon: 0.25,
    },
  },
  {
    name: "angles",
    file: HOLES,
    options: { ...SHIFTED, vectorSpace: "1d-angle-degree-asymmetric" },
  },
];

const Z = "spherical_harmonics.grib";
const VOD = { file: "spectral-vo-d.grib2", params: ["vo", "d"] };
const vod2uv = { "wind-processing": undefined, vod2uv: true };
const spectral: Case[] = [
  { name: "spectral, automatic", differs: "at the poles", file: Z, options: { grid: "3/3" } },
  { name: "spectral to an O grid", file: Z, options: { grid: "O48" } },
  { name: "truncation 21", file: Z, options: { grid: "F32", truncation: 21 } },
  { name: "truncation none", differs: "everywhere", file: Z, options: { grid: "F16", truncation: "none" } },
  { name: "intgrid none", file: Z, options: { ...TO_EUROPE, intgrid: "none" } },
  { name: "intgrid source", differs: "at the poles", file: Z, options: { grid: "2/2", intgrid: "source" } },
  { name: "intgrid O32", differs: "at the poles", file: Z, options: { grid: "2/2", intgrid: "O32" } },
  { name: "spectral to spectral", file: Z, options: { truncation: 30 } },
  { name: "vod-to-uv", ...VOD, options: { grid: "F16", windProcessing: "vod-to-uv" }, mir: vod2uv },
  {
    name: "vod-to-uv, rotated",
    ...VOD,
    options: { grid: "5/5", rotation: [-40, 10], area: [60, -90, -60, 90], windProcessing: "vod-to-uv" },
    mir: vod2uv,
  },
  { name: "vod-to-uv, spectral", ...VOD, options: { windProcessing: "vod-to-uv" }, mir: vod2uv },
  {
    name: "uv-to-uv, rotated",
    ...WIND,
    options: { grid: "1/1", area: [30, -40, -30, 40], rotation: [-40, 10], windProcessing: "uv-to-uv" },
    mir: { "wind-processing": undefined, uv2uv: true },
  },
];

const nabla: Case[] = [
  { name: "scalar-gradient", differs: "everywhere", file: "regular_gg_ml.grib", options: { nabla: "scalar-gradient" } },
  { name: "scalar-gradient, reduced", differs: "everywhere", file: O96, options: { nabla: "scalar-gradient" } },
  {
    name: "scalar-laplacian",
    differs: "everywhere",
    file: "regular_gg_ml.grib",
    options: { nabla: "scalar-laplacian" },
  },
  ...["uv-gradient", "uv-divergence", "uv-vorticity"].map((operator) => ({
    name: operator,
    differs: "everywhere" as const,
    ...WIND,
    options: { grid: "F48", nabla: operator },
    mir: { uv2uv: true },
  })),
  {
    name: "poles missing",
    file: "data_uv.grib",
    options: { nabla: "scalar-gradient", nablaPolesMissingValues: true },
  },
];

export const CASES: readonly Case[] = [
  grids,
  inputs,
  unread,
  methods,
  neighbours,
  masks,
  missing,
  spectral,
  nabla,
].flat();
