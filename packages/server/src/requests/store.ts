/**
 * What the service needs from a database. SQLite serves one process, and Redis several.
 * @module
 */
import { QubeflowError } from "@qubeflow/errors";
import type { RequestRecord, Status } from "./record.ts";

export interface RunningLimits {
  readonly perUser: number;
  /** A collection that is not listed takes `perUser`: its requests only run in order to fail. */
  readonly perCollection: Readonly<Record<string, number>>;
}

export interface Totals {
  readonly requests: Readonly<Record<Status, number>>;
  readonly stagedBytes: number;
}

export interface RequestStore {
  /** False while the other methods would wait for a connection. */
  readonly isReachable: boolean;
  /** Adds nothing and gives false if the user has `maxPending` unfinished requests. */
  add(record: RequestRecord, text: string, maxPending: number): Promise<boolean>;
  get(id: string): Promise<RequestRecord | undefined>;
  text(id: string): Promise<string | undefined>;
  /** Changes a record in one step if its status is one of `from`, and gives it as it then is. */
  change(id: string, from: readonly Status[], changes: Partial<RequestRecord>): Promise<RequestRecord | undefined>;
  /** Removes a record if its status is one of `from`, and gives it as it was. */
  remove(id: string, from: readonly Status[]): Promise<RequestRecord | undefined>;
  /** Admits the request that was queued first among those within the limits, and gives its id. */
  admit(limits: RunningLimits): Promise<string | undefined>;
  /** Oldest first, read a page at a time. */
  ofUser(user: string): AsyncIterable<RequestRecord>;
  /** In the order in which they got the status. */
  withStatus(status: Status): AsyncIterable<RequestRecord>;
  totals(): Promise<Totals>;
  /** A number that grows with each archive, by which every catalogue notices that it is out of date. */
  archiveCount(): Promise<number>;
  countArchive(): Promise<void>;
}

export interface Session {
  readonly kind: "access" | "refresh" | "key";
  /** The hash of the lasting token that opened it. */
  readonly owner: string;
  /** In milliseconds since 1970. */
  readonly ends: number;
}

export interface AccountStore {
  addSession(hash: string, session: Session): Promise<void>;
  session(hash: string): Promise<Session | undefined>;
  /** Whether it was there. */
  removeSession(hash: string): Promise<boolean>;
  acceptedTerms(user: string): Promise<string[]>;
  setAccepted(user: string, terms: string, accepted: boolean): Promise<void>;
}

/** Carries admitted requests to workers, first come first served. */
export interface WorkQueue {
  /** Does nothing if the request is in the queue already, or with a worker. */
  add(id: string): Promise<void>;
  /** Starts to hand requests to `run`, up to `workers` at a time. */
  consume(workers: number, run: (id: string) => Promise<void>): void;
  /** Hands out no more, and waits for the calls of `run` that are under way. */
  stop(): Promise<void>;
}

export interface Backend {
  readonly requests: RequestStore;
  readonly accounts: AccountStore;
  readonly queue: WorkQueue;
  close(): Promise<void>;
}

export const PAGE_SIZE = 200;

export function newerSchema(store: string, found: number, known: number): QubeflowError {
  const message = `${store} has schema version ${found}, and this release knows only up to ${known}. Upgrade qubeflow.`;
  return new QubeflowError("UNSUPPORTED_VERSION", message, { found, known });
}
