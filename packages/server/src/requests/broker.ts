/**
 * Admits queued requests to the workers' queue: first come, first served, within the limits on running requests for
 * each user and each collection. Every process has a broker; the store makes each admission atomic.
 * @module
 */
import { Chore } from "../chore.ts";
import type { Settings } from "../config/settings.ts";
import { RUNNING } from "./record.ts";
import type { Backend, RunningLimits } from "./store.ts";

const CHECK_EVERY_MS = 2000;

export class Broker {
  readonly #admission: Chore;
  readonly #recovery: Chore;

  constructor({ requests, queue }: Backend, settings: Settings, onError: (error: unknown) => void) {
    const limits: RunningLimits = {
      perUser: settings.limits.maxRunningPerUser,
      perCollection: Object.fromEntries(settings.collections.map(({ name, maxRunning }) => [name, maxRunning])),
    };
    const admit = async (): Promise<void> => {
      for (let id = await requests.admit(limits); id; id = await requests.admit(limits)) await queue.add(id);
    };
    // A process may have died with a request, or between admitting and queueing it. The queue ignores the others.
    const recover = async (): Promise<void> => {
      for (const status of RUNNING.toReversed())
        for await (const { id } of requests.withStatus(status)) await queue.add(id);
    };
    this.#admission = new Chore(admit, CHECK_EVERY_MS, onError);
    this.#recovery = new Chore(recover, CHECK_EVERY_MS, onError);
  }

  async start(): Promise<void> {
    await this.#recovery.poke();
    await this.#admission.poke();
  }

  /** A request has been queued, or has left room for another. */
  wake(): void {
    void this.#admission.poke();
  }

  async stop(): Promise<void> {
    await Promise.all([this.#admission.stop(), this.#recovery.stop()]);
  }
}
