import { setImmediate } from "node:timers/promises";
import type { FlatGraph } from "../graph/flat-graph.ts";
import { CALLING_THREAD } from "../run/trace.ts";
import type { Runtime } from "../schedule/runtime.ts";
import { Scheduler } from "../schedule/scheduler.ts";
import { traitsOf } from "../tasks/define-task.ts";
import type { Job, Workers } from "./executor.ts";
import { DEFAULT_PARTITIONING } from "./partition.ts";

const VALUES_AHEAD = 4;

/** Runs partitions one after another on this thread, which a store needs to have pieces to keep. */
export function callingThread(runtime: Runtime, concurrency: number): Workers {
  const running = new Set<Promise<void>>();

  async function runJob(job: Job): Promise<void> {
    const done = new Int32Array(job.subgraph.layers.length);
    const report = (): void => {
      for (const [layer, nodes] of done.entries()) if (nodes > 0) job.count(layer, nodes);
      done.fill(0);
    };
    let ahead = 0;
    const scheduler: Scheduler = new Scheduler(job.subgraph, runtime, {
      concurrency,
      done,
      emit(node, value) {
        ahead++;
        job.deliver(node, value);
        job.room().then(
          () => {
            ahead--;
            scheduler.wake();
          },
          (error) => runtime.abort(error),
        );
      },
      isSaturated: () => ahead >= VALUES_AHEAD,
      onPause: report,
      onSpan: job.span?.bind(job, CALLING_THREAD),
    });
    for (const [node, value] of job.imports.entries()) scheduler.supply(node, value);
    await scheduler.run();
    report();
  }

  return {
    partitioning: { ...DEFAULT_PARTITIONING, workers: 1 },
    slots: 1,
    run(job) {
      const finished = runJob(job).finally(() => running.delete(finished));
      running.add(finished);
      return finished;
    },
    async close() {
      await Promise.allSettled(running);
    },
  };
}

/**
 * Lets the calling thread stand in for one of the worker threads on partitions of cheap tasks. It can begin at once,
 * where a thread takes some tenths of a second to start, and its results need no copying.
 */
export function withCallingThread(threads: Workers, own: Workers): Workers {
  let isBusy = false;
  return {
    ...threads,
    async run(job) {
      if (isBusy || !isCheap(job.subgraph)) return threads.run(job);
      isBusy = true;
      // The other threads are started first.
      await setImmediate();
      await own.run(job);
      isBusy = false;
    },
    async close() {
      await Promise.all([threads.close(), own.close()]);
    },
  };
}

function isCheap({ layers, layerOf, importCount }: FlatGraph): boolean {
  return [...new Set(layerOf.subarray(importCount))].every((index) => {
    const { light, payload } = layers[index].operation;
    return light || traitsOf(payload).cheap;
  });
}
