/**
 * The conversions that forecasters make for display, and units and numbers in print.
 * @module
 */
import { cannotPlot } from "./options.ts";

/** Units of one kind, each with the factor and the offset that give it from the first. */
const KINDS: readonly Readonly<Record<string, readonly [factor: number, offset?: number]>>[] = [
  { K: [1], degC: [1, -273.15], degF: [1.8, -459.67] },
  { Pa: [1], hPa: [0.01], kPa: [0.001] },
  { m: [1], mm: [1000], cm: [100], km: [0.001], ft: [1 / 0.3048] },
  { "m s**-1": [1], "km h**-1": [3.6], kt: [3600 / 1852] },
  { "m**2 s**-2": [1], gpm: [1 / 9.80665], dam: [1 / 98.0665] },
  { "kg kg**-1": [1], "g kg**-1": [1000] },
  { "(0 - 1)": [1], "%": [100] },
  { "kg m**-2": [1], mm: [1] },
  { "kg m**-2 s**-1": [1], "mm h**-1": [3600] },
];
const SPELLINGS = new Map([
  ["°C", "degC"],
  ["C", "degC"],
  ["°F", "degF"],
  ["m/s", "m s**-1"],
  ["km/h", "km h**-1"],
  ["knots", "kt"],
  ["g/kg", "g kg**-1"],
  ["mm/h", "mm h**-1"],
]);

/** @param isSpread A spread has no zero point: 2 K of it are 2 °C. */
export function converter(
  from: string | undefined,
  to: string | undefined,
  isSpread: boolean,
): (value: number) => number {
  if (to === undefined || to === from) return (value) => value;
  const [source, target] = [from ?? "", to].map((units) => SPELLINGS.get(units) ?? units);
  const related = KINDS.filter((kind) => Object.hasOwn(kind, source));
  const kind = related.find((candidate) => Object.hasOwn(candidate, target));
  if (!kind) {
    const known = related.flatMap(Object.keys).filter((units) => units !== source);
    const remedy = known.length > 0 ? `There are ${known.join(", ")}.` : "Convert the values first.";
    throw cannotPlot(`there is no conversion from ${from ?? "values without units"} to ${to}. ${remedy}`);
  }
  const [[fromFactor, fromOffset = 0], [toFactor, toOffset = 0]] = [kind[source], kind[target]];
  const factor = toFactor / fromFactor;
  const offset = isSpread ? 0 : toOffset - fromOffset * factor;
  return (value) => value * factor + offset;
}

/** `m s**-1` as `m s⁻¹`. */
export function printedUnits(units: string | undefined): string {
  if (units === undefined || /^(~|1|unknown|numeric|dimensionless)$/i.test(units)) return "";
  return units.replace(/^deg([CF])$/, "°$1").replace(/\*\*(-?\d+)/g, (_, power: string) => superscript(power));
}

/** Prints the numbers of a scale, with a power of ten moved into the units where they would be long. */
export function scaleLabels(
  values: readonly number[],
  units: string,
): { format(value: number): string; units: string } {
  const greatest = Math.max(...values.map(Math.abs));
  const power = greatest > 0 && (greatest < 0.01 || greatest >= 1e6) ? 3 * Math.floor(Math.log10(greatest) / 3) : 0;
  return {
    format: (value) => String(Number((value / 10 ** power).toPrecision(7))).replace(/^-/, "−"),
    units: power === 0 ? units : `10${superscript(String(power))} ${units}`.trim(),
  };
}

function superscript(power: string): string {
  return power.replace(/./g, (digit) => "⁰¹²³⁴⁵⁶⁷⁸⁹⁻"["0123456789-".indexOf(digit)]);
}
