/**
 * What every protocol does with requests: submit, upload, look up and revoke, each on behalf of one user.
 * @module
 */
import { rm } from "node:fs/promises";
import { join } from "node:path";
import { describeValue, preview, suggestion } from "@qubeflow/errors";
import { hasRole, mayRead } from "../access/accounts.ts";
import { RateLimit } from "../access/rate.ts";
import { isId, isSameSecret, newId } from "../access/secrets.ts";
import type { Collection, User } from "../config/settings.ts";
import { Refusal } from "../refusal.ts";
import { allowedUrl } from "./pull.ts";
import { type Incoming, receive } from "./receive.ts";
import { type RequestRecord, STATUSES, type Status } from "./record.ts";
import { type Services, viewOf } from "./services.ts";
import { stagedName } from "./staging.ts";

export interface Submission extends Pick<RequestRecord, "verb" | "protocol" | "url"> {
  readonly collection: Collection;
  readonly text: string;
}

const SUMMARY_LENGTH = 4000;

function noSuchRequest(): Refusal {
  return new Refusal(404, "There is no such request. It may have been revoked, or be somebody else's.");
}

export class Desk {
  readonly #services: Services;
  readonly #wakeBroker: () => void;
  readonly #submissions: RateLimit;
  readonly #uploading = new Set<string>();

  constructor(services: Services, wakeBroker: () => void) {
    this.#services = services;
    this.#wakeBroker = wakeBroker;
    this.#submissions = new RateLimit("maxRequestsPerMinute", services.settings.limits.maxRequestsPerMinute, 60_000);
  }

  collectionsOf(user: User): Collection[] {
    return this.#services.settings.collections.filter((collection) => mayRead(user, collection));
  }

  collection(user: User, name: string): Collection {
    const collection = this.#services.settings.collections.find((each) => each.name === name);
    if (collection && mayRead(user, collection)) return collection;
    if (collection) throw new Refusal(403, `${user.name} has none of the roles that ${name} needs.`);
    const names = this.collectionsOf(user).map((each) => each.name);
    const known = `There are: ${preview(names, "collection")}.${suggestion(name, names)}`;
    throw new Refusal(404, `There is no collection ${describeValue(name)}. ${known}`);
  }

  /** Once this resolves, the request survives a crash. */
  async submit(user: User, { collection, text, verb, protocol, url }: Submission): Promise<RequestRecord> {
    const { settings, requests, threads } = this.#services;
    this.#submissions.spend(user.name);
    const now = Date.now();
    const view = await viewOf(this.#services, collection.name);
    const asked = { text, now, inProducts: protocol === "hda" };
    let message = url === undefined ? "Waiting for the upload." : "Waiting to pull the data.";
    if (verb === "retrieve") message = await threads.catalogue.checkRetrieval(view, asked);
    else {
      if (!hasRole(user, collection.archiveRoles)) {
        throw new Refusal(403, `${user.name} has none of the roles that archiving in ${collection.name} needs.`);
      }
      if (url !== undefined) allowedUrl(url, settings.pullHosts);
      await threads.catalogue.checkArchive(view, asked);
    }
    const record: RequestRecord = {
      id: newId(),
      secret: newId(),
      user: user.name,
      collection: collection.name,
      verb,
      protocol,
      url,
      summary: text.length > SUMMARY_LENGTH ? `${text.slice(0, SUMMARY_LENGTH)}…` : text,
      status: verb === "archive" && url === undefined ? "waiting" : "queued",
      message,
      created: now,
      queued: now,
      modified: now,
      attempts: 0,
    };
    const { maxPendingPerUser } = settings.limits;
    if (!(await requests.add(record, text, maxPendingPerUser))) {
      const found = `${user.name} has as many unfinished requests as the server's limit maxPendingPerUser`;
      throw new Refusal(429, `${found} = ${maxPendingPerUser}. Wait for one, or revoke one.`, { "Retry-After": "5" });
    }
    this.#wakeBroker();
    return record;
  }

  /** Needs no user: the id is the permission. After a failure the request still waits, and can be uploaded to again. */
  async upload(id: string, incoming: Incoming): Promise<RequestRecord> {
    const { settings, requests, staging } = this.#services;
    const waiting = isId(id) ? await requests.get(id) : undefined;
    if (waiting?.verb !== "archive") throw noSuchRequest();
    if (waiting.status === "expired") throw new Refusal(410, waiting.message);
    const taken = new Refusal(409, "This request has its data already, or is receiving it.");
    if (waiting.status !== "waiting" || this.#uploading.has(id)) throw taken;
    const name = stagedName(id);
    const path = join(settings.scratch, name);
    this.#uploading.add(id);
    try {
      const digest = await receive(incoming, path, settings.limits.maxUploadBytes);
      await staging.put(name, path);
      const changes = { queued: Date.now(), message: "The upload has arrived.", staged: { name, ...digest } };
      const record = await requests.change(id, ["waiting"], { status: "queued", ...changes });
      this.#wakeBroker();
      if (record) return record;
      await staging.remove(name);
      throw (await requests.get(id)) ? taken : noSuchRequest();
    } finally {
      this.#uploading.delete(id);
      await rm(path, { force: true });
    }
  }

  async find(user: User, id: string): Promise<RequestRecord> {
    const record = isId(id) ? await this.#services.requests.get(id) : undefined;
    if (record?.user !== user.name) throw noSuchRequest();
    return record;
  }

  /** Needs no user: the secret is the permission. */
  async findBySecret(id: string, secret: string): Promise<RequestRecord> {
    const record = isId(id) ? await this.#services.requests.get(id) : undefined;
    if (!record || !isSameSecret(secret, record.secret)) throw noSuchRequest();
    return record;
  }

  /** Oldest first, without those that have expired. */
  async list(user: User): Promise<RequestRecord[]> {
    const records = [];
    for await (const record of this.#services.requests.ofUser(user.name)) {
      if (record.status !== "expired") records.push(record);
    }
    return records;
  }

  /** Forgets a request and its result. What has been archived stays. */
  async revoke({ id }: RequestRecord, from: readonly Status[] = STATUSES): Promise<boolean> {
    const removed = await this.#services.requests.remove(id, from);
    if (removed?.staged) await this.#services.staging.remove(removed.staged.name);
    this.#wakeBroker();
    return removed !== undefined;
  }
}
