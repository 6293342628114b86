/**
 * The public entries, as `package.json` lists them.
 * @module
 */
import { readFileSync } from "node:fs";
import { repositoryPath } from "../repository.ts";

export interface PublicEntry {
  /** What users import, such as `qubeflow/grib`. */
  readonly specifier: string;
  /** The absolute path of its built declarations. */
  readonly types: string;
}

export function publicEntries(): PublicEntry[] {
  const { name, exports } = JSON.parse(readFileSync(repositoryPath("package.json"), "utf8"));
  return Object.entries<{ types?: string }>(exports).flatMap(([path, { types }]) =>
    types ? [{ specifier: name + path.slice(1), types: repositoryPath(types) }] : [],
  );
}
