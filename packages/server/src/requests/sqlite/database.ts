/**
 * Opens the SQLite file, locks it against a second server, and brings its schema up to date.
 * @module
 */
import { writeFileSync } from "node:fs";
import { messageOf, QubeflowError } from "@qubeflow/errors";
import Database from "libsql";
import BackgroundDatabase from "libsql/promise";
import { Refusal } from "../../refusal.ts";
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

/**
 * NORMAL keeps every commit through a crash of the process; a power cut may cost the last ones. Only a checkpoint waits
 * for the disk, so those are made in the background, and SQLite's own are left for when that falls far behind.
 * The background connection may hold the write lock for an instant, and by default the library waits for no lock.
 */
const SETUP = `PRAGMA busy_timeout = 5000; PRAGMA journal_mode = WAL; PRAGMA synchronous = NORMAL; PRAGMA wal_autocheckpoint = 20000;
               PRAGMA foreign_keys = ON`;
const WRITES_PER_CHECKPOINT = 200;

/** An open transaction on an empty file: a lock that the system gives up however the process ends. */
function lock(path: string): Database.Database {
  try {
    const holder = new Database(`${path}-lock`);
    holder.exec("PRAGMA journal_mode = OFF; BEGIN EXCLUSIVE");
    return holder;
  } catch (cause) {
    if ((cause as { code?: string }).code !== "SQLITE_BUSY") throw cannotOpen(path, cause);
    const advice = "Stop that one, or give this one its own state folder (--state).";
    throw new QubeflowError("STATE_CONFLICT", `${path} is in use by another server. ${advice}`, { path });
  }
}

function cannotOpen(path: string, cause: unknown): QubeflowError {
  if (cause instanceof QubeflowError) return cause;
  return new QubeflowError("STATE_DAMAGED", `${path} cannot be opened as a database: ${messageOf(cause)}.`, {
    path,
    cause,
  });
}

export class Sqlite {
  readonly #path: string;
  readonly #lock: Database.Database;
  readonly #database: Database.Database;
  readonly #background: BackgroundDatabase;
  readonly #statements = new Map<string, Database.Statement<[Parameter[]]>>();
  #checkpoint: Promise<unknown> = Promise.resolve();
  #writes = 0;
  #isOpen = true;

  constructor(path: string) {
    this.#path = path;
    this.#lock = lock(path);
    try {
      // It holds the download addresses. SQLite gives its further files the same mode.
      writeFileSync(path, "", { flag: "a", mode: 0o600 });
      this.#database = new Database(path);
      this.#database.exec(SETUP);
      this.#migrate();
      this.#background = new BackgroundDatabase(path, {});
    } catch (cause) {
      this.#lock.exec("ROLLBACK");
      throw cannotOpen(path, cause);
    }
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
    if (++this.#writes % WRITES_PER_CHECKPOINT === 0) {
      // If it fails, so will SQLite's own checkpoint, within a write that reports it.
      this.#checkpoint = this.#checkpoint
        .then(() => this.#background.exec("PRAGMA wal_checkpoint(PASSIVE)"))
        .catch(() => {});
    }
    return this.#writing(() => this.#statement(sql).run(parameters).changes);
  }

  /** The library's own hides a full disk behind its failure to roll back what SQLite has rolled back already. */
  transaction(work: () => void): void {
    this.#requireOpen();
    this.#database.exec("BEGIN IMMEDIATE");
    try {
      work();
      this.#writing(() => this.#database.exec("COMMIT"));
    } finally {
      if (this.#database.inTransaction) this.#database.exec("ROLLBACK");
    }
  }

  async close(): Promise<void> {
    this.#isOpen = false;
    await this.#checkpoint;
    try {
      // The library keeps a connection until its statements are collected, so closing makes no checkpoint.
      await this.#background.exec("PRAGMA wal_checkpoint(TRUNCATE)");
    } finally {
      this.#lock.exec("ROLLBACK");
      for (const connection of [this.#background, this.#database, this.#lock]) connection.close();
    }
  }

  #writing<T>(write: () => T): T {
    try {
      return write();
    } catch (cause) {
      if ((cause as { code?: string }).code !== "SQLITE_FULL") throw cause;
      throw new QubeflowError("DISK_FULL", `The disk of ${this.#path} is full.`, { path: this.#path, cause });
    }
  }

  #requireOpen(): void {
    if (!this.#isOpen) throw new Refusal(503, "The server is stopping.");
  }

  #statement(sql: string): Database.Statement<[Parameter[]]> {
    this.#requireOpen();
    const statement = this.#statements.get(sql) ?? this.#database.prepare<[Parameter[]]>(sql);
    this.#statements.set(sql, statement);
    return statement;
  }

  #migrate(): void {
    const version = this.value<number>("SELECT user_version FROM pragma_user_version") ?? 0;
    if (version > MIGRATIONS.length) throw newerSchema(this.#path, version, MIGRATIONS.length);
    for (const [done, migration] of MIGRATIONS.entries()) {
      if (done >= version)
        this.transaction(() => this.#database.exec(`${migration} PRAGMA user_version = ${done + 1}`));
    }
  }
}
