/**
 * Requests in SQLite. One thread of one process owns the file, so a method without an `await` is atomic.
 * @module
 */
import { setImmediate as breathe } from "node:timers/promises";
import { PENDING, type RequestRecord, RUNNING, STATUSES, type Status } from "../record.ts";
import { PAGE_SIZE, type RequestStore, type RunningLimits, type Totals } from "../store.ts";
import type { Sqlite } from "./database.ts";

const among = (statuses: readonly Status[]): string => `status IN ('${statuses.join("', '")}')`;

const FIRST_WITHIN_LIMITS = `
  WITH running AS (SELECT user, collection FROM requests WHERE ${among(RUNNING)})
  SELECT id FROM requests
  WHERE status = 'queued'
    AND user NOT IN (SELECT user FROM running GROUP BY user HAVING count(*) >= ?1)
    AND collection NOT IN (
      SELECT collection FROM running GROUP BY collection
      HAVING count(*) >= coalesce((SELECT value FROM json_each(?2) WHERE key = collection), ?1))
  ORDER BY turn LIMIT 1`;

const MOST_RECENT = 2000;

export class SqliteRequests implements RequestStore {
  readonly isReachable = true;
  readonly #sql: Sqlite;
  /** The records that were written last, which are those that clients poll. */
  readonly #recent = new Map<string, RequestRecord>();
  /** Grows with each change of status. */
  #turn: number;
  #archives = 0;

  constructor(sql: Sqlite) {
    this.#sql = sql;
    this.#turn = sql.value<number>("SELECT coalesce(max(turn), 0) FROM requests") ?? 0;
  }

  async add(record: RequestRecord, text: string, maxPending: number): Promise<boolean> {
    const { id, user, collection, status } = record;
    const pending = `SELECT count(*) FROM requests INDEXED BY requests_in_turn WHERE ${among(PENDING)} AND user = ?`;
    if ((this.#sql.value<number>(pending, user) ?? 0) >= maxPending) return false;
    const insert = `INSERT INTO requests (id, user, collection, status, turn, staged_bytes, record)
                    VALUES (?, ?, ?, ?, ?, 0, ?)`;
    this.#sql.transaction(() => {
      this.#sql.run(insert, id, user, collection, status, ++this.#turn, JSON.stringify(record));
      // As JSON, since the library cuts a text at its first zero.
      this.#sql.run("INSERT INTO request_texts VALUES (?, ?)", id, JSON.stringify(text));
    });
    this.#remember(record);
    return true;
  }

  async get(id: string): Promise<RequestRecord | undefined> {
    return this.#read(id);
  }

  async text(id: string): Promise<string | undefined> {
    return this.#sql.json("SELECT json FROM request_texts WHERE id = ?", id);
  }

  async change(
    id: string,
    from: readonly Status[],
    changes: Partial<RequestRecord>,
  ): Promise<RequestRecord | undefined> {
    const before = this.#read(id);
    if (!before || !from.includes(before.status)) return undefined;
    const record = { ...before, ...changes, modified: Date.now() };
    const update = "UPDATE requests SET status = ?, turn = ?, staged_bytes = ?, record = ? WHERE id = ?";
    this.#sql.run(update, record.status, ++this.#turn, record.staged?.bytes ?? 0, JSON.stringify(record), id);
    this.#remember(record);
    return record;
  }

  async remove(id: string, from: readonly Status[]): Promise<RequestRecord | undefined> {
    const record = this.#read(id);
    if (!record || !from.includes(record.status)) return undefined;
    this.#sql.run("DELETE FROM requests WHERE id = ?", id);
    this.#recent.delete(id);
    return record;
  }

  async admit({ perUser, perCollection }: RunningLimits): Promise<string | undefined> {
    const id = this.#sql.value<string>(FIRST_WITHIN_LIMITS, perUser, JSON.stringify(perCollection));
    return id && (await this.change(id, ["queued"], { status: "admitted" }))?.id;
  }

  ofUser(user: string): AsyncIterable<RequestRecord> {
    return this.#pages("user", user, "arrival");
  }

  withStatus(status: Status): AsyncIterable<RequestRecord> {
    return this.#pages("status", status, "turn");
  }

  async totals(): Promise<Totals> {
    const query = `SELECT json_group_array(json_array(status, number, bytes))
                   FROM (SELECT status, count(*) AS number, sum(staged_bytes) AS bytes FROM requests GROUP BY status)`;
    const rows = this.#sql.json<[Status, number, number][]>(query) ?? [];
    const counts = [...STATUSES.map((status) => [status, 0]), ...rows];
    return { requests: Object.fromEntries(counts), stagedBytes: rows.reduce((sum, row) => sum + row[2], 0) };
  }

  async archiveCount(): Promise<number> {
    return this.#archives;
  }

  /** In memory only: a catalogue reads the whole archive when it starts. */
  async countArchive(): Promise<void> {
    this.#archives++;
  }

  #read(id: string): RequestRecord | undefined {
    return this.#recent.get(id) ?? this.#sql.json("SELECT record FROM requests WHERE id = ?", id);
  }

  #remember(record: RequestRecord): void {
    this.#recent.set(record.id, record);
    const [oldest] = this.#recent.keys();
    if (this.#recent.size > MOST_RECENT) this.#recent.delete(oldest);
  }

  async *#pages(column: "user" | "status", value: string, order: "arrival" | "turn"): AsyncGenerator<RequestRecord> {
    const query = `SELECT json_group_array(json_array(place, json(record)))
      FROM (SELECT ${order} AS place, record FROM requests WHERE ${column} = ? AND ${order} > ? ORDER BY ${order} LIMIT ?)`;
    for (let after = 0; ; await breathe()) {
      const rows = this.#sql.json<[number, RequestRecord][]>(query, value, after, PAGE_SIZE) ?? [];
      for (const [place, record] of rows) {
        after = place;
        yield record;
      }
      if (rows.length < PAGE_SIZE) return;
    }
  }
}
