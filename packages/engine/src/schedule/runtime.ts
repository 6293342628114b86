/**
 * What lasts for a whole run on one thread, across partitions: prepared payloads, resources and the signal.
 * @module
 */
import { setMaxListeners } from "node:events";
import { messageOf, QubeflowError } from "@qubeflow/errors";
import { coordsReader } from "../layers/box.ts";
import { identityOf, type LayerInfo } from "../layers/layer.ts";
import { definedTask, traitsOf } from "../tasks/define-task.ts";
import type { Context, Coords, Resource } from "../tasks/payload.ts";

/** How long a failed or cancelled run waits for a payload that ignores the signal. */
export const GRACE_MS = 1000;

/** A layer that is ready to be called. */
export interface Callable {
  readonly call: (...args: unknown[]) => unknown;
  readonly coordsAt: (position: number) => Coords;
  readonly context: Context;
  readonly wantsDemand: boolean;
}

export class Runtime {
  readonly #controller = new AbortController();
  readonly #resources = new Map<string, Resource<unknown>>();
  readonly #payloads = new Map<string, Callable["call"]>();
  readonly signal: AbortSignal = this.#controller.signal;

  constructor() {
    setMaxListeners(0, this.signal);
  }

  /** Stops every scheduler that uses this runtime. The first reason stays. */
  abort(reason: unknown): void {
    this.#controller.abort(reason);
  }

  prepare({ operation: { payload }, box, path }: LayerInfo): Callable {
    const identity = identityOf(payload);
    const call = this.#payloads.get(identity) ?? ((definedTask(payload)?.prepare() ?? payload) as Callable["call"]);
    this.#payloads.set(identity, call);
    const context = { path, signal: this.signal, once: this.#once };
    return { call, coordsAt: coordsReader(box), context, wantsDemand: traitsOf(payload).demand === true };
  }

  readonly #once = <T>(key: string, open: () => Resource<T>): T => {
    // What is opened after the end would never be closed.
    this.signal.throwIfAborted();
    const resource = this.#resources.get(key) ?? open();
    this.#resources.set(key, resource);
    return resource.value as T;
  };

  /** Disposes of every resource, the newest first, and then throws the first failure. */
  async dispose(): Promise<void> {
    let failure: QubeflowError | undefined;
    for (const [key, resource] of [...this.#resources].reverse()) {
      try {
        await resource.dispose?.();
      } catch (cause) {
        failure ??= new QubeflowError("DISPOSE_FAILED", `Closing "${key}" failed: ${messageOf(cause)}`, { key, cause });
      }
    }
    this.#resources.clear();
    if (failure) throw failure;
  }
}

/** Waits until all have settled, or the time is up. */
export async function settleWithin(milliseconds: number, pending: readonly unknown[]): Promise<void> {
  let timer: NodeJS.Timeout | undefined;
  const timeUp = new Promise((resolve) => {
    timer = setTimeout(resolve, milliseconds);
  });
  await Promise.race([Promise.allSettled(pending), timeUp]);
  clearTimeout(timer);
}
