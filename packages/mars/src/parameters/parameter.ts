import { record, remembered } from "./records.ts";

/** A parameter as ecCodes describes it. */
export interface Parameter {
  /** ecCodes' `paramId`, such as 167. */
  readonly id: number;
  /** Such as `2t`. Some of ECMWF's experimental parameters have only `~`. */
  readonly shortName: string;
  readonly name: string;
  /** In ecCodes' spelling, such as `m s**-1`. */
  readonly units: string;
}

const ECMWF_MAIN_TABLE = 128;

/** The parameter behind a reference in the table, such as `167` or `167~1`. Members that it lacks are empty. */
export const described: (reference: string) => Parameter | undefined = remembered((reference) => {
  const [shortName, units = "", name = ""] = record(`id ${reference}`);
  if (shortName === undefined) return undefined;
  return Object.freeze({ id: Number(reference.split("~")[0]), shortName, name, units });
});

/** The id that a numeric spelling stands for (`167`, `167.128`, `128167`, `22.228`), known to the table or not. */
export function numericId(spelling: number | string): number | undefined {
  const match = /^(\d{1,10})(?:\.(\d{1,3}))?$/.exec(String(spelling).trim());
  if (match === null) return undefined;
  const id = Number(match[2] ?? 0) * 1000 + Number(match[1]);
  if (match[2] !== undefined && Number(match[1]) > 999) return undefined;
  return Math.floor(id / 1000) === ECMWF_MAIN_TABLE ? id % 1000 : id;
}

/** Every parameter with this spelling, the usual one first. An exact letter case comes before any other. */
export function parametersSpelled(spelling: number | string): Parameter[] {
  const id = numericId(spelling);
  const text = String(spelling).trim();
  const references = id === undefined ? record(`name ${text.toLowerCase()}`) : [String(id)];
  const parameters = references.flatMap((reference) => described(reference) ?? []);
  return parameters.sort((a, b) => Number(b.shortName === text) - Number(a.shortName === text));
}

/** The `param` label of a Field: the short name, or the id of a parameter that has none. */
export function parameterLabel({ id, shortName }: Parameter): string | number {
  return shortName === "~" || shortName === "" || shortName === "unknown" ? id : shortName;
}
