import { peerProgram } from "@qubeflow/dev/peers";
import { outputOf } from "@qubeflow/dev/processes";
import { repositoryPath } from "@qubeflow/dev/repository";
import { expect, test } from "vitest";

const cwd = repositoryPath();
const files = (await outputOf("git", ["ls-files", "*.py"], { cwd })).trim().split("\n");

test.each([
  ["ruff", ["check"], "All checks passed"],
  ["ruff", ["format", "--check"], `${files.length} files already formatted`],
  ["mypy", ["--strict", "--ignore-missing-imports"], `no issues found in ${files.length} source files`],
])("the Python files pass %s %j", async (tool, args, verdict) => {
  expect(await outputOf(await peerProgram("lint", tool), [...args, ...files], { cwd })).toContain(verdict);
});
