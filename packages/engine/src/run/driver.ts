/**
 * Chooses what drives a run: the scheduler alone, a dispatcher with workers, or both of those with a store between.
 * @module
 */
import type { FlatGraph } from "../graph/flat-graph.ts";
import type { Layer } from "../layers/layer.ts";
import { callingThread, withCallingThread } from "../partitions/calling-thread.ts";
import { Dispatcher, type DispatchOptions } from "../partitions/dispatcher.ts";
import type { Executor } from "../partitions/executor.ts";
import { partition } from "../partitions/partition.ts";
import type { Runtime } from "../schedule/runtime.ts";
import { Scheduler } from "../schedule/scheduler.ts";
import type { FinishedRun } from "../store/finished-run.ts";
import type { LayerKey } from "../store/keys.ts";
import type { Store } from "../store/store.ts";
import type { Progress } from "./progress.ts";
import { CALLING_THREAD } from "./trace.ts";

export interface Driver {
  run(): Promise<void>;
  wake(): void;
  /** After a run that succeeded, notes in the store where its results are. */
  record?(progress: Progress): Promise<void>;
}

/** The store that a run was given, and under which keys its results go there. */
export interface Keeping {
  readonly store: Store;
  /** By layer. */
  readonly keys: readonly (LayerKey | undefined)[];
  readonly finished: FinishedRun;
}

export interface DriverOptions extends DispatchOptions {
  readonly executor: Executor | undefined;
  readonly keeping: Keeping | undefined;
  /** Registers what has to be closed when the run ends. They are closed in order. */
  onEnd(close: () => Promise<void>): void;
}

export async function openDriver(graph: FlatGraph<Layer>, runtime: Runtime, options: DriverOptions): Promise<Driver> {
  const { executor, keeping, concurrency, span } = options;
  if (!executor && !keeping)
    return new Scheduler(graph, runtime, { ...options, onSpan: span?.bind(undefined, CALLING_THREAD) });

  const setting = { signal: runtime.signal, concurrency, store: keeping?.store };
  const own = callingThread(runtime, concurrency);
  const opened = await executor?.open(graph, setting);
  const workers = opened && "run" in opened ? withCallingThread(opened, own) : (opened ?? own);
  options.onEnd(() => workers.close());
  if (!("produce" in workers) && !keeping) {
    return new Dispatcher(graph, partition(graph, workers.partitioning), workers, runtime, options);
  }

  const [{ planResumption }, { StoredRun }] = await Promise.all([
    import("../store/resume.ts"),
    import("../store/stored-run.ts"),
  ]);
  // Without a store of the run's own, remote workers pass values through theirs, and nothing has a key.
  const store = "produce" in workers ? workers.store : (keeping as Keeping).store;
  const keys = keeping?.keys ?? graph.layers.map(() => undefined);
  const plan = await planResumption(graph, workers.partitioning, store, keys);
  const stored = new StoredRun(graph, plan, store, workers, runtime.signal);
  options.onEnd(() => stored.close());

  const { partitions } = plan.partitioning;
  for (const piece of partitions) {
    if (plan.needed.has(piece) && !plan.stored.has(piece)) continue;
    for (const node of piece.nodes) options.done[graph.layerOf[node]]++;
  }
  const left = {
    ...plan.partitioning,
    partitions: partitions.filter((piece) => plan.needed.has(piece)),
    stored: plan.stored,
  };
  const dispatcher = new Dispatcher(graph, left, stored, runtime, options);
  return {
    run: () => dispatcher.run(),
    wake: () => dispatcher.wake(),
    record: async (progress) => keeping?.finished.write(graph, plan, progress),
  };
}
