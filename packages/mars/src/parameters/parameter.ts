import { record, remembered } from "./records.ts";

/** A parameter as ecCodes describes it. */
export interface Parameter {
  /** ecCodes' `paramId`, such as 167. */
  readonly id: number;
  /** Such as `2t`. Some of ECMWF's experimental parameters have only `~`. */
  readonly shortName: string;
  /** Such as `2 metre temperature`. */
  readonly name: string;
  /** In ecCodes' spelling, such as `m s**-1`. */
  readonly units: string;
}

const ECMWF_MAIN_TABLE = 128;

const ABSENT = "\\N";

/** What the table says of a reference such as `167` or `167~1`. A few centres' files leave members out. */
export const described: (reference: string) => Partial<Parameter> | undefined = remembered((reference) => {
  const members = [reference.split("~")[0], ...record(`id ${reference}`)];
  if (members.length === 1) return undefined;
  const [id, shortName, units, name] = members.map((member) => (member === ABSENT ? undefined : member));
  return Object.freeze({ id: id === undefined ? undefined : Number(id), shortName, name, units });
});

export function isComplete(parameter: Partial<Parameter>): parameter is Parameter {
  const { id, shortName, name, units } = parameter;
  return id !== undefined && shortName !== undefined && name !== undefined && units !== undefined;
}

/** With ecCodes' words for what is absent. */
export function completed(parameter: Partial<Parameter>): Parameter {
  if (isComplete(parameter)) return parameter;
  const { id = 0, shortName = "unknown", name = "unknown", units = "unknown" } = parameter;
  return { id, shortName, name, units };
}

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
  const references = id === undefined ? record(`name ${text.toLowerCase()}`) : [plainReference(id)];
  const parameters = references.flatMap((reference) => described(reference) ?? []).map(completed);
  return parameters.sort((a, b) => Number(b.shortName === text) - Number(a.shortName === text));
}

/** A few ids of the German service are described in GRIB 1 only, which comes second. */
function plainReference(id: number): string {
  return described(String(id))?.shortName === undefined && described(`${id}~1`) ? `${id}~1` : String(id);
}

/** The `param` label of a Field: the short name, or the id of a parameter that has none. */
export function parameterLabel({ id, shortName }: Parameter): string | number {
  return shortName === "~" || shortName === "" || shortName === "unknown" ? id : shortName;
}
