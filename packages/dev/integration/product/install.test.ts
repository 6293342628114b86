// Installs the package as users do, into an empty folder, and runs the example there.
import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { outputOf } from "@qubeflow/dev/processes";
import { repositoryPath, withScratchFolder } from "@qubeflow/dev/repository";
import ts from "typescript";
import { expect, test } from "vitest";

/** Writes the example as plain JavaScript of one module system, and gives its main script. */
function writeExample(folder, type) {
  mkdirSync(folder);
  writeFileSync(join(folder, "package.json"), JSON.stringify({ type }));
  copyFileSync(repositoryPath("examples/demo-checkpoint.yaml"), join(folder, "demo-checkpoint.yaml"));
  const module = type === "module" ? ts.ModuleKind.ES2022 : ts.ModuleKind.CommonJS;
  const compilerOptions = { module, target: ts.ScriptTarget.ES2022, rewriteRelativeImportExtensions: true };
  for (const name of ["ensemble", "advection", "report"]) {
    let source = readFileSync(repositoryPath("examples", `${name}.ts`), "utf8");
    if (type === "commonjs")
      source = source.replaceAll("import.meta.url", 'require("node:url").pathToFileURL(__filename)');
    writeFileSync(join(folder, `${name}.js`), ts.transpileModule(source, { compilerOptions }).outputText);
  }
  return join(folder, "ensemble.js");
}

const SOURCES = {
  async "npm pack"(folder) {
    const packed = await outputOf("npm", ["pack", "--silent", "--pack-destination", folder], { cwd: repositoryPath() });
    return join(folder, packed.trim().split("\n").at(-1));
  },
  "a git URL": () => `git+${pathToFileURL(repositoryPath())}`,
};

test.each(Object.keys(SOURCES))(
  "installed from %s, it runs the example from an ES module and from CommonJS",
  (source) =>
    withScratchFolder(async (cwd) => {
      writeFileSync(join(cwd, "package.json"), "{}");
      await outputOf("npm", ["install", "--prefer-offline", await SOURCES[source](cwd)], { cwd });

      const tables = [];
      for (const type of ["module", "commonjs"]) {
        tables.push(await outputOf(process.execPath, [writeExample(join(cwd, type), type)], { cwd }));
      }
      expect(tables[0]).toMatch(/run on 2 threads[\s\S]*probability of frost[\s\S]* 120 │/);
      expect(tables[1]).toBe(tables[0]);

      copyFileSync(repositoryPath("examples/workflow.ts"), join(cwd, "workflow.ts"));
      const run = await outputOf(join(cwd, "node_modules/.bin/qubeflow"), ["run", "workflow.ts", "--threads", "2"], {
        cwd,
      });
      expect(run).toContain("/mean (step=0): 275");
    }),
);
