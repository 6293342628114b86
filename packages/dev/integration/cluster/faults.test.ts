// After each fault, the results must equal the local run to the bit, with each output handed over once.
import { readdirSync, rmSync, statSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pause } from "@qubeflow/dev/expectations";
import { startRedis } from "@qubeflow/dev/servers";
import { describe, test } from "vitest";
import { localOutput, resultOf, until, withProject } from "./project.ts";

/** Holds one member's task until the returned function is called. */
function gate({ cwd }, number) {
  writeFileSync(join(cwd, `gate-${number}`), "");
  return () => rmSync(join(cwd, `gate-${number}`));
}

/** The worker that made the latest call for a member, once there have been `times` of them. */
async function holderOf(project, workers, number, times) {
  await until(() => project.callsOf(number).length >= times);
  return workers.find(({ child }) => child.pid === project.callsOf(number).at(-1)[1]);
}

/** By then BullMQ has started to mend the connections of workers and of events by itself. */
const LONG_OUTAGE_MS = 12_000;

// These mostly wait for locks to run out, so they run side by side.
test.concurrent("a driver and a worker end when told to, though Redis has long been away", ({ expect }) =>
  withProject(async (project) => {
    const worker = await project.worker();
    const driver = await project.driver(undefined, { OPTIONS: '{"label": "absent"}' });
    await until(() => driver.output().includes("Waiting for a worker"));
    await project.redis.stop("SIGKILL");
    await pause(LONG_OUTAGE_MS);
    expect(await Promise.all([driver.stop("SIGINT"), worker.stop("SIGTERM")])).toEqual([1, 0]);
    expect(driver.output() + worker.output()).not.toMatch(/\n +at /);
  }));

describe.concurrent("a run on a cluster survives", () => {
  test("a worker killed mid-partition, twice, and resumes within 15 s", ({ expect }) =>
    withProject(async (project) => {
      const open = gate(project, 3);
      const workers = await Promise.all([project.worker(), project.worker(), project.worker()]);
      const driver = await project.driver();
      for (const times of [1, 2]) {
        const holder = await holderOf(project, workers, 3, times);
        await holder.stop("SIGKILL");
        const killedAt = Date.now();
        await holderOf(project, workers, 3, times + 1);
        expect(Date.now() - killedAt).toBeLessThan(15_000);
      }
      open();
      expect(await resultOf(driver)).toBe(await localOutput());
    }));

  test("a worker frozen past its lock and then woken", ({ expect }) =>
    withProject(async (project) => {
      const [openThird, openLast] = [gate(project, 3), gate(project, 10)];
      const workers = await Promise.all([project.worker(), project.worker(), project.worker()]);
      const driver = await project.driver();
      const frozen = await holderOf(project, workers, 3, 1);
      frozen.child.kill("SIGSTOP");
      await holderOf(project, workers, 3, 2);
      openThird();
      frozen.child.kill("SIGCONT");
      await until(() => /lock/i.test(frozen.output()));
      openLast();
      expect(await resultOf(driver)).toBe(await localOutput());
      expect(await frozen.stop("SIGTERM")).toBe(0);
    }));

  test("Redis restarted with nothing kept, after a long outage", ({ expect }) =>
    withProject(async (project) => {
      const open = gate(project, 3);
      const worker = await project.worker();
      const driver = await project.driver();
      await holderOf(project, [worker], 3, 1);
      await project.redis.stop("SIGKILL");
      await until(() => driver.output().includes("Waiting for Redis"));
      await pause(LONG_OUTAGE_MS);
      project.keep(await startRedis({ port: project.redis.port }));
      open();
      expect(await resultOf(driver)).toBe(await localOutput());
    }));

  test("the driver killed and started again, without redoing what is finished", ({ expect }) =>
    withProject(async (project) => {
      const open = gate(project, 6);
      const worker = await project.worker();
      const driver = await project.driver();
      await holderOf(project, [worker], 6, 1);
      const finished = project
        .calls()
        .map(([number]) => number)
        .filter((number) => number !== 6);
      await driver.stop("SIGKILL");
      open();
      expect(await resultOf(await project.driver())).toBe(await localOutput());
      expect(finished.length).toBeGreaterThan(0);
      expect(finished.filter((number) => project.callsOf(number).length > 1)).toEqual([]);
    }));

  test("a store entry cut short, during the run and after it", ({ expect }) =>
    withProject(async (project) => {
      const results = join(project.store, "results");
      const fields = () =>
        readdirSync(results)
          .map((name) => join(results, name))
          .filter((path) => statSync(path, { throwIfNoEntry: false })?.size > 100_000);
      const open = gate(project, 6);
      const worker = await project.worker();
      const driver = await project.driver();
      await holderOf(project, [worker], 6, 1);
      truncateSync(fields()[0], 1000);
      open();
      expect(await resultOf(driver)).toBe(await localOutput());
      expect(project.calls()).toHaveLength(11);

      for (const path of fields()) truncateSync(path, 1000);
      expect(await resultOf(await project.driver())).toBe(await localOutput());
      expect(project.calls()).toHaveLength(21);
    }));

  test("a worker that leaves on SIGTERM, finishing its job, and one that joins", ({ expect }) =>
    withProject(async (project) => {
      const open = gate(project, 3);
      const leaving = await project.worker();
      const driver = await project.driver();
      await holderOf(project, [leaving], 3, 1);
      leaving.child.kill("SIGTERM");
      await until(() => leaving.output().includes("Finishing"));
      open();
      expect(await leaving.ended).toBe(0);
      await until(() => driver.output().includes("Waiting for a worker"));
      await project.worker();
      expect(await resultOf(driver)).toBe(await localOutput());
      expect(project.calls()).toHaveLength(10);
    }));
});
