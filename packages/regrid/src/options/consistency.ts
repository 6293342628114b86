/**
 * Refuses options that contradict each other, lack a companion, or would have no effect.
 * @module
 */
import {
  type CheckedOptions,
  CONFORMAL,
  EQUAL_AREA,
  LAMBERT_SHAPE,
  maskOptionsIn,
  maskSourceOf,
  modeOf,
  nearestMethodOf,
  type OptionName,
  usesMask,
} from "./checked.ts";
import { optionError } from "./values.ts";

/** Throws for the first of `names` that is given, unless they apply. */
export function onlyIf(options: CheckedOptions, applies: boolean, names: readonly OptionName[], reason: string): void {
  const given = names.find((name) => options[name] !== undefined);
  if (given && !applies) throw optionError(given, `${reason}.`);
}

function required(options: CheckedOptions, needed: boolean, names: readonly OptionName[], by: string): void {
  const absent = names.find((name) => options[name] === undefined);
  if (absent && needed) throw optionError(absent, `must be given for ${by}.`);
}

function checkGrid(options: CheckedOptions): void {
  const mode = modeOf(options);
  const isLambert = mode.startsWith("lambert");
  const chosen = options.gridDefinitionMode ? `gridDefinitionMode ${mode}` : isLambert ? `a ${mode} grid` : mode;
  const clash = `does not go with ${chosen}. Define the output grid in one way`;
  onlyIf(options, mode === "grid", ["grid", "rotation"], clash);
  onlyIf(options, mode === "template", ["template"], clash);
  onlyIf(options, isLambert, [...LAMBERT_SHAPE, "firstPointBottomLeft"], clash);
  onlyIf(options, mode === "lambert-conformal", CONFORMAL, clash);
  onlyIf(options, mode === "lambert-azimuthal-equal-area", EQUAL_AREA, clash);
  onlyIf(options, !isLambert, ["area"], `does not go with ${chosen}, whose extent is set by firstPoint, nx and ny`);
  required(options, mode === "template", ["template"], chosen);
  required(options, isLambert, LAMBERT_SHAPE, chosen);
  required(options, mode === "lambert-conformal", ["ladInDegrees", "lovInDegrees"], chosen);
  required(options, mode === "lambert-azimuthal-equal-area", EQUAL_AREA, chosen);
  const moves = mode !== "grid" || [options.grid, options.rotation, options.area].some((given) => given !== undefined);
  const idle = "has no effect without an output grid. Give grid, or gridDefinitionMode filter to keep the input's";
  onlyIf(options, moves || options.interpolation === "automatic", ["interpolation"], idle);
  onlyIf(options, moves, ["nonLinear", "vectorSpace", ...maskOptionsIn(options)], idle);
}

function checkNeighbours(options: CheckedOptions): void {
  const { interpolation = "automatic", distanceWeighting: weighting } = options;
  const isNearest = interpolation.includes("nearest");
  const selection = nearestMethodOf(options);
  const notNearest = `applies to the nearest methods, and interpolation is ${interpolation}`;
  onlyIf(options, isNearest, ["nearestMethod", "nclosest", "distance", "distanceTolerance"], notNearest);
  const notKNearest = `applies to interpolation k-nearest, not ${interpolation}`;
  onlyIf(options, interpolation === "k-nearest", ["distanceWeighting"], notKNearest);

  const single = interpolation === "k-nearest" && options.nearestMethod === undefined;
  const takesOne =
    "has no effect on the one point that k-nearest takes by default. Give nearestMethod, such as nclosest";
  onlyIf(options, !single, ["nclosest", "distance", "distanceWeighting"], takesOne);
  const hasRadius = /distance|sample/.test(selection);
  const hasWidth = weighting === "climate-filter";
  const widthIsDistance = weighting === "gaussian" && options.distanceWeightingGaussianStddev === undefined;
  const notUsed = `is not used by nearestMethod ${selection}`;
  onlyIf(options, selection !== "distance", ["nclosest"], notUsed);
  onlyIf(options, hasRadius || hasWidth || widthIsDistance, ["distance"], notUsed);
  onlyIf(options, selection === "nclosest-or-nearest", ["distanceTolerance"], notUsed);
  required(options, hasRadius, ["distance"], `nearestMethod ${selection}`);
  required(options, hasWidth, ["distance"], `distanceWeighting ${weighting}`);
  required(options, widthIsDistance && !options.distance, ["distanceWeightingGaussianStddev"], "a gaussian weighting");

  onlyIf(options, weighting === "gaussian", ["distanceWeightingGaussianStddev"], "needs distanceWeighting gaussian");
  onlyIf(options, weighting === "shepard", ["distanceWeightingShepardPower"], "needs distanceWeighting shepard");
  onlyIf(options, weighting === "climate-filter", ["climateFilterDelta"], "needs distanceWeighting climate-filter");
  const { climateFilterDelta = 1000, distance = 0 } = options;
  if (weighting === "climate-filter" && climateFilterDelta > distance) {
    throw optionError("climateFilterDelta", `is ${climateFilterDelta} m, and must not exceed distance, ${distance} m.`);
  }
}

function checkMasks(options: CheckedOptions): void {
  const { interpolation, lsm } = options;
  const byMask = interpolation === "nearest-lsm";
  onlyIf(options, byMask, ["distanceWeightingWithLsm"], "needs interpolation nearest-lsm");
  onlyIf(options, !byMask || lsm !== false, ["lsm"], "is off, and interpolation nearest-lsm needs a mask");
  onlyIf(options, usesMask(options), maskOptionsIn(options), "has no effect while the land-sea mask is off");
  if (!usesMask(options)) return;
  const weighs = interpolation !== "nearest-neighbour" && !/cubic|maximum/.test(interpolation ?? "");
  const unweighted = `has no effect on interpolation ${interpolation}. Use nearest-lsm or linear`;
  onlyIf(options, weighs, ["lsm", ...maskOptionsIn(options)], unweighted);
  onlyIf(options, options.lsmFile === undefined, ["lsmNamed"], "does not go with lsmFile. Give one mask");
  const sources = (["Input", "Output"] as const).map((side) => {
    const source = maskSourceOf(options, side);
    const reason = `the ${side.toLowerCase()} grid's land-sea mask`;
    const orFile = `${reason}, which is named ${source.named}, unless lsmFile or lsmFile${side} gives a GRIB file`;
    required(options, source.named !== undefined, ["lsmFolder"], orFile);
    required(options, source.named === undefined && source.file === undefined, [`lsmFile${side}`], reason);
    onlyIf(options, source.named !== undefined, [`lsmNamed${side}`], `is not used, since ${reason} is a file`);
    onlyIf(options, source.named === undefined, [`lsmFile${side}`], `is not used, since ${reason} is named`);
    return source;
  });
  const named = sources.filter((source) => source.named !== undefined).length;
  onlyIf(options, named > 0, ["lsmFolder", "lsmNamed"], "is not used, since both masks are files");
  onlyIf(options, named < 2, ["lsmFile"], "is not used, since both masks are named");
}

function checkOutput(options: CheckedOptions): void {
  const { packing, accuracy = 32, edition } = options;
  onlyIf(options, packing !== "ieee" || accuracy % 32 === 0, ["accuracy"], "must be 32 or 64 for packing ieee");
  onlyIf(options, packing === "ieee" || accuracy <= 32, ["accuracy"], "can be above 32 only for packing ieee");
  onlyIf(options, edition !== 1 || packing !== "ccsds", ["packing"], "ccsds does not exist in edition 1");
}

export function checkConsistency(options: CheckedOptions): void {
  checkGrid(options);
  checkNeighbours(options);
  checkMasks(options);
  checkOutput(options);
  const { interpolation, nonLinear, nabla, windProcessing } = options;
  const cells = ["conservativeFiniteElementMethodInput", "conservativeFiniteElementMethodOutput"] as const;
  onlyIf(options, interpolation === "conservative", cells, "needs interpolation conservative");
  const simulated = ["simulatedMissingValue", "simulatedMissingValueEpsilon"] as const;
  onlyIf(options, nonLinear === "simulated-missing-value", simulated, "needs nonLinear simulated-missing-value");
  const picksHeaviest = interpolation === "grid-box-maximum" && nonLinear === "heaviest";
  onlyIf(options, !picksHeaviest, ["nonLinear"], "heaviest contradicts interpolation grid-box-maximum");
  onlyIf(options, nabla !== undefined || !options.nablaPolesMissingValues, ["nablaPolesMissingValues"], "needs nabla");
  const scalarOfWind = nabla?.startsWith("scalar") && (windProcessing ?? "off") !== "off";
  onlyIf(options, !scalarOfWind, ["nabla"], `${nabla} does not go with windProcessing. Use uv-gradient for wind`);
}
