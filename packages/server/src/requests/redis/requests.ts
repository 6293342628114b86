/**
 * Requests in Redis, shared by every process with the same prefix.
 * @module
 */
import type { Redis } from "ioredis";
import { type RequestRecord, STATUSES, type Status } from "../record.ts";
import { PAGE_SIZE, type RequestStore, type RunningLimits, type Totals } from "../store.ts";
import { ADD, ADMIT, REPLACE } from "./scripts.ts";

export class RedisRequests implements RequestStore {
  readonly #redis: Redis;
  readonly #prefix: string;

  constructor(redis: Redis, prefix: string) {
    this.#redis = redis;
    this.#prefix = prefix;
  }

  get isReachable(): boolean {
    return this.#redis.status === "ready";
  }

  async add(record: RequestRecord, text: string, maxPending: number): Promise<boolean> {
    const { id, user, collection, status } = record;
    return (await this.#run(ADD, id, user, collection, status, JSON.stringify(record), text, maxPending)) === 1;
  }

  async get(id: string): Promise<RequestRecord | undefined> {
    return (await this.#read(id))?.record;
  }

  async text(id: string): Promise<string | undefined> {
    return (await this.#redis.hget(`${this.#prefix}request:${id}`, "text")) ?? undefined;
  }

  async change(
    id: string,
    from: readonly Status[],
    changes: Partial<RequestRecord>,
  ): Promise<RequestRecord | undefined> {
    for (let read = await this.#read(id); read && from.includes(read.record.status); read = await this.#read(id)) {
      const record = { ...read.record, ...changes, modified: Date.now() };
      if (await this.#run(REPLACE, id, read.turn, record.status, JSON.stringify(record), record.staged?.bytes ?? 0))
        return record;
    }
    return undefined;
  }

  async remove(id: string, from: readonly Status[]): Promise<RequestRecord | undefined> {
    for (let read = await this.#read(id); read && from.includes(read.record.status); read = await this.#read(id)) {
      if (await this.#run(REPLACE, id, read.turn)) return read.record;
    }
    return undefined;
  }

  async admit({ perUser, perCollection }: RunningLimits): Promise<string | undefined> {
    return ((await this.#run(ADMIT, perUser, JSON.stringify(perCollection))) as string | null) ?? undefined;
  }

  ofUser(user: string): AsyncIterable<RequestRecord> {
    return this.#pages(`user:${user}`, () => true);
  }

  withStatus(status: Status): AsyncIterable<RequestRecord> {
    return this.#pages(`status:${status}`, (record) => record.status === status);
  }

  async totals(): Promise<Totals> {
    const counts = STATUSES.map(async (status) => [status, await this.#redis.zcard(`${this.#prefix}status:${status}`)]);
    const requests = Object.fromEntries(await Promise.all(counts));
    return { requests, stagedBytes: Number(await this.#redis.get(`${this.#prefix}staged`)) };
  }

  async archiveCount(): Promise<number> {
    return Number(await this.#redis.get(`${this.#prefix}archives`));
  }

  async countArchive(): Promise<void> {
    await this.#redis.incr(`${this.#prefix}archives`);
  }

  #run(script: string, ...args: (string | number)[]): Promise<unknown> {
    return this.#redis.eval(script, 1, this.#prefix, ...args);
  }

  /** The status is kept beside the record, where the script that admits can change it. */
  async #read(id: string): Promise<{ record: RequestRecord; turn: string } | undefined> {
    const [record, status, turn] = await this.#redis.hmget(`${this.#prefix}request:${id}`, "record", "status", "turn");
    return record && turn ? { record: { ...JSON.parse(record), status }, turn } : undefined;
  }

  async *#pages(set: string, stillBelongs: (record: RequestRecord) => boolean): AsyncGenerator<RequestRecord> {
    for (let after = "0"; ; ) {
      const page = await this.#redis.zrangebyscore(
        this.#prefix + set,
        `(${after}`,
        "+inf",
        "WITHSCORES",
        "LIMIT",
        0,
        PAGE_SIZE,
      );
      const ids = page.filter((_, place) => place % 2 === 0);
      for (const record of await Promise.all(ids.map((id) => this.get(id))))
        if (record && stillBelongs(record)) yield record;
      if (ids.length < PAGE_SIZE) return;
      after = page[page.length - 1];
    }
  }
}
