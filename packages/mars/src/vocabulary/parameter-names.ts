/**
 * From a short name to an id. A few names mean different parameters in different streams: `tp` is 228, in metres, from
 * the IFS and 228228, in kg m**-2, from the AIFS.
 * @module
 */
import type { Label } from "@qubeflow/qubed-ts";
import { parametersSpelled } from "../parameters/parameter.ts";
import { language, lookUp } from "./language.ts";

/** The other keys of a request or a Qube. */
export type Context = (key: string) => readonly Label[] | undefined;

const CONTEXT_KEYS = ["class", "stream", "type", "levtype"];

/** Every id that a name can mean, the usual one first. */
export function idsNamed(name: string): number[] {
  const further = lookUp(language().furtherParameterNames, name.toLowerCase());
  return further === undefined ? parametersSpelled(name).map(({ id }) => id) : [further];
}

/** The id that MARS means by a name in this context: the usual one, unless class or stream point to one other. */
export function idOfName(name: string, context: Context): number | undefined {
  const byId = lookUp(language().parameterNamesByContext, name.toLowerCase());
  if (byId !== undefined && (context("class") || context("stream"))) {
    const fits = (where: string): boolean =>
      where.split(" ").every((allowed, at) => {
        const given = context(CONTEXT_KEYS[at]);
        return allowed === "*" || given === undefined || allowed.split(",").some((value) => given.includes(value));
      });
    const ids = Object.keys(byId).filter((id) => byId[id].split("|").some(fits));
    if (ids.length === 1) return Number(ids[0]);
  }
  return idsNamed(name)[0];
}
