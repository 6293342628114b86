// Skips a step whose input files have not changed since it last succeeded.
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../../..", import.meta.url));

/**
 * Every file under `packages/<package>/<folder>`.
 * @param {string} folder
 * @returns {string[]}
 */
export function packageFiles(folder) {
  return readdirSync(join(root, "packages"))
    .map((name) => join(root, "packages", name, folder))
    .filter((path) => existsSync(path))
    .flatMap((path) => readdirSync(path, { recursive: true, withFileTypes: true }))
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name))
    .sort();
}

/**
 * @param {string} name
 * @param {{ inputs: string[], outputs: string[] }} files
 * @param {() => unknown} step
 * @returns {Promise<void>}
 */
export async function whenStale(name, { inputs, outputs }, step) {
  const hash = createHash("sha256");
  for (const path of inputs) hash.update(path).update(readFileSync(path));
  const digest = hash.digest("hex");
  const folder = join(root, "node_modules", ".cache", "qubeflow");
  const stamp = join(folder, name);
  if ([stamp, ...outputs].every((path) => existsSync(path)) && readFileSync(stamp, "utf8") === digest) return;
  await step();
  mkdirSync(folder, { recursive: true });
  writeFileSync(stamp, digest);
}
