// Installs the package as users do, into an empty folder, and checks it there.
import { copyFileSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { outputOf, runProcess } from "@qubeflow/dev/processes";
import { repositoryPath, withScratchFolder } from "@qubeflow/dev/repository";
import { publicEntries } from "@qubeflow/dev/surface/entries";
import ts from "typescript";
import { afterAll, beforeAll, describe, expect, test } from "vitest";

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

async function install(source, cwd) {
  writeFileSync(join(cwd, "package.json"), "{}");
  await outputOf("npm", ["install", "--prefer-offline", "--no-audit", source], { cwd });
}

async function expectExamplesToRun(cwd) {
  const tables = [];
  for (const type of ["module", "commonjs"]) {
    tables.push(await outputOf(process.execPath, [writeExample(join(cwd, type), type)], { cwd }));
  }
  expect(tables[0]).toMatch(/run on 2 threads[\s\S]*probability of frost[\s\S]* 120 │/);
  expect(tables[1]).toBe(tables[0]);

  const command = ["run", "node_modules/qubeflow/examples/workflow.ts", "--threads", "2"];
  expect(await outputOf(join(cwd, "node_modules/.bin/qubeflow"), command, { cwd })).toContain("/mean (step=0): 275");
}

test("installed from a git URL, it runs the examples from an ES module and from CommonJS", () =>
  withScratchFolder(async (cwd) => {
    await install(`git+${pathToFileURL(repositoryPath())}`, cwd);
    await expectExamplesToRun(cwd);
  }));

describe("the file that npm pack makes", () => {
  let cwd, tarball, packedFiles;
  beforeAll(async () => {
    cwd = mkdtempSync(join(tmpdir(), "qubeflow-"));
    // Without its scripts, so that dist/ is never rebuilt under the other tests.
    const pack = ["pack", "--json", "--ignore-scripts", "--pack-destination", cwd];
    const [{ filename, files }] = JSON.parse(await outputOf("npm", pack, { cwd: repositoryPath() }));
    tarball = join(cwd, filename);
    packedFiles = files.map(({ path }) => path);
    await install(tarball, cwd);
  });
  afterAll(() => rmSync(cwd, { recursive: true, force: true }));
  const runTool = (name, args) => runProcess(repositoryPath("packages/dev/node_modules/.bin", name), args, { cwd });

  test("runs the examples from an ES module and from CommonJS", () => expectExamplesToRun(cwd));

  test("holds the build, the docs, the examples and the notices, and no code of a dependency", () => {
    const top = new Set(packedFiles.map((path) => path.split("/")[0]));
    expect([...top].sort()).toEqual(["LICENSE", "NOTICE", "README.md", "dist", "docs", "examples", "package.json"]);
    const text = (path) => readFileSync(join(cwd, "node_modules/qubeflow", path), "utf8");
    const built = packedFiles.filter((path) => path.startsWith("dist/"));
    expect(built.filter((path) => /#region .*node_modules/.test(text(path)))).toEqual([]);
  });

  test("passes publint", async () => {
    const { status, stdout } = await runTool("publint", ["run", tarball, "--strict"]);
    expect(stdout).toContain("All good!");
    expect(status).toBe(0);
  });

  // One rule does not apply. cjs-resolves-to-esm says that require() cannot load an ES module, which was so in Node 16,
  // the version that attw models. Every Node in `engines` can, as the tests of CommonJS here show for code and types.
  test("passes Are the Types Wrong", async () => {
    const args = [tarball, "--no-definitely-typed", "--format", "ascii", "--ignore-rules", "cjs-resolves-to-esm"];
    const { status, stdout } = await runTool("attw", args);
    expect(status, stdout).toBe(0);
  });

  const nodeTypes = { types: ["node"], typeRoots: [repositoryPath("node_modules/@types")] };
  test.each([
    [
      "ES modules and CommonJS with Node's types",
      ["mts", "cts"],
      { module: "nodenext", lib: ["es2023"], ...nodeTypes },
    ],
    ["a bundler with the browser's types", ["mts"], { module: "preserve", lib: ["es2023", "dom"], types: [] }],
  ])("compiles in a strict project that checks its libraries: %s", async (_, extensions, options) => {
    const code = [
      ...publicEntries().map(({ specifier }, place) => `export * as entry${place} from "${specifier}";`),
      'import { fromSource } from "qubeflow";',
      "const run = fromSource(({ number }) => number * 2, { number: [1, 2] }).mean('number').run();",
      "export const mean: Promise<number> = run.then((results) => results.get());",
      "// @ts-expect-error: this would pass if the types had decayed to any.",
      "export const text: Promise<string> = run.then((results) => results.get());",
    ];
    const files = extensions.map((extension) => `consumer.${extension}`);
    for (const file of files) writeFileSync(join(cwd, file), code.join("\n"));
    const compilerOptions = {
      strict: true,
      exactOptionalPropertyTypes: true,
      noUncheckedIndexedAccess: true,
      skipLibCheck: false,
      noEmit: true,
      ...options,
    };
    writeFileSync(join(cwd, "tsconfig.json"), JSON.stringify({ compilerOptions, files }));
    const tsc = repositoryPath("node_modules/typescript/bin/tsc");
    expect(await runProcess(process.execPath, [tsc], { cwd })).toMatchObject({ status: 0, stdout: "" });
  });
});
