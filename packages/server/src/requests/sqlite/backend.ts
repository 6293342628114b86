/**
 * The back end of a server that is one process: SQLite, and a queue in memory that the broker refills at a restart.
 * @module
 */
import type { AccountStore, Backend, WorkQueue } from "../store.ts";
import { Sqlite } from "./database.ts";
import { SqliteRequests } from "./requests.ts";

function accountStore(sql: Sqlite): AccountStore {
  return {
    async addSession(hash, session) {
      sql.run("DELETE FROM sessions WHERE ends < ?", Date.now());
      sql.run("INSERT INTO sessions VALUES (?, ?, ?)", hash, session.ends, JSON.stringify(session));
    },
    session: async (hash) => sql.json("SELECT session FROM sessions WHERE hash = ?", hash),
    removeSession: async (hash) => sql.run("DELETE FROM sessions WHERE hash = ?", hash) > 0,
    acceptedTerms: async (user) =>
      sql.json("SELECT json_group_array(terms) FROM accepted_terms WHERE user = ?", user) ?? [],
    async setAccepted(user, terms, accepted) {
      if (accepted) sql.run("INSERT OR IGNORE INTO accepted_terms VALUES (?, ?)", user, terms);
      else sql.run("DELETE FROM accepted_terms WHERE user = ? AND terms = ?", user, terms);
    },
  };
}

class MemoryQueue implements WorkQueue {
  readonly #waiting = new Set<string>();
  readonly #running = new Map<string, Promise<void>>();
  #consumer: { workers: number; run: (id: string) => Promise<void> } | undefined;

  async add(id: string): Promise<void> {
    if (!this.#running.has(id)) this.#waiting.add(id);
    this.#handOut();
  }

  consume(workers: number, run: (id: string) => Promise<void>): void {
    this.#consumer = { workers, run };
    this.#handOut();
  }

  async stop(): Promise<void> {
    this.#consumer = undefined;
    await Promise.all(this.#running.values());
  }

  #handOut(): void {
    for (const id of this.#waiting) {
      if (!this.#consumer || this.#running.size >= this.#consumer.workers) return;
      this.#waiting.delete(id);
      const next = (): void => {
        this.#running.delete(id);
        this.#handOut();
      };
      this.#running.set(id, this.#consumer.run(id).then(next, next));
    }
  }
}

export function openSqliteBackend(path: string): Backend {
  const sql = new Sqlite(path);
  return {
    requests: new SqliteRequests(sql),
    accounts: accountStore(sql),
    queue: new MemoryQueue(),
    close: () => sql.close(),
  };
}
