// Each `ts` block of the README and the docs is a module of its own. One marked `file=name.ts` is also saved under
// that name for the others to import; one marked `no-run` needs something from outside and is only type-checked.
// A block marked `text output` must be what the block before it prints.
import { join } from "node:path";
import { codeBlocks, documents } from "@qubeflow/dev/documents";
import { runProcess } from "@qubeflow/dev/processes";
import { repositoryPath } from "@qubeflow/dev/repository";
import { runTypeScript, withUserProject } from "@qubeflow/dev/user-project";
import { expect, test } from "vitest";

// The code of the API reference is signatures and fragments.
const guides = documents().filter(({ path }) => !path.startsWith("docs/api/"));
const examples = guides.flatMap((document) =>
  codeBlocks(document).flatMap(({ line, info, code }, index, all) => {
    if (info[0] !== "ts") return [];
    const name =
      info.find((word) => word.startsWith("file="))?.slice(5) ?? `${document.path.replace(/\W/g, "-")}-${line}.ts`;
    const output = all[index + 1]?.info.includes("output") ? all[index + 1].code : undefined;
    return [{ place: `${document.path}:${line}`, name, code, output, runs: !info.includes("no-run") }];
  }),
);
const files = Object.fromEntries(examples.map(({ name, code }) => [name, code]));

test.each(examples.filter(({ runs }) => runs))("the code at $place runs", ({ name, output }) =>
  withUserProject(files, async (folder) => {
    const { status, stdout, stderr } = await runTypeScript([name], folder);
    expect(status, stderr).toBe(0);
    if (output !== undefined) expect(stdout).toBe(output);
  }),
);

test("all of the code passes the type checker, against the built package", () => {
  const compilerOptions = {
    strict: true,
    noEmit: true,
    module: "nodenext",
    target: "es2023",
    allowImportingTsExtensions: true,
    skipLibCheck: true,
    typeRoots: [repositoryPath("node_modules/@types")],
    types: ["node"],
  };
  return withUserProject({ ...files, "tsconfig.json": JSON.stringify({ compilerOptions }) }, async (folder) => {
    const tsc = repositoryPath("node_modules/typescript/bin/tsc");
    expect(
      await runProcess(process.execPath, [tsc, "-p", join(folder, "tsconfig.json")], { cwd: folder }),
    ).toMatchObject({ status: 0, stdout: "" });
  });
});
