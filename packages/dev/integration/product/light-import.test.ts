import { readFileSync } from "node:fs";
import { repositoryPath } from "@qubeflow/dev/repository";
import { expect, test } from "vitest";

/** The bundled files and the packages that importing a file of `dist` loads at once. */
function loadedBy(entry) {
  const loaded = new Set([`./${entry}`]);
  for (const specifier of loaded) {
    if (!specifier.startsWith("./")) continue;
    const text = readFileSync(repositoryPath("dist", specifier), "utf8");
    for (const [, imported] of text.matchAll(/^(?:import|export) (?:.* from )?"([^"]+)";$/gm)) loaded.add(imported);
  }
  return [...loaded];
}

test('import "qubeflow" loads no server, queue or GRIB decoder', () => {
  const loaded = loadedBy("index.js");
  const code = loaded
    .filter((file) => file.startsWith("./"))
    .map((file) => readFileSync(repositoryPath("dist", file), "utf8"));
  const packages = new Set(Array.from(code.join().matchAll(/\/\/#region packages\/([\w-]+)\//g), ([, name]) => name));
  expect([...packages]).toEqual(expect.arrayContaining(["engine", "workflows"]));
  expect(["server", "cluster", "grib", "regrid", "plot", "anemoi"].filter((name) => packages.has(name))).toEqual([]);
  expect(loaded.filter((specifier) => !/^(\.\/|node:)/.test(specifier)).sort()).toEqual(["kdbush", "leven"]);
});
