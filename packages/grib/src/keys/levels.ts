/**
 * Level types, under the names that ecCodes and MARS give them, and the keys that follow from a level.
 * @module
 */
import type { Label } from "@qubeflow/qubed-ts";
import { codeTable } from "./code-tables.ts";
import type { Keys } from "./description.ts";

export interface Level {
  readonly typeOfLevel: string;
  /** Absent where MARS has no word for the type. */
  readonly levtype?: string;
  /** A number, or `top-bottom` for a layer. Absent where the type has only one level, such as the tropopause. */
  readonly label?: Label;
}

export interface Surface {
  readonly type: number;
  /** In the unit of the label: hPa for pressure. */
  readonly value?: number;
}

// Each word is `typeOfLevel,levtype`, with a leading # where the surface has a value.
const grib1Surface = codeTable(`
  1:surface,sfc 2:cloudBase,sfc 3:cloudTop,sfc 4:isothermZero,sfc 5:adiabaticCondensation 6:maxWind 7:tropopause
  8:nominalTop,sfc 9:seaBottom 20:#isothermal 100:#isobaricInhPa,pl 101:#isobaricLayer 102:meanSea,sfc
  103:#heightAboveSea 104:#heightAboveSeaLayer 105:#heightAboveGround,sfc 106:#heightAboveGroundLayer 107:#sigma
  108:#sigmaLayer 109:#hybrid,ml 110:#hybridLayer,ml 111:#depthBelowLand,sfc 112:#depthBelowLandLayer,sfc
  113:#theta,pt 114:#thetaLayer 115:#pressureFromGround 116:#pressureFromGroundLayer 117:#potentialVorticity,pv
  119:#eta 120:#etaLayer 121:#isobaricLayerHighPrecision 125:#heightAboveGroundHighPrecision
  128:#sigmaLayerHighPrecision 141:#isobaricLayerMixedPrecision 160:#depthBelowSea,dp 200:entireAtmosphere,sfc
  201:entireOcean
`);
const ecmwfGrib1Surface = codeTable(`
  202:abstractSingleLevel,al 203:#abstractMultipleLevels,al 210:#isobaricInPa,pl 211:oceanWave,wv 212:oceanMixedLayer,oml
`);
const GRIB1_LAYERS = [101, 104, 106, 108, 110, 112, 114, 116, 120, 121, 128, 141];

const grib2Surface = codeTable(`
  1:surface,sfc 2:cloudBase,sfc 3:cloudTop 4:isothermZero 5:adiabaticCondensation,sfc 6:maxWind 7:tropopause,sfc
  8:nominalTop,sfc 9:seaBottom 10:atmosphere 11:cumulonimbusBase 12:cumulonimbusTop 14:freeConvection,sfc
  15:convectiveCondensation 16:neutralBuoyancy,sfc 17:mostUnstableParcel,sfc 18:#mixedLayerParcel,sfc
  19:#lowestLevelOfCloudCoverExceedance,sfc 20:#isothermal,sfc 100:#isobaricInhPa,pl 101:meanSea,sfc
  102:#heightAboveSea,sfc 103:#heightAboveGround,sfc 104:#sigma 105:#hybrid,ml 106:#depthBelowLand,sfc 107:#theta,pt
  108:#pressureFromGround 109:#potentialVorticity,pv 111:#eta 114:#snow,sol 117:mixedLayerDepthGeneric
  118:#hybridHeight,hhl 119:#hybridPressure,hpl 150:#generalVertical 151:#soil,sol 152:#seaIce,sol
  160:#depthBelowSea,o2d 162:lakeBottom,sfc 166:mixingLayer,sfc 168:#oceanModel,o3d 169:#mixedLayerDepthByDensity,o2d
  170:#mixedLayerDepthByTemperature,o2d 171:#mixedLayerDepthByDiffusivity,o2d 173:snowTopOverIceOnWater,o2d
  174:iceTopOnWater,o2d 175:iceTopUnderSnowOnWater,o2d 176:iceBottomOnWater,o2d 177:indefiniteSoilDepth,sfc
  185:#roof,sol 186:#wall,sol 187:#road,sol 188:meltPondTop 189:meltPondBottom 191:#abstractMultipleLevels,al
`);
const ncepSurface = codeTable(`
  200:atmosphereSingleLayer 201:oceanSingleLayer 204:highestTroposphericFreezing 206:gridScaleCloudBottom
  207:gridScaleCloudTop 209:boundaryLayerCloudBottom 210:boundaryLayerCloudTop 211:boundaryLayerCloudLayer
  212:lowCloudBottom 213:lowCloudTop 214:lowCloudLayer 215:cloudCeiling 220:planetaryBoundaryLayer
  221:#layerBetween2Hybrids 222:middleCloudBottom 223:middleCloudTop 224:middleCloudLayer 232:highCloudBottom
  233:highCloudTop 234:highCloudLayer 235:#oceanIsotherm 240:oceanMixedLayer 241:#orderedSequenceData
  242:convectiveCloudBottom 243:convectiveCloudTop 244:convectiveCloudLayer 245:lowestLevelWetBulb0 247:equilibrium
  248:shallowConvectiveCloudBottom 249:shallowConvectiveCloudTop 251:deepConvectiveCloudBottom
  252:deepConvectiveCloudTop
`);
/** Layers between surfaces of two types. The code is the first type times 1000 plus the second. */
const mixedLayer = codeTable(`
  1007:troposphere,sfc 1008:entireAtmosphere,sfc 1009:entireOcean,o2d 1100:#surfaceToIsobaric,sfc
  1151:totalSoilLayer,sfc 1162:entireLake,sfc 1167:rootZone,sfc 7036:stratosphere,sfc 100008:#isobaricToNominalTop,sfc
  160009:oceanSurfaceToBottom,o2d 160020:#waterSurfaceToIsothermalOceanLayer,o2d 173175:snowLayerOverIceOnWater,o2d
  174160:iceLayerAboveWaterSurface,o2d 174176:iceLayerOnWater,o2d 175176:iceLayerUnderSnowOnWater,o2d
  187185:urbanCanyon,sfc 188189:entireMeltPond,o2d
`);

/** NCEP, and the other NOAA centres that use its local tables. */
const NOAA_CENTRES = [7, 8, 9, 59, 161];
/** Where levels are counted, a layer between neighbours goes by one number: of its top, or of its bottom. */
const NUMBERED_BY_TOP = [105, 118, 119, 150];
const NUMBERED_BY_BOTTOM = [114, 151, 152, 168, 185, 186, 187];
export const NO_SURFACE = 255;

function levelOf(word: string | number, label: Label | undefined): Level {
  if (typeof word === "number") return { typeOfLevel: `levelType${word}`, label: label === 0 ? undefined : label };
  const valued = word[0] === "#";
  const names = word.slice(valued ? 1 : 0).split(",");
  return { typeOfLevel: names[0], levtype: names[1], label: valued ? label : undefined };
}

export function isGrib1Layer(type: number): boolean {
  return GRIB1_LAYERS.includes(type);
}

/** Values keep the units of GRIB 1's table 3, as in ecCodes. `bottom` is given for layers. */
export function grib1Level(centre: number, type: number, top: number, bottom?: number): Level {
  const local = NOAA_CENTRES.includes(centre) ? ncepSurface : ecmwfGrib1Surface;
  const word = type > 201 ? local(type) : grib1Surface(type);
  if (word === "#isobaricInPa,pl") return levelOf(word, top / 100);
  return levelOf(word, bottom === undefined || (type === 110 && bottom === top + 1) ? top : `${top}-${bottom}`);
}

/** The power of ten from a GRIB 2 surface's SI unit to that of its label. */
export function labelExponent(type: number): number {
  return type === 100 ? -2 : type === 109 ? 9 : 0;
}

export function grib2Level(centre: number, first: Surface, second: Surface): Level {
  const wordOf = (type: number): string | number =>
    type >= 192 && NOAA_CENTRES.includes(centre) ? ncepSurface(type) : grib2Surface(type);
  const top = levelOf(wordOf(first.type), first.value);
  if (second.type === NO_SURFACE) return top;
  const bottom = levelOf(wordOf(second.type), second.value);
  const both = top.label !== undefined && bottom.label !== undefined;
  let label = both ? `${top.label}-${bottom.label}` : (top.label ?? bottom.label);
  if (first.type !== second.type) {
    const word = mixedLayer(first.type * 1000 + second.type);
    if (typeof word === "string") return levelOf(word, label);
    const name = bottom.typeOfLevel;
    return { typeOfLevel: `${top.typeOfLevel}To${name[0].toUpperCase()}${name.slice(1)}`, label };
  }
  if (label === undefined || first.type >= 192) return { ...top, label };
  if (Number(bottom.label) === Number(top.label) + 1) {
    if (NUMBERED_BY_TOP.includes(first.type)) label = top.label;
    if (NUMBERED_BY_BOTTOM.includes(first.type)) label = bottom.label;
  }
  return { typeOfLevel: `${top.typeOfLevel.replace("InhPa", "")}Layer`, levtype: top.levtype, label };
}

export function isSingleLevel({ levtype }: Level): boolean {
  return levtype === "sfc" || levtype === "o2d";
}

/**
 * MARS files everything near the ground under `sfc`, and relies on the parameter to say where, as `2t` does.
 * Where it does not (`implied` is false), `typeOfLevel` and `level` say it.
 */
export function levelKeys(level: Level, implied: boolean): Keys {
  const keys: Keys = { levtype: level.levtype ?? level.typeOfLevel };
  if (isSingleLevel(level)) {
    if (implied || level.typeOfLevel === "surface") return keys;
    keys.typeOfLevel = level.typeOfLevel;
  }
  if (level.label !== undefined) keys.level = level.label;
  return keys;
}
