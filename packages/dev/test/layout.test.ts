import { existsSync, readdirSync, readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { dirname, join, relative, resolve } from "node:path";
import { repositoryPath } from "@qubeflow/dev/repository";
import { describe, expect, test } from "vitest";

/** A package may import only from the rows above its own. */
const ROWS = [
  ["errors"],
  ["files", "qubed-ts"],
  ["engine"],
  ["mars"],
  ["fields"],
  ["workflows"],
  ["grib"],
  ["regrid", "features", "plot", "cluster"],
  ["anemoi"],
  ["server"],
  ["qubeflow"],
];
const rowOf = (name) => ROWS.findIndex((row) => row.includes(name));
const manifest = (...parts) => JSON.parse(readFileSync(repositoryPath(...parts, "package.json"), "utf8"));

const imports = ROWS.flat().flatMap((name) => {
  const folder = repositoryPath("packages", name, "src");
  const files = readdirSync(folder, { recursive: true }).filter((file) => /\.(ts|mjs)$/.test(file));
  return files.flatMap((file) => {
    const text = readFileSync(join(folder, file), "utf8");
    const found = text.matchAll(
      /(?:^(?:import|export|\})[^"\n]* from |^import |\bimport\(\s*|(?:(?<!kernel\.)[rR]equire|resolve|url\)|packageFile)\()["`]([@\w.][^"`\s]*)["`]/gm,
    );
    return [...found].map(([, specifier]) => ({ name, folder, file: join(folder, file), specifier }));
  });
});
const offenders = (isWrong) =>
  imports.filter(isWrong).map(({ file, specifier }) => `${relative(repositoryPath(), file)}: ${specifier}`);
const packageOf = (specifier) => /^(@[^/]+\/)?[^/]+/.exec(specifier)[0];

describe("packages", () => {
  test("are all in the table of rows", () => {
    expect(
      readdirSync(repositoryPath("packages"))
        .filter((name) => existsSync(repositoryPath("packages", name, "src")))
        .sort(),
    ).toEqual([...ROWS.flat(), "dev"].sort());
  });

  test("import only from the rows above, and only through an entry point", () => {
    const ours = ({ specifier }) => specifier.startsWith("@qubeflow/");
    const isAbove = ({ name, specifier }) =>
      rowOf(specifier.slice(10)) >= 0 && rowOf(specifier.slice(10)) < rowOf(name);
    expect(imports.filter(ours).length).toBeGreaterThan(100);
    expect(offenders((found) => ours(found) && !isAbove(found))).toEqual([]);
    expect(
      offenders(
        ({ folder, file, specifier }) =>
          specifier.startsWith(".") && !resolve(dirname(file), specifier).startsWith(folder),
      ),
    ).toEqual([]);
  });

  test("that run in a browser use no Node API", () => {
    expect(offenders(({ name, specifier }) => ["errors", "qubed-ts"].includes(name) && isBuiltin(specifier))).toEqual(
      [],
    );
  });

  test("use exactly the dependencies that the installable package lists", () => {
    const outside = imports
      .map(({ specifier }) => specifier)
      .filter((specifier) => !/^(\.|@qubeflow\/|node:)/.test(specifier));
    expect([...new Set(outside.map(packageOf))].sort()).toEqual(Object.keys(manifest().dependencies).sort());
  });
});
