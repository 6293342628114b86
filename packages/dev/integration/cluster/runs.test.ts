import { once } from "node:events";
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { outputOf, runQubeflow } from "@qubeflow/dev/processes";
import { repositoryPath } from "@qubeflow/dev/repository";
import { startProcess, startRedis, startS3 } from "@qubeflow/dev/servers";
import { Queue } from "bullmq";
import { Redis } from "ioredis";
import { describe, expect, test } from "vitest";
import { localOutput, resultOf, until, withProject } from "./project.ts";

const options = (values) => ({ OPTIONS: JSON.stringify(values) });
const jobsIn = async ({ port }) =>
  (await outputOf("redis-cli", ["-h", "127.0.0.1", "-p", String(port), "keys", "qubeflow:tasks*:job-*"])).trim();

async function failureText(driver) {
  expect(await driver.ended).toBe(1);
  return driver.output();
}

describe("a store on one machine", () => {
  test("serves any number of threads, and not after a change to code that a task imports", () =>
    withProject(async ({ cwd, local, store, calls }) => {
      for (const threads of ["2", "1", "3"])
        expect((await local(["--store", store, "--threads", threads])).stdout).toBe(await localOutput());
      expect(calls()).toHaveLength(10);

      writeFileSync(join(cwd, "settings.js"), "export const amplitude = 4;\n");
      const changed = await local(["--store", store, "--threads", "1"]);
      expect([calls().length, changed.status]).toEqual([20, 0]);
      expect(changed.stdout).not.toBe(await localOutput());

      const pruned = await runQubeflow(["prune", store, "--max-bytes", "0", "--json"]);
      expect(JSON.parse(pruned.stdout)).toMatchObject({ keptEntries: 0 });
      expect(readdirSync(join(store, "results"))).toEqual([]);
    }));
});

describe("a cluster", () => {
  test("serves two runs at once, traces them, and keeps no field and no password in Redis or a log", () =>
    withProject(
      async (project) => {
        const workers = await Promise.all([project.worker(), project.worker()]);
        const cache = { XDG_CACHE_HOME: join(project.cwd, "cache") };
        const drivers = [
          await project.driver(["--store", project.store, "--trace", "trace.json"]),
          await project.driver([], cache),
        ];
        for (const driver of drivers) expect(await resultOf(driver)).toBe(await localOutput());
        expect(readdirSync(join(project.cwd, "cache/qubeflow/store/results"))).toEqual([]);

        const { traceEvents } = JSON.parse(readFileSync(join(project.cwd, "trace.json"), "utf8"));
        expect(traceEvents.filter(({ name }) => name === "member")).toHaveLength(10);
        expect(traceEvents.filter(({ ph }) => ph === "M").map(({ args }) => args.name)).toContainEqual(
          expect.stringMatching(/, thread 1$/),
        );

        const stats = await outputOf(
          "redis-cli",
          ["-h", "127.0.0.1", "-p", String(project.redis.port), "info", "stats"],
          { env: { REDISCLI_AUTH: "p@ss/word" } },
        );
        // The two runs move 44 fields of 260 kB.
        expect(Number(/total_net_input_bytes:(\d+)/.exec(stats)[1])).toBeLessThan(2_500_000);
        const wrong = await runQubeflow(["worker", "--redis", project.redis.url.replace("word", "sword")]);
        expect(wrong).toMatchObject({ status: 1, stderr: expect.stringContaining("WRONGPASS") });
        const none = await runQubeflow(["worker", "--redis", `redis://127.0.0.1:${project.redis.port}`]);
        expect(none.stderr).toContain("it needs a password");
        expect([wrong.stderr, ...[...workers, ...drivers].map((started) => started.output())].join()).not.toMatch(
          /p(@|%40)ss/,
        );
      },
      { password: "p@ss/word" },
    ));

  test("works through a bucket, from which a second run resumes", () =>
    withProject(async (project) => {
      const { env } = project.keep(await startS3());
      await project.worker(undefined, env);
      for (const _ of [1, 2])
        expect(await resultOf(await project.driver(["--store", "s3://store/runs"], env))).toBe(await localOutput());
      expect(project.calls()).toHaveLength(10);
      const prune = async (...limit) =>
        JSON.parse((await runQubeflow(["prune", "s3://store/runs", "--json", ...limit], { env })).stdout);
      const { keptEntries } = await prune("--max-age", "1h");
      expect(keptEntries).toBeGreaterThan(10);
      expect(await prune("--max-bytes", "0")).toMatchObject({ removedEntries: keptEntries, keptBytes: 0 });
    }));

  test("works over TLS, and says what to do about a certificate that it does not trust", () =>
    withProject(async (project) => {
      const tls = { certificate: join(project.cwd, "certificate.pem"), key: join(project.cwd, "key.pem") };
      const request = "req -x509 -newkey rsa:2048 -nodes -subj /CN=test -addext subjectAltName=IP:127.0.0.1".split(" ");
      await outputOf("openssl", [...request, "-keyout", tls.key, "-out", tls.certificate]);
      project.redis = project.keep(await startRedis({ tls, password: "secret" }));
      await expect(project.worker()).rejects.toThrow(/self.signed certificate.* NODE_EXTRA_CA_CERTS/);
      const trusting = { NODE_EXTRA_CA_CERTS: tls.certificate };
      await project.worker(undefined, trusting);
      expect(await resultOf(await project.driver(undefined, trusting))).toBe(await localOutput());
    }));

  test("says which worker it waits for, and sends labelled tasks to that one alone", () =>
    withProject(async (project) => {
      await project.worker();
      const driver = await project.driver(undefined, options({ label: "gpu" }));
      await until(() =>
        driver
          .output()
          .includes(
            `Waiting for a worker with the label gpu. Start one with: qubeflow worker --redis ${project.redis.url} --label gpu`,
          ),
      );
      const gpu = await project.worker(["--tasks", project.cwd, "--label", "gpu"]);
      expect(await resultOf(driver)).toBe(await localOutput());
      expect(new Set(project.calls().map(([, pid]) => pid))).toEqual(new Set([gpu.child.pid]));
    }));

  test("fails after three attempts at a task that always throws, and empties the queue when cancelled", () =>
    withProject(async (project) => {
      const worker = await project.worker();
      expect(await failureText(await project.driver(undefined, options({ fail: 2 })))).toBe(
        'error: Task "member" at / (number=2) failed: bad member\n',
      );
      expect([project.callsOf(2).length, await jobsIn(project.redis)]).toEqual([3, ""]);

      writeFileSync(join(project.cwd, "gate-1"), "");
      const driver = await project.driver();
      await until(() => project.callsOf(1).length === 2);
      expect(await jobsIn(project.redis)).not.toBe("");
      driver.child.kill("SIGINT");
      expect(await failureText(driver)).toBe("error: The run was cancelled.\n");
      expect(await jobsIn(project.redis)).toBe("");
      expect(await worker.stop("SIGTERM")).toBe(0);
    }));

  test("says that the store is full when a worker finds it so", () =>
    withProject(async (project) => {
      const objects = new Map();
      const bucket = createServer(async (request, response) => {
        const body = Buffer.concat(await request.toArray());
        if (body.length > 100_000) return response.writeHead(507).end();
        if (request.method === "PUT") objects.set(request.url, body);
        if (request.method !== "GET" || objects.has(request.url))
          return response.end(request.method === "GET" ? objects.get(request.url) : "");
        response.writeHead(404).end("<Code>NoSuchKey</Code>");
      }).listen(0, "127.0.0.1");
      await once(bucket, "listening");
      const env = {
        AWS_ENDPOINT_URL: `http://127.0.0.1:${bucket.address().port}`,
        AWS_ACCESS_KEY_ID: "id",
        AWS_SECRET_ACCESS_KEY: "key",
      };
      await project.worker(undefined, env);
      const text = await failureText(await project.driver(["--store", "s3://small"], env)).finally(() =>
        bucket.unref().close(),
      );
      expect(text).toMatch(/^error: The store s3:\/\/small is full\./);
    }));
});

describe("a worker", () => {
  function copyOfTasks({ cwd }) {
    const copy = join(cwd, "elsewhere");
    mkdirSync(copy);
    for (const name of ["tasks.js", "settings.js"]) cpSync(join(cwd, name), join(copy, name));
    return copy;
  }

  test("refuses a module outside its folders, or in another version, and leaves the job to one that has it", () =>
    withProject(async (project) => {
      const confined = await project.worker([]);
      expect(await failureText(await project.driver())).toMatch(
        /Every worker refuses this run.*tasks.js is in none of its folders of tasks/,
      );
      await confined.stop("SIGTERM");

      const copy = copyOfTasks(project);
      writeFileSync(join(copy, "settings.js"), "export const amplitude = 4;\n");
      await project.worker(["--tasks", copy]);
      expect(await failureText(await project.driver())).toMatch(/it has another version of .*tasks.js/);
      expect(project.calls()).toEqual([]);

      await project.worker();
      expect(await resultOf(await project.driver())).toBe(await localOutput());
    }));

  test("refuses a module that changes during the run, before its thread has imported it", () =>
    withProject(async (project) => {
      const write = (name, text) => writeFileSync(join(project.cwd, name), text);
      const late = (value) =>
        `import { defineTask } from "qubeflow"; export const late = defineTask(import.meta.url, "late", () => () => ${value});`;
      write("late.js", late(1));
      write(
        "workflow.js",
        `import { fromSource } from "qubeflow"; import { late } from "./late.js"; import { member } from "./tasks.js";
        export default fromSource(member({ folder: import.meta.dirname }), { number: [1, 2, 3, 4] }).reduce(late(), "number");`,
      );
      write("gate-1", "");
      await project.worker();
      const driver = await project.driver();
      await until(() => project.callsOf(1).length > 0);
      write("late.js", late(2));
      rmSync(join(project.cwd, "gate-1"));
      expect(await failureText(driver)).toMatch(/it has another version of .*late.js/);
    }));

  test("finds the same code in another place, but refuses another version of the package", () =>
    withProject(async (project) => {
      const other = join(project.cwd, "other-qubeflow");
      cpSync(repositoryPath("dist"), join(other, "dist"), { recursive: true });
      symlinkSync(repositoryPath("node_modules"), join(other, "node_modules"));
      writeFileSync(
        join(other, "package.json"),
        JSON.stringify({ name: "qubeflow", version: "9.9.9", type: "module" }),
      );
      const args = [join(other, "dist/cli.js"), "worker", "--redis", project.redis.url, "--tasks", project.cwd];
      const newer = project.keep(await startProcess(process.execPath, args, /is ready/));
      expect(await failureText(await project.driver())).toContain("it has qubeflow 9.9.9, and the run has");
      await newer.stop("SIGTERM");

      await project.worker(["--tasks", copyOfTasks(project)]);
      expect(await resultOf(await project.driver())).toBe(await localOutput());
    }));

  test("that Redis will not serve says so, and ends", () =>
    withProject(async ({ redis }) => {
      await outputOf("redis-cli", ["-h", "127.0.0.1", "-p", String(redis.port), "config", "set", "maxmemory", "1"]);
      const { status, stderr } = await runQubeflow(["worker", "--redis", redis.url]);
      expect([status, stderr]).toEqual([1, expect.stringMatching(/Redis at .* refused a command: OOM/)]);
    }));

  test("whose command Redis refuses within a job fails the run with that reason", () =>
    withProject(async (project) => {
      const user = ["acl", "setuser", "limited", "on", ">secret", "~*", "&*", "+@all"];
      const cli = (...args) => outputOf("redis-cli", ["-h", "127.0.0.1", "-p", String(project.redis.port), ...args]);
      await cli(...user, "-get", "(+get ~qubeflow:tasks*)");
      await project.worker(["--tasks", project.cwd, "--redis", project.redis.url.replace("//", "//limited:secret@")]);
      expect(await failureText(await project.driver())).toMatch(/^error: Redis at \S+ refused a command: NOPERM/);
    }));

  test("refuses a job of a later release, of which it knows only the run and the version", () =>
    withProject(async (project) => {
      await project.worker();
      const connection = new Redis(project.redis.url, { maxRetriesPerRequest: null });
      const queue = new Queue("tasks", { connection, prefix: "qubeflow" });
      try {
        const [worker] = await connection.smembers("qubeflow:workers");
        const presence = JSON.parse(await connection.get(`qubeflow:worker:${worker}`));
        expect(presence).toEqual({ id: worker, labels: [], threads: 1 });
        await connection.set("qubeflow:run:later", "running");
        const { id } = await queue.add("unknown", { run: "later", version: "99.0.0" });
        await until(async () => (await queue.getJob(id)).progress);
        const refusal = expect.stringMatching(/the run has 99.0.0. Install the same version/);
        expect((await queue.getJob(id)).progress).toEqual({ worker, refusal });
      } finally {
        await queue.close();
        connection.disconnect();
      }
    }));

  test("in the driver's process leaves other runs alone while it imports a module", () =>
    withProject(async ({ cwd, redis, store }) => {
      const slow = `import { defineTask } from "qubeflow";
        await globalThis.whileImporting?.();
        export const one = defineTask(import.meta.url, "one", () => () => 1);`;
      mkdirSync(join(cwd, "elsewhere"));
      for (const folder of [".", "elsewhere"]) writeFileSync(join(cwd, folder, "slow.js"), slow);
      writeFileSync(
        join(cwd, "both.js"),
        `import { fromSource } from "qubeflow"; import { cluster, startWorker } from "qubeflow/cluster"; import { one } from "./slow.js";
        const [redis, store] = process.argv.slice(2);
        const worker = await startWorker({ redis, tasks: "elsewhere" });
        const importing = new Promise((begun) => { globalThis.whileImporting = () => new Promise(begun); });
        const remote = fromSource(one()).run({ executor: cluster({ redis }), store });
        const goOn = await importing;
        const local = await fromSource(() => 2).run().finally(goOn);
        console.log(local.get({}), (await remote).get({}));
        await worker.close();`,
      );
      expect(await outputOf(process.execPath, ["both.js", redis.url, store], { cwd })).toBe("2 1\n");
    }));

  test("with another store than the run's says so", () =>
    withProject(async (project) => {
      await project.worker(["--tasks", project.cwd, "--store", join(project.cwd, "private")]);
      expect(await failureText(await project.driver())).toContain("Give the run a store that they all reach");
    }));
});
