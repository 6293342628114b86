/**
 * Paths of branches: `/`, `/surface`, `/era5/pressure`.
 * @module
 */
import { invalidArgument } from "../arguments.ts";

/** The option that every verb takes. */
export interface PathOptions {
  /** Works on this branch and those below it. The others pass through unchanged. */
  readonly path?: string;
}

/** Joins parts into a path. Slashes at their ends make no difference. */
export function joinPath(...parts: readonly string[]): string {
  const names = parts.flatMap((part) => {
    if (typeof part !== "string") throw invalidArgument("A path", 'text such as "/surface"', part);
    return part.split("/").filter((name) => name !== "");
  });
  return `/${names.join("/")}`;
}

export function isWithin(path: string, ancestor: string): boolean {
  return ancestor === "/" || path === ancestor || path.startsWith(`${ancestor}/`);
}

/** `a`, `b`, … `z`, `aa`, `ab`, … without those that are taken. */
export function* letters(taken: ReadonlySet<string> = new Set()): Generator<string, never> {
  for (let number = 1; ; number++) {
    let name = "";
    for (let rest = number; rest > 0; rest = Math.floor((rest - 1) / 26)) {
      name = String.fromCharCode(97 + ((rest - 1) % 26)) + name;
    }
    if (!taken.has(name)) yield name;
  }
}
