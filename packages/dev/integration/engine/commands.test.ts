import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { runProcess, runQubeflow } from "@qubeflow/dev/processes";
import { repositoryPath, sharedIsAbsent, sharedPath, withScratchFolder } from "@qubeflow/dev/repository";
import { withUserProject } from "@qubeflow/dev/user-project";
import { describe, expect, test } from "vitest";

const WORKFLOW = repositoryPath("examples/workflow.ts");
const METADATA = repositoryPath("examples/demo-checkpoint.yaml");
const IMPORTS = 'import { defineTask, fromSource } from "qubeflow";\n';

describe("qubeflow plan", () => {
  test("prints a checkpoint's tree and counts, and draws its graph", () =>
    withScratchFolder(async (cwd) => {
      const { stdout } = await runQubeflow(
        ["plan", METADATA, "--lead-time", "2D", "--members", "50", "--graph", "out.svg"],
        { cwd },
      );
      expect(stdout).toContain("/pressure (number, step, param, level): 50 × 8 × 2 × 2 = 1,600 values");
      expect(stdout).toMatch(/^2,800 fields, 2,901 tasks: .*pick × 2,800$/m);
      expect(readFileSync(join(cwd, "out.svg"), "utf8")).toContain(">1,600 tasks<");
    }));

  test("runs no task of a workflow", () =>
    withUserProject(
      { "w.js": `${IMPORTS}export default fromSource(() => process.exit(9), { a: [1, 2, 3] }).sum("a");` },
      async (cwd) => {
        const { stdout } = await runQubeflow(["plan", "w.js", "--json"], { cwd });
        expect(JSON.parse(stdout)).toMatchObject({ size: 1, tasks: 4, branches: [{ path: "/", dims: [] }] });
      },
    ));

  test.skipIf(sharedIsAbsent)("takes a GRIB file, and says what is no checkpoint", async () => {
    expect((await runQubeflow(["plan", sharedPath("data/grib/ens_storm.grib")])).stdout).toContain(
      "204 fields, 204 tasks",
    );
    const refused = await runQubeflow(["plan", sharedPath("data/checkpoints/fiab-artifacts.json")]);
    expect(refused).toMatchObject({
      status: 1,
      stdout: "",
      stderr: expect.stringMatching(/^error: .*(no|not a|not the metadata of a).* checkpoint.*\n$/),
    });
  });
});

describe("qubeflow run", () => {
  test("gives the same results on one thread and on two, as text and as JSON", async () => {
    const text = await runQubeflow(["run", WORKFLOW, "--threads", "1", "--select", "step=0"]);
    expect(text).toEqual({ status: 0, stdout: "/mean (step=0): 275\n/frost (step=0): 0\n", stderr: "" });
    const [one, two] = await Promise.all(
      ["1", "2"].map((threads) => runQubeflow(["run", WORKFLOW, "--json", "--threads", threads])),
    );
    expect(JSON.parse(two.stdout)).toHaveLength(8);
    expect(two.stdout).toBe(one.stdout);
  });

  test("tells infinities from missing values in JSON", () =>
    withUserProject(
      { "w.js": `${IMPORTS}export default fromSource(() => Float32Array.of(1 / 0, -1 / 0, Number.NaN, 2));` },
      async (cwd) => {
        const { stdout } = await runQubeflow(["run", "w.js", "--json"], { cwd });
        expect(JSON.parse(stdout)[0].value).toEqual(["Infinity", "-Infinity", null, 2]);
      },
    ));

  test("shows a progress bar on a terminal", async () => {
    const command = `${process.execPath} ${repositoryPath("dist/cli.js")} run ${WORKFLOW} --threads 1`;
    const inTerminal = "import pty, sys; pty.spawn(sys.argv[1].split())";
    expect((await runProcess("python3", ["-c", inTerminal, command])).stdout).toContain("0 of 40 tasks");
  });

  test("cleans up on Ctrl-C", () => {
    const source = `${IMPORTS}export default fromSource(() => 0).map(async function* () {
      try { for (;;) { console.log("running"); yield await new Promise((resolve) => setTimeout(resolve, 20)); } }
      finally { console.error("closed"); }
    }, { yields: { step: Array.from({ length: 9999 }, (_, step) => step) } });`;
    return withUserProject({ "w.js": source }, async (cwd) => {
      const child = spawn(process.execPath, [repositoryPath("dist/cli.js"), "run", "w.js"], { cwd });
      const stderr = child.stderr.toArray();
      await once(child.stdout, "data");
      child.kill("SIGINT");
      expect([(await once(child, "close"))[0], (await stderr).join("")]).toEqual([
        1,
        "closed\nerror: The run was cancelled.\n",
      ]);
    });
  });
});

test.each([
  [["run", "absent.ts"], 1, "absent.ts"],
  [["run", "number.js"], 1, "The default export of number.js is 5."],
  [["run", "wrong.ts"], 1, 'wrong.ts:2: mean: / has no dimension "b"'],
  [["run", "throws.js"], 1, 'Task "source" at / (a=1) failed: no data'],
  [["run", METADATA], 2, "is no workflow"],
  [["run", "throws.js", "--threads", "0"], 2, "at least 1"],
  [["plan", METADATA, "--lead-time", "soon"], 1, '"soon"'],
  [["plan", METADATA, "--graph", "out.png"], 2, "End it in .svg, .dot, .json."],
  [["plan", "throws.js", "--members", "2"], 2, "are for checkpoints"],
])("qubeflow %j ends with %i and one message", (args, status, message) => {
  const files = {
    "number.js": "export default 5;",
    "wrong.ts": `${IMPORTS}export default fromSource((): number => 1, { a: [1] }).mean("b");`,
    "throws.js": `${IMPORTS}export default fromSource(() => { throw new Error("no data"); }, { a: [1] });`,
  };
  return withUserProject(files, async (cwd) => {
    const finished = await runQubeflow(args, { cwd });
    expect(finished).toMatchObject({ status, stdout: "", stderr: expect.stringContaining(message) });
    expect(finished.stderr.trimEnd().split("\n")).toHaveLength(1);
  });
});

describe("a worker never runs the user's script again", () => {
  const run = "fromSource(one()).run({ threads: 2 }).catch((error) => console.log(error.code, error.message));";
  const task = 'export const one = defineTask(import.meta.url, "one", () => () => 1);\n';

  test.each([
    ["that defines the task", { "main.js": `${IMPORTS}${task}${run}` }],
    [
      "that starts a run when it is imported",
      {
        "main.js": `${IMPORTS}import { one } from "./script.js";\n${run}`,
        "script.js": `${IMPORTS}${task}await fromSource(() => 1).run();`,
      },
    ],
  ])("%s", (_, files) =>
    withUserProject(files, async (cwd) => {
      const { stdout } = await runProcess(process.execPath, ["main.js"], { cwd });
      expect(stdout).toMatch(/^MAIN_SCRIPT_RERUN .* into a module of their own, and import that from the script.\n$/);
    }),
  );
});
