/**
 * The calling thread's side of one worker thread.
 * @module
 */
import { MessageChannel, type MessagePort } from "node:worker_threads";
import { messageOf, QubeflowError } from "@qubeflow/errors";
import type { Piscina } from "piscina";
import { placeOf } from "../graph/flat-graph.ts";
import type { Job } from "../partitions/executor.ts";
import { fromPortableError, type PortableLayer, toPortableLayer } from "../partitions/portable.ts";
import { TaskError } from "../schedule/errors.ts";
import { refuseMainScript } from "../tasks/modules.ts";
import { Packer, unpackValue } from "../tasks/packing.ts";
import type { FromThread, ThreadStart, ToThread } from "./messages.ts";

interface Assignment {
  readonly job: Job;
  resolve(): void;
  reject(error: unknown): void;
}

export class Thread {
  readonly #name: string;
  readonly #port: MessagePort;
  readonly #current = new Int32Array(new SharedArrayBuffer(4));
  readonly #sentLayers = new Set<number>();
  /** Settles when the worker has cleaned up after the run, or has died. */
  readonly #ended: Promise<void>;
  #assignment: Assignment | undefined;
  #death: unknown;
  #inbox = Promise.resolve();

  /** One task of the pool lasts for the whole run, so that the thread's set-up does too and can be cleaned up. */
  constructor(pool: Piscina, name: string, concurrency: number) {
    const { port1, port2 } = new MessageChannel();
    this.#name = name;
    this.#port = port1;
    // Unpacking may have to import a codec, and messages must still be handled in order.
    port1.on("message", (message: FromThread) => {
      this.#inbox = this.#inbox.then(() => this.#receive(message)).catch((error) => this.#assignment?.reject(error));
    });
    const start: ThreadStart = { port: port2, current: this.#current, concurrency };
    this.#ended = pool.run(start, { transferList: [port2] as never }).then(
      async (last: FromThread | undefined) => {
        if (last?.type === "failure") throw await fromPortableError(last.error);
      },
      (cause) => this.#die(cause),
    );
  }

  run(job: Job): Promise<void> {
    return new Promise((resolve, reject) => {
      this.#assignment = { job, resolve, reject };
      this.#current[0] = job.subgraph.importCount;
      if (this.#death) this.#die(this.#death);
      else this.#send(job);
    });
  }

  #send({ subgraph, imports, span }: Job): void {
    const { importCount, layerOf, positionOf, inputStart, inputs, outputs } = subgraph;
    const nodes = { importCount, layerOf, positionOf, inputStart, inputs, outputs };
    const layers: [number, PortableLayer][] = [];
    for (const index of new Set(layerOf.subarray(importCount))) {
      if (this.#sentLayers.has(index)) continue;
      const layer = toPortableLayer(subgraph.layers[index]);
      refuseMainScript(layer.task.module, layer.task.name);
      layers.push([index, layer]);
      this.#sentLayers.add(index);
    }
    const packer = new Packer({ snapshot: true });
    const data = imports.map((value, node) => {
      try {
        return packer.add(value);
      } catch (cause) {
        throw new TaskError(placeOf(subgraph, node), cause);
      }
    });
    for (const { module, name } of packer.codecs) refuseMainScript(module, name);
    this.#post(
      { type: "partition", layers, nodes, imports: { data, codecs: packer.codecs }, isTraced: !!span },
      packer.buffers,
    );
  }

  async #receive(message: FromThread): Promise<void> {
    if (message.type === "failure") throw await fromPortableError(message.error);
    const { job, resolve, reject } = this.#assignment as Assignment;
    const values = (await unpackValue(message.values)) as unknown[];
    for (const [layer, nodes] of message.done) job.count(layer, nodes);
    const { spans } = message;
    for (let at = 0; at < spans.length; at += 3) job.span?.(this.#name, spans[at], spans[at + 1], spans[at + 2]);
    for (const [index, node] of message.nodes.entries()) job.deliver(node, values[index]);
    if (message.isLast) resolve();
    else job.room().then(() => this.#post({ type: "room" }), reject);
  }

  #die(cause: unknown): void {
    this.#death = cause;
    if (!this.#assignment) return;
    const { job, reject } = this.#assignment;
    const message = `Its worker thread died: ${messageOf(cause)}. Look for process.exit, an error thrown outside the task's promise, or a lack of memory.`;
    const place = placeOf(job.subgraph, this.#current[0]);
    reject(new TaskError(place, new QubeflowError("WORKER_DIED", message, { cause })));
  }

  /** Asks the worker to clean up, and resolves when it has. */
  end(how: "close" | "cancel"): Promise<void> {
    this.#post({ type: how });
    return this.#ended;
  }

  /** Gives up the job under way, if there still is one. */
  disconnect(reason: unknown): void {
    this.#assignment?.reject(reason);
    this.#port.close();
  }

  #post(message: ToThread, buffers?: ArrayBuffer[]): void {
    this.#port.postMessage(message, buffers);
  }
}
