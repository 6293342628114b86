import { readFileSync } from "node:fs";
import { join } from "node:path";
import { runProcess } from "@qubeflow/dev/processes";
import { repositoryPath, sharedIsAbsent, sharedPath, withScratchFolder } from "@qubeflow/dev/repository";
import { runTypeScript } from "@qubeflow/dev/user-project";
import { describe, expect, test } from "vitest";

const TABLE_ROW = /^ +120( │( +-?\d+\.\d){2}( +\d+%)?){3}$/m;

test("npm start prints the tree and a table, says that it is no forecast, and writes a page", async () => {
  const { status, stdout } = await runProcess("npm", ["start"], { cwd: repositoryPath() });
  expect(status).toBe(0);
  expect(stdout).toContain("/surface (number, step, param): 20 × 20 × 3 = 1,200 values");
  expect(stdout).toContain("It is no forecast.");
  expect(stdout).toContain("probability of frost");
  expect(stdout).toMatch(TABLE_ROW);
  const page = readFileSync(repositoryPath("output/ensemble.html"), "utf8");
  expect([page.includes("<details"), page.match(/^<svg/gm).length]).toEqual([true, 5]);
});

describe.skipIf(sharedIsAbsent)("with a real checkpoint", () => {
  const expected = sharedIsAbsent ? {} : JSON.parse(readFileSync(sharedPath("expected/checkpoints.json"), "utf8"));
  const names = Object.keys(expected).filter((name) => !name.includes("fiab"));
  const start = (name) =>
    withScratchFolder((folder) =>
      runTypeScript([repositoryPath("examples/ensemble.ts"), join(sharedPath("data/checkpoints"), name)], folder),
    );

  test.each(names)("the example runs %s to results", async (name) => {
    const { status, stdout, stderr } = await start(name);
    expect(status, stderr).toBe(0);
    expect(stdout).toMatch(TABLE_ROW);
    expect(stdout.includes("This model has no 2t")).toBe(name === "ocean.json");
  });

  test("the example says that a catalogue is no checkpoint", async () => {
    expect(await start("fiab-artifacts.json")).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^error: .*checkpoint/),
    });
  });
});
