/**
 * Sees one admitted request through on a worker. A crash at any point leaves the request `processing`, and the broker
 * has it run again; so each step here can be repeated, and only the last one tells the store.
 * @module
 */
import { rm } from "node:fs/promises";
import { join } from "node:path";
import { QubeflowError } from "@qubeflow/errors";
import { parseDuration } from "@qubeflow/mars";
import type { Asked } from "../catalogue/catalogue.ts";
import { pastLimit, Refusal, refusalOf, rootError } from "../refusal.ts";
import { archiveFile } from "./archive-file.ts";
import { type RequestRecord, RUNNING, shortId } from "./record.ts";
import { type Services, viewOf } from "./services.ts";
import { stagedName } from "./staging.ts";

export interface Attempt {
  readonly record: RequestRecord;
  readonly asked: Asked;
  /** A scratch file of this attempt's own. Success moves it away. */
  readonly path: string;
  readonly signal: AbortSignal;
}

type Outcome = Pick<RequestRecord, "status" | "message" | "staged" | "result">;

/** A request that takes the process down with it must not do so for ever. */
const MOST_ATTEMPTS = 10;
const WATCH_EVERY_MS = 1000;
const STALE_INDEX = ["GRIB_CHANGED", "FILE_NOT_FOUND", "BAD_REQUEST"];

export class Runner {
  readonly #services: Services;
  readonly #onFinished: (record: RequestRecord, seconds: number) => void;
  readonly #underWay = new Set<AbortController>();
  #isStopping = false;

  constructor(services: Services, onFinished: (record: RequestRecord, seconds: number) => void) {
    this.#services = services;
    this.#onFinished = onFinished;
  }

  async run(id: string): Promise<void> {
    const { requests, staging, settings } = this.#services;
    const attempts = (await requests.get(id))?.attempts ?? 0;
    const record = await requests.change(id, RUNNING, { status: "processing", attempts: attempts + 1 });
    if (!record) return;
    const started = performance.now();
    const outcome = await this.#attempt(record);
    if (this.#isStopping && outcome.status === "failed") {
      await requests.change(id, ["processing"], { status: "admitted", attempts });
      return;
    }
    const finished = await requests.change(id, ["processing"], outcome);
    const unneeded = finished ? record.staged : outcome.staged;
    if (unneeded) await staging.remove(unneeded.name);
    if (!finished) return;
    const seconds = (performance.now() - started) / 1000;
    const what = `${record.verb} ${shortId(record)} of ${record.user} in ${record.collection}`;
    // Quoted, since a message may repeat the user's own text.
    settings.log(`${what}: ${finished.status} in ${seconds.toFixed(2)} s: ${JSON.stringify(finished.message)}`);
    this.#onFinished(finished, seconds);
  }

  /** Breaks off what is running, and leaves it for the next start or another worker. */
  stop(): void {
    this.#isStopping = true;
    for (const controller of this.#underWay) controller.abort();
  }

  async #attempt(record: RequestRecord): Promise<Outcome> {
    const { requests, settings, report } = this.#services;
    const controller = new AbortController();
    const path = join(settings.scratch, stagedName(record.id));
    const stopWatching = this.#watch(record, controller);
    try {
      if (record.attempts > MOST_ATTEMPTS)
        throw new Refusal(400, `The request was interrupted ${MOST_ATTEMPTS} times.`);
      const text = (await requests.text(record.id)) ?? "";
      const asked = { text, now: record.created, inProducts: record.protocol === "hda" };
      const attempt = { record, asked, path, signal: controller.signal };
      if (record.verb === "retrieve") return await this.#retrieve(attempt);
      return { status: "processed", message: await archiveFile(this.#services, attempt), staged: undefined };
    } catch (error) {
      const refusal = refusalOf(controller.signal.aborted ? controller.signal.reason : error, settings);
      await rm(path, { force: true }).catch(report);
      if (refusal.status === 500 && !this.#isStopping) report(refusal.cause);
      return { status: "failed", message: refusal.message, staged: undefined };
    } finally {
      stopWatching();
      // Lets go of a pull whose body was refused unread.
      controller.abort();
    }
  }

  /** Aborts a request that is revoked, on whichever frontend, or that runs for too long. */
  #watch({ id }: RequestRecord, controller: AbortController): () => void {
    const { requests, settings, report } = this.#services;
    const seconds = parseDuration(settings.limits.maxRunTime);
    const tooLong = (): void => controller.abort(pastLimit("The running time", "maxRunTime", `${seconds}s`));
    const checkWanted = async (): Promise<void> => {
      if (!(await requests.get(id))) controller.abort(new Refusal(410, "The request was revoked."));
    };
    const deadline = setTimeout(tooLong, 1000 * seconds);
    const watch = setInterval(() => checkWanted().catch(report), WATCH_EVERY_MS);
    this.#underWay.add(controller);
    if (this.#isStopping) controller.abort();
    return () => {
      clearTimeout(deadline);
      clearInterval(watch);
      this.#underWay.delete(controller);
    };
  }

  async #retrieve(attempt: Attempt, isRetry = false): Promise<Outcome> {
    const { threads, staging } = this.#services;
    const { record, asked, path, signal } = attempt;
    const view = await viewOf(this.#services, record.collection);
    try {
      const { plan, account } = await threads.catalogue.plan(view, asked);
      const result = await threads.worker(signal).retrieve(plan, path);
      const name = stagedName(record.id);
      await staging.put(name, path);
      return { status: "processed", message: account, result, staged: { name, bytes: result.bytes, md5: result.md5 } };
    } catch (thrown) {
      const error = rootError(thrown);
      // A file was replaced since the last look at the folder, or this process has not seen a new one yet.
      const isStale = error instanceof QubeflowError && STALE_INDEX.includes(error.code);
      if (!isStale || isRetry) throw error;
      await Promise.all([threads.catalogue.refresh(view), rm(path, { force: true })]);
      return this.#retrieve(attempt, true);
    }
  }
}
