/**
 * Products and powers of units, spelled as ecCodes spells them: `kg m**-2 s**-1`. What cannot be read gives undefined.
 * @module
 */
type Powers = Map<string, number>;

const FACTOR = /^(°?\p{L}+|%)(?:(?:\*\*|\^)?(-?\d+))?$/u;
/** Words that make a phrase, as in "m of water equivalent" or "Code table", which is no product of units. */
const PROSE = /\b(of|per|since|table|true|unknown)\b/i;
const PURE_NUMBER = /^(1|\(0 ?- ?1\)|dimensionless|numeric|proportion|fraction)$/i;

function parse(units: string | undefined): Powers | undefined {
  if (units === undefined || PROSE.test(units)) return undefined;
  const powers: Powers = new Map();
  if (PURE_NUMBER.test(units)) return powers;
  for (const [position, part] of units.split("/").entries()) {
    for (const factor of part.trim().split(/\s+/)) {
      const [, name, power = "1"] = FACTOR.exec(factor) ?? [];
      if (name) powers.set(name, (powers.get(name) ?? 0) + Number(power) * (position === 0 ? 1 : -1));
      else if (factor !== "1") return undefined;
    }
  }
  return powers;
}

function print(powers: Powers): string | undefined {
  const factors = [...powers].filter(([, power]) => power !== 0);
  if (!factors.every(([, power]) => Number.isInteger(power))) return undefined;
  return factors.map(([name, power]) => (power === 1 ? name : `${name}**${power}`)).join(" ") || "1";
}

/** The units of `left` times `right` to the power of `exponent`. */
export function unitsProduct(
  left: string | undefined,
  right: string | undefined,
  exponent: number,
): string | undefined {
  const [powers, others] = [parse(left), parse(right)];
  if (!powers || !others) return undefined;
  for (const [name, power] of others) powers.set(name, (powers.get(name) ?? 0) + power * exponent);
  return print(powers);
}

export function unitsPower(units: string | undefined, exponent: number): string | undefined {
  return exponent === 1 ? units : unitsProduct("1", units, exponent);
}

/** Whether two spellings mean the same units. Undefined where one is absent or cannot be read. */
export function sameUnits(left: string | undefined, right: string | undefined): boolean | undefined {
  if (left !== undefined && left === right) return true;
  const quotient = unitsProduct(left, right, -1);
  return quotient === undefined ? undefined : quotient === "1";
}

/** The units of a sum: those of both terms, however each spells them. */
export function commonUnits(left: string | undefined, right: string | undefined): string | undefined {
  return sameUnits(left, right) ? left : undefined;
}
