/**
 * Checks of what callers pass, so that a mistake is an error at the call and not in the middle of a run.
 * @module
 */
import { describeValue, isPlainObject, QubeflowError } from "@qubeflow/errors";

export function invalidArgument(verb: string, wanted: string, found: unknown): QubeflowError {
  return new QubeflowError("INVALID_ARGUMENT", `${verb} takes ${wanted}, and was given ${describeValue(found)}.`);
}

export function checkFunction(verb: string, payload: unknown): void {
  if (typeof payload !== "function") throw invalidArgument(verb, "a function", payload);
}

export function checkRecord(verb: string, wanted: string, value: unknown): void {
  if (!isPlainObject(value)) throw invalidArgument(verb, wanted, value);
}

export function checkName(verb: string, name: unknown): void {
  if (typeof name !== "string" || name === "") throw invalidArgument(verb, "the name of a dimension", name);
}

/** One name or several, as a list that has each once. */
export function listOfNames(verb: string, names: string | readonly string[]): readonly string[] {
  const list = Array.isArray(names) ? names : [names];
  for (const name of list) checkName(verb, name);
  return [...new Set(list)];
}
