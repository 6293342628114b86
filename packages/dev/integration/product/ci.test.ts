// Runs the real .ci/run in a small project whose steps fail in every way that they can.
import { cpSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { runProcess } from "@qubeflow/dev/processes";
import { repositoryPath } from "@qubeflow/dev/repository";
import { withUserProject } from "@qubeflow/dev/user-project";
import { expect, test } from "vitest";

const VITEST = "node node_modules/vitest/vitest.mjs run --globals --maxWorkers=1";
const TESTS = {
  "good.test.js": 'test("adds", () => expect(1 + 1).toBe(2));',
  "bad-import.test.js": 'throw new Error("cannot load");',
  "bad.test.js": `
    test("compares", () => expect({ step: 6 }).toEqual({ step: 12 }));
    test("hangs", () => new Promise(() => {}), 1);
    test("leaks", async () => {
      Promise.reject(new Error("nobody waits"));
      await new Promise(setImmediate);
    });
    describe("a server", () => {
      beforeAll(() => Promise.reject(new Error("cannot start")));
      test("answers", () => {});
    });`,
};

const runCi = (scripts) =>
  withUserProject({ ...TESTS, "package.json": JSON.stringify({ type: "module", scripts }) }, (folder) => {
    for (const path of [".ci", "packages/dev/scripts"])
      cpSync(repositoryPath(path), join(folder, path), { recursive: true });
    symlinkSync(repositoryPath("node_modules/vitest"), join(folder, "node_modules/vitest"));
    return runProcess(join(folder, ".ci/run"), []);
  });

test("CI ends with the counts when all is well", async () => {
  const { status, stdout } = await runCi({
    lint: "true",
    typecheck: "true",
    test: `${VITEST} good`,
    "test:all": "true",
  });
  expect(stdout).toMatch(/\n1 passed, 0 failed\n$/);
  expect([status, stdout.includes("FAILED")]).toEqual([0, false]);
});

test("CI names each failure just before the counts", async () => {
  const { status, stdout } = await runCi({
    lint: "true",
    typecheck: "echo wrong type | tr a-z A-Z && false",
    test: VITEST,
    "test:all": "true",
  });
  const summary = stdout.slice(stdout.indexOf("FAILED npm run"));
  expect(summary).toMatch(/^FAILED npm run typecheck, which ended with:\n(.*\n)* {4}WRONG TYPE\n/);
  expect(summary).toMatch(/FAILED bad.test.js > compares\n.*\n {4}- +"step": 12,\n {4}\+ +"step": 6,\n/);
  expect(summary).toContain("FAILED bad.test.js > hangs\n    Test timed out in 1ms");
  expect(summary).toContain("FAILED bad.test.js > a server\n    cannot start\n");
  expect(summary).toContain("FAILED bad-import.test.js > outside its tests\n    cannot load\n");
  expect(summary).toMatch(/FAILED unhandled in .*bad.test.js\n {4}nobody waits\n/);
  expect(summary).toMatch(/\nFailed steps: typecheck, test\n2 passed, 6 failed\n$/);
  expect(status).toBe(1);
});
