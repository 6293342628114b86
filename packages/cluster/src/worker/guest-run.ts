/**
 * What a worker keeps for one run: threads that stay set up from job to job, so that a model loads once.
 * Tasks run on threads because this one has to stay free to renew the locks of its jobs.
 * @module
 */
import {
  fromPortableLayer,
  type LayerInfo,
  openThreads,
  produceEntry,
  readValue,
  type Store,
  type Workers,
  writeValue,
} from "@qubeflow/engine";
import { QubeflowError } from "@qubeflow/errors";
import type { JobData, JobProgress, Span, StoredOrder } from "../protocol.ts";
import type { TrustedModules } from "./trusted-modules.ts";

/** One thread. A failure ends a thread, so each is apart from the others. */
interface Seat {
  readonly name: string;
  readonly thread: Workers;
  readonly controller: AbortController;
  readonly urls: ReadonlyMap<string, string>;
  /** By their number in the run's graph. */
  readonly layers: LayerInfo[];
  /** The modules that the thread has imported. */
  readonly imported: Set<string>;
}

const PROGRESS_EVERY_MS = 500;

export class GuestRun {
  readonly #worker: string;
  readonly #modules: TrustedModules;
  readonly #seats = new Set<Seat>();
  readonly #idle: Seat[] = [];
  #seatsOpened = 0;
  isOver = false;
  /** When its driver was last known to be alive. */
  lastSeen: number = Date.now();

  constructor(worker: string, modules: TrustedModules) {
    this.#worker = worker;
    this.#modules = modules;
  }

  async work(data: JobData, store: () => Store, report: (progress: JobProgress) => void): Promise<void> {
    const idle = this.#idle.pop();
    // A new thread imports the modules afresh, so they are checked for each.
    const urls = idle?.urls ?? (await this.#modules.load(data));
    const order = await this.#readOrder(data, store, idle).catch((error) => {
      if (idle) this.#idle.push(idle);
      throw error;
    });
    const seat = idle ?? (await this.#openSeat(urls, order.concurrency));
    try {
      await this.#produce(seat, order, store(), report);
      this.#idle.push(seat);
    } catch (error) {
      await this.#closeSeat(seat, error);
      throw error;
    }
  }

  async #readOrder(data: JobData, store: () => Store, seat: Seat | undefined): Promise<StoredOrder> {
    const order = (await readValue(store(), data.order)) as StoredOrder;
    // A thread imports a module at its first use, by when the files may have changed.
    if (seat && order.layers.some(([, { task }]) => !seat.imported.has(task.module))) await this.#modules.load(data);
    return order;
  }

  async #produce(seat: Seat, order: StoredOrder, store: Store, report: (progress: JobProgress) => void): Promise<void> {
    if (this.isOver) throw runIsOver();
    for (const [index, layer] of order.layers) {
      const module = seat.urls.get(layer.task.module);
      if (module === undefined)
        throw new QubeflowError("JOB_REFUSED", `the job does not list its module ${layer.task.module}.`);
      seat.layers[index] ??= await fromPortableLayer({ ...layer, task: { ...layer.task, module } });
      seat.imported.add(layer.task.module);
    }
    const done = new Map<number, number>();
    const spans: Span[] = [];
    let reportedAt = Date.now();
    await produceEntry(store, seat.thread, {
      key: order.key,
      subgraph: { ...order.nodes, layers: seat.layers },
      imports: order.imports,
      count(layer, nodes) {
        done.set(layer, (done.get(layer) ?? 0) + nodes);
        if (Date.now() - reportedAt < PROGRESS_EVERY_MS) return;
        reportedAt = Date.now();
        report({ done: [...done] });
      },
      span: order.trace === undefined ? undefined : (_place, ...span) => spans.push([seat.name, ...span]),
    });
    if (order.trace !== undefined) await writeValue(store, order.trace, spans);
  }

  async #openSeat(urls: ReadonlyMap<string, string>, concurrency: number): Promise<Seat> {
    const controller = new AbortController();
    const name = `${this.#worker}, thread ${++this.#seatsOpened}`;
    const seat = {
      name,
      thread: await openThreads(1, { signal: controller.signal, concurrency }),
      controller,
      urls,
      layers: [],
      imported: new Set<string>(),
    };
    this.#seats.add(seat);
    return seat;
  }

  async #closeSeat(seat: Seat, failure: unknown): Promise<void> {
    if (!this.#seats.delete(seat)) return;
    if (failure !== undefined) seat.controller.abort(failure);
    await seat.thread.close();
  }

  /** Stops the jobs under way, and disposes of the threads' resources. */
  async end(): Promise<void> {
    this.isOver = true;
    const idle = this.#idle.splice(0);
    await Promise.all(
      [...this.#seats].map((seat) => this.#closeSeat(seat, idle.includes(seat) ? undefined : runIsOver())),
    );
  }
}

function runIsOver(): QubeflowError {
  return new QubeflowError("CANCELLED", "The run is over.");
}
