// A user's project with one workflow, a Redis of its own, and the means to start drivers and workers in it.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pause } from "@qubeflow/dev/expectations";
import { runQubeflow } from "@qubeflow/dev/processes";
import { repositoryPath } from "@qubeflow/dev/repository";
import { startProcess, startRedis } from "@qubeflow/dev/servers";
import { withUserProject } from "@qubeflow/dev/user-project";

const TASKS = `
import { appendFileSync, existsSync } from "node:fs";
import { defineTask, Field, Grid } from "qubeflow";
import { amplitude } from "./settings.js";

const note = (log, line) => appendFileSync(log, line + "\\n");

// While the file "gate-<number>" exists, that member's task does not end, and keeps its thread from anything else.
export const member = defineTask(import.meta.url, "member", ({ folder, fail }) => ({ number }) => {
  note(folder + "/calls", number + " " + process.pid);
  if (number === fail) throw Object.assign(new Error("bad member"), { code: "E_MEMBER" });
  while (existsSync(folder + "/gate-" + number)) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20);
  const grid = Grid.named("1/1");
  const values = Float32Array.from({ length: grid.size }, (_, point) => amplitude * Math.sin(point * number));
  return new Field({ keys: { param: "2t", number }, grid, values });
}, { label: ({ label }) => label });
`;

const WORKFLOW = `
import { createHash } from "node:crypto";
import { fromSource, merge } from "qubeflow";
import { member } from "./tasks.js";

const folder = import.meta.dirname;
const options = { folder, ...JSON.parse(process.env.OPTIONS ?? "{}") };
const members = fromSource(member(options), { number: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10] });
const statistics = merge({ mean: members.mean("number"), spread: members.std("number"), anomaly: members.subtract(members.mean("number")) });

// Gives a checksum of each output's bits, once for each time that it was handed over.
export default statistics.consume(() => {
  const lines = [];
  const add = ({ position, value }) => lines.push(position + " " + createHash("sha1").update(value.values).digest("hex"));
  return { add, finish: () => lines.sort().join() };
});
`;

const FILES = { "tasks.js": TASKS, "workflow.js": WORKFLOW, "settings.js": "export const amplitude = 3;\n" };

export async function until(condition, seconds = 120) {
  for (const deadline = Date.now() + 1000 * seconds; !(await condition()); await pause(25)) {
    if (Date.now() > deadline) throw new Error(`Waited ${seconds} s in vain for ${condition}`);
  }
}

export function withProject(work, redisOptions = {}) {
  return withUserProject(FILES, async (cwd) => {
    const started = [];
    const keep = (process) => started[started.push(process) - 1];
    const start = async (args, ready, env) =>
      keep(await startProcess(process.execPath, [repositoryPath("dist/cli.js"), ...args], ready, { cwd, env }));
    const project = {
      cwd,
      keep,
      redis: keep(await startRedis(redisOptions)),
      store: join(cwd, "store"),
      /** `[number, process id]` for each call of the member task so far. */
      calls: () =>
        existsSync(join(cwd, "calls"))
          ? readFileSync(join(cwd, "calls"), "utf8")
              .trim()
              .split("\n")
              .map((line) => line.split(" ").map(Number))
          : [],
      callsOf: (number) => project.calls().filter(([called]) => called === number),
      worker: (args = ["--tasks", cwd], env = {}) =>
        start(["worker", "--redis", project.redis.url, ...args], /is ready/, env),
      driver: (args = ["--store", project.store], env = {}) =>
        start(["run", "workflow.js", "--cluster", project.redis.url, ...args], undefined, env),
      local: (args = [], env = {}) => runQubeflow(["run", "workflow.js", ...args], { cwd, env }),
    };
    try {
      return await work(project);
    } finally {
      await Promise.all(started.map((process) => process.stop()));
    }
  });
}

let expected: Promise<string> | undefined;

/** What the workflow prints when it runs on one thread, without a store. */
export function localOutput() {
  expected ??= withUserProject(FILES, async (cwd) => {
    const { stdout } = await runQubeflow(["run", "workflow.js", "--threads", "1"], { cwd });
    if (stdout.split(",").length !== 12) throw new Error(`The local run printed: ${stdout}`);
    return stdout;
  });
  return expected;
}

/** The results among what a driver printed, once it has ended well. */
export async function resultOf(driver) {
  if ((await driver.ended) !== 0) throw new Error(`The driver failed:\n${driver.output()}`);
  return driver.output().replace(/^Waiting.*\n/gm, "");
}
