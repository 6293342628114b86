/**
 * Keeps staging within its age and size. A request whose result is taken becomes `expired` and answers 410 for a week;
 * then it is forgotten.
 * @module
 */
import { parseDuration } from "@qubeflow/mars";
import { Chore } from "../chore.ts";
import { PENDING, type RequestRecord } from "./record.ts";
import { clearScratch } from "./scratch.ts";
import type { Services } from "./services.ts";
import { ownerOf } from "./staging.ts";

const DAY_MS = 86_400_000;
const REMEMBER_MS = 7 * DAY_MS;
const SWEEP_EVERY_MS = 60_000;
const TIDY_EVERY_MS = 3_600_000;

export class GarbageCollector {
  readonly #services: Services;
  readonly #onExpired: (reason: "age" | "size") => void;
  readonly #sweeping: Chore;
  readonly #tidying: Chore;
  /** What staging can still take, as far as this process knows. */
  #room = 0;

  constructor(services: Services, onExpired: (reason: "age" | "size") => void) {
    this.#services = services;
    this.#onExpired = onExpired;
    const everyMs = Math.min(SWEEP_EVERY_MS, services.settings.staging.maxAgeMs / 4);
    this.#sweeping = new Chore(() => this.#sweep(), everyMs, services.report);
    this.#tidying = new Chore(() => this.#removeLeftovers(), TIDY_EVERY_MS, services.report);
    void this.#sweeping.poke();
    void this.#tidying.poke();
  }

  noteStaged(bytes: number): void {
    this.#room -= bytes;
    if (this.#room < 0) void this.#sweeping.poke();
  }

  async stop(): Promise<void> {
    await Promise.all([this.#sweeping.stop(), this.#tidying.stop()]);
  }

  async #sweep(): Promise<void> {
    const { requests, settings } = this.#services;
    const { maxAgeMs, maxBytes } = settings.staging;
    for (const status of ["processed", "failed", "waiting", "expired"] as const) {
      const cutoff = Date.now() - (status === "expired" ? REMEMBER_MS : maxAgeMs);
      for await (const record of requests.withStatus(status)) {
        if (record.modified > cutoff) break;
        if (status === "expired") await requests.remove(record.id, [status]);
        else await this.#expire(record, "age");
      }
    }
    this.#room = maxBytes - (await requests.totals()).stagedBytes;
    if (this.#room >= 0) return;
    for await (const record of requests.withStatus("processed")) {
      if (this.#room >= 0) break;
      if (record.staged && (await this.#expire(record, "size"))) this.#room += record.staged.bytes;
    }
  }

  async #expire({ id, status, staged }: RequestRecord, reason: "age" | "size"): Promise<boolean> {
    const { requests, staging } = this.#services;
    const why = reason === "age" ? "because of its age" : "to make room for newer results";
    const changes = { message: `The request has been cleaned up ${why}.`, staged: undefined, result: undefined };
    if (!(await requests.change(id, [status], { status: "expired", ...changes }))) return false;
    if (staged) await staging.remove(staged.name);
    this.#onExpired(reason);
    return true;
  }

  /** Removes what a crash left behind: objects that no request owns, and scratch files that nobody writes any more. */
  async #removeLeftovers(): Promise<void> {
    const { requests, staging, settings } = this.#services;
    for await (const name of staging.names()) {
      const id = ownerOf(name);
      if (id === undefined) continue;
      const record = await requests.get(id);
      if (!record || (record.staged?.name !== name && !PENDING.includes(record.status))) await staging.remove(name);
    }
    await clearScratch(settings.scratch, Date.now() - DAY_MS - 1000 * parseDuration(settings.limits.maxRunTime));
  }
}
