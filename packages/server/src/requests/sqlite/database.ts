/**
 * Opens the SQLite file, locks it against a second server, and brings its schema up to date.
 * @module
 */
import { messageOf, QubeflowError } from "@qubeflow/errors";
import Database from "libsql";
import { newerSchema } from "../store.ts";

/** Never edit one that was released: add another. `PRAGMA user_version` counts those that a file has had. */
export const MIGRATIONS: readonly string[] = [
  `CREATE TABLE requests (
     arrival INTEGER PRIMARY KEY AUTOINCREMENT,
     id TEXT NOT NULL UNIQUE,
     user TEXT NOT NULL,
     collection TEXT NOT NULL,
     status TEXT NOT NULL,
     turn INTEGER NOT NULL,
     staged_bytes INTEGER NOT NULL,
     record TEXT NOT NULL
   );
   CREATE INDEX requests_in_turn ON requests (status, turn, user, collection, staged_bytes);
   CREATE INDEX requests_of_user ON requests (user, arrival);
   CREATE TABLE request_texts (id TEXT PRIMARY KEY REFERENCES requests (id) ON DELETE CASCADE, json TEXT NOT NULL);`,
  `CREATE TABLE sessions (hash TEXT PRIMARY KEY, ends INTEGER NOT NULL, session TEXT NOT NULL);
   CREATE INDEX sessions_by_end ON sessions (ends);
   CREATE TABLE accepted_terms (user TEXT NOT NULL, terms TEXT NOT NULL, PRIMARY KEY (user, terms));`,
];

type Parameter = string | number;

export class Sqlite {
  readonly #database: Database.Database;
  readonly #statements = new Map<string, Database.Statement<[Parameter[]]>>();
  #isOpen = true;

  constructor(path: string) {
    try {
      this.#database = new Database(path);
      // NORMAL keeps every commit through a crash of the process. A power cut may cost the last ones, but no more.
      this.#database.exec("PRAGMA locking_mode = EXCLUSIVE; PRAGMA journal_mode = WAL; PRAGMA synchronous = NORMAL");
      this.#database.exec("PRAGMA foreign_keys = ON; BEGIN EXCLUSIVE; COMMIT");
    } catch (cause) {
      const isLocked = (cause as { code?: string }).code === "SQLITE_BUSY";
      const problem = isLocked
        ? "is in use by another server. Stop that one, or give this one its own state folder (--state)."
        : `cannot be opened as a database: ${messageOf(cause)}.`;
      throw new QubeflowError(isLocked ? "STATE_IN_USE" : "STORE_DAMAGED", `${path} ${problem}`, { path, cause });
    }
    this.#migrate(path);
  }

  /** The first column of the first row. Lists come as JSON, since the library's row cursors hold memory for long. */
  value<T extends Parameter>(sql: string, ...parameters: Parameter[]): T | undefined {
    const row = this.#statement(sql).get(parameters);
    return row ? Object.values(row)[0] : undefined;
  }

  json<T>(sql: string, ...parameters: Parameter[]): T | undefined {
    const text = this.value<string>(sql, ...parameters);
    return text === undefined ? undefined : JSON.parse(text);
  }

  /** Gives the number of rows changed. */
  run(sql: string, ...parameters: Parameter[]): number {
    return this.#statement(sql).run(parameters).changes;
  }

  transaction(work: () => void): void {
    this.#database.transaction(work)();
  }

  close(): void {
    if (!this.#isOpen) return;
    this.#isOpen = false;
    // The library keeps the connection until its statements are collected, so the lock is given up by hand.
    this.#database.exec("PRAGMA journal_mode = DELETE; PRAGMA locking_mode = NORMAL; BEGIN IMMEDIATE; COMMIT");
    this.#database.close();
  }

  #statement(sql: string): Database.Statement<[Parameter[]]> {
    if (!this.#isOpen) throw new QubeflowError("STORE_CLOSED", "The server has been closed.");
    const statement = this.#statements.get(sql) ?? this.#database.prepare<[Parameter[]]>(sql);
    this.#statements.set(sql, statement);
    return statement;
  }

  #migrate(path: string): void {
    const version = this.value<number>("SELECT user_version FROM pragma_user_version") ?? 0;
    if (version > MIGRATIONS.length) {
      this.close();
      throw newerSchema(path, version, MIGRATIONS.length);
    }
    for (const [done, migration] of MIGRATIONS.entries()) {
      if (done >= version)
        this.transaction(() => this.#database.exec(`${migration} PRAGMA user_version = ${done + 1}`));
    }
  }
}
