import { checkOptions } from "@qubeflow/errors";
import { gribCodesOf, parameterOfGrib } from "./grib-codes.ts";
import { type Parameter, parametersSpelled } from "./parameter.ts";
import type { GribKeys } from "./rules.ts";

/** The parameters that ecCodes knows, of every centre. */
export interface ParameterTable {
  /**
   * The parameter of any spelling: `"2t"`, `"2T"`, `167`, `"167.128"`. Where several share a short name, the one in
   * `units` if there is one, and otherwise ECMWF's usual one.
   */
  find(spelling: number | string, options?: { readonly units?: string }): Parameter | undefined;
  /** Every parameter with this spelling, the usual one first: `"tp"` is 228 (m), 228228 (kg m**-2) and more. */
  findAll(spelling: number | string): Parameter[];
  /** The parameter of a GRIB message, from its keys; undefined where ecCodes says `unknown`. */
  fromGrib(edition: 1 | 2, keys: GribKeys): Parameter | undefined;
  /**
   * The ways to encode a parameter in a message with these keys (`centre`, `tablesVersion` and so on), best first.
   * Each holds the codes, and whatever level, statistic or template the parameter implies.
   */
  toGrib(edition: 1 | 2, id: number, message: GribKeys): GribKeys[];
}

const table: ParameterTable = {
  find(spelling, options = {}) {
    checkOptions("find", options, ["units"]);
    const parameters = parametersSpelled(spelling);
    return parameters.find((parameter) => parameter.units === options.units) ?? parameters[0];
  },
  findAll: parametersSpelled,
  fromGrib: parameterOfGrib,
  toGrib: gribCodesOf,
};

/** The parameter table. Its file is read at the first look-up, and only the lines that are asked for are parsed. */
export function loadParameters(): ParameterTable {
  return table;
}
