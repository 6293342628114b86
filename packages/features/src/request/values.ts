/**
 * Reads the plain values of a request, which may come from anybody. `where` is the path to a value, for errors.
 * @module
 */
import { describeValue, isPlainObject, QubeflowError, suggestion } from "@qubeflow/errors";

export type Members = Readonly<Record<string, unknown>>;

export function invalidRequest(problem: string): QubeflowError {
  return new QubeflowError("INVALID_REQUEST", problem);
}

export function objectAt(value: unknown, where: string, example: string): Members {
  if (isPlainObject(value)) return value;
  throw invalidRequest(`${where} must be an object such as ${example}, but is ${described(value)}.`);
}

export function listAt(value: unknown, where: string, example: string): readonly unknown[] {
  if (Array.isArray(value) && value.length > 0) return value;
  throw invalidRequest(`${where} must be a list such as ${example}, but is ${described(value)}.`);
}

/** Also from a numeral, as YAML and forms give them. */
export function numberAt(value: unknown, where: string): number {
  const isNumeral = typeof value === "string" && value.length < 100 && /^\s*[-+]?[\d.]+(e[-+]?\d+)?\s*$/i.test(value);
  const number = isNumeral ? Number(value) : value;
  if (typeof number === "number" && Number.isFinite(number)) return number;
  throw invalidRequest(`${where} must be a number, but is ${described(value)}.`);
}

export function labelAt(value: unknown, where: string): string | number {
  if (value instanceof Date && !Number.isNaN(value.getTime())) return value.toISOString();
  if (typeof value === "string" || typeof value === "number") return value;
  throw invalidRequest(`${where} must be a number or a text, but is ${described(value)}.`);
}

/** What a word means, whatever its letter case, spaces, hyphens and underscores. */
export function wordAt<T extends string>(value: unknown, where: string, spellings: Record<T, readonly string[]>): T {
  const names = Object.keys(spellings) as T[];
  const word = typeof value === "string" ? value.toLowerCase().replace(/[\s_-]/g, "") : "";
  const name = names.find((candidate) => candidate === word || spellings[candidate].includes(word));
  if (name) return name;
  const nearest = word ? suggestion(word, names) : "";
  throw invalidRequest(`${where} must be one of ${names.join(", ")}, but is ${described(value)}.${nearest}`);
}

export function checkMembers(members: Members, where: string, known: readonly string[]): void {
  const unknown = Object.keys(members).find((name) => !known.includes(name) && members[name] !== undefined);
  if (unknown === undefined) return;
  const advice = `It may have ${known.join(", ")}.${suggestion(unknown, known)}`;
  throw invalidRequest(`${where} cannot have the member ${describeValue(unknown)}. ${advice}`);
}

function described(value: unknown): string {
  return value === undefined ? "missing" : Array.isArray(value) && value.length === 0 ? "empty" : describeValue(value);
}
