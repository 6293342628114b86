/**
 * The worker's side of a run: takes partitions, one at a time, until told to close.
 * @module
 */
import type { LayerInfo } from "../layers/layer.ts";
import { fromPortableLayer, toPortableError } from "../partitions/portable.ts";
import { cancellation } from "../schedule/errors.ts";
import { GRACE_MS, Runtime, settleWithin } from "../schedule/runtime.ts";
import { Scheduler } from "../schedule/scheduler.ts";
import { importDefinitions } from "../tasks/modules.ts";
import { unpackValue } from "../tasks/packing.ts";
import type { FromThread, PartitionMessage, ThreadStart, ToThread } from "./messages.ts";
import { Outbox } from "./outbox.ts";

/** Resolves, once the run's resources are disposed of, with the failure to do so if there was one. */
export async function serveRun({ port, current, concurrency }: ThreadStart): Promise<FromThread | undefined> {
  const runtime = new Runtime();
  const outbox = new Outbox(port);
  const layers: LayerInfo[] = [];
  let scheduler: Scheduler | undefined;
  let working: Promise<void> | undefined;

  async function runPartition(message: PartitionMessage): Promise<void> {
    for (const [index, layer] of message.layers) layers[index] = await fromPortableLayer(layer);
    const imports = (await unpackValue(message.imports, importDefinitions)) as unknown[];
    outbox.done = new Int32Array(layers.length);
    scheduler = new Scheduler({ ...message.nodes, layers }, runtime, {
      concurrency,
      current,
      done: outbox.done,
      emit: (node, value) => outbox.add(node, value),
      isSaturated: () => outbox.isFull,
      onPause: () => outbox.flushSoon(),
      onSpan: message.isTraced ? outbox.addSpan.bind(outbox) : undefined,
    });
    for (const [node, value] of imports.splice(0).entries()) scheduler.supply(node, value);
    await scheduler.run();
    outbox.send(true);
  }

  const failure = (error: unknown): FromThread => ({ type: "failure", error: toPortableError(error) });
  // Reported at once, so that the other threads stop while this one is still closing its generators.
  runtime.signal.addEventListener("abort", () => port.postMessage(failure(runtime.signal.reason)));

  await new Promise<void>((close) => {
    port.on("message", (message: ToThread) => {
      if (message.type === "partition") working = runPartition(message).catch((error) => runtime.abort(error));
      else if (message.type === "room") {
        outbox.acknowledge();
        scheduler?.wake();
      } else {
        if (message.type === "cancel") runtime.abort(cancellation(undefined));
        close();
      }
    });
  });
  await settleWithin(2 * GRACE_MS + 100, [working]);
  return runtime.dispose().then(() => undefined, failure);
}
