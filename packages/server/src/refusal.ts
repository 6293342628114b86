/**
 * What a client is told when something goes wrong: an HTTP status, and words that name no file of the server.
 * @module
 */
import { sep } from "node:path";
import { QubeflowError } from "@qubeflow/errors";
import type { WorkSettings } from "./config/settings.ts";

const CODES = {
  400: "BAD_REQUEST",
  401: "UNAUTHORIZED",
  403: "FORBIDDEN",
  404: "NOT_FOUND",
  405: "METHOD_NOT_ALLOWED",
  409: "CONFLICT",
  410: "GONE",
  413: "LIMIT_EXCEEDED",
  416: "RANGE_NOT_SATISFIABLE",
  429: "TOO_MANY_REQUESTS",
  500: "SERVER_ERROR",
  501: "NOT_IMPLEMENTED",
  503: "UNAVAILABLE",
} as const;

export type RefusalStatus = keyof typeof CODES;

export class Refusal extends QubeflowError {
  override name = "Refusal";
  readonly status: RefusalStatus;
  readonly headers: Readonly<Record<string, string>>;

  constructor(status: RefusalStatus, message: string, headers: Record<string, string> = {}, cause?: unknown) {
    super(CODES[status], message, { cause });
    this.status = status;
    this.headers = headers;
  }
}

export function pastLimit(found: string, limit: string, maximum: number | string): Refusal {
  return new Refusal(413, `${found} is past the server's limit ${limit} = ${maximum}.`);
}

/** The error that a task threw, without the engine's wrapping. */
export function rootError(error: unknown): unknown {
  return error instanceof QubeflowError && error.code === "TASK_FAILED" ? rootError(error.cause) : error;
}

/** Errors of ours that are about the server's own files and stores, not about what was asked. */
const SERVER_FAULT = /^(FILE_(NOT_FOUND|IS_FOLDER|DENIED|ERROR)$|DISK_|STATE_|STORE_|REDIS_)/;
const LONGEST_MESSAGE = 2000;

/** Anything unforeseen becomes a 500 that tells nothing, with the error as its `cause`, for the log. */
export function refusalOf(thrown: unknown, settings: WorkSettings): Refusal {
  const error = rootError(thrown);
  if (error instanceof Refusal) return error;
  if (!(error instanceof QubeflowError) || SERVER_FAULT.test(error.code)) {
    const isFull = error instanceof QubeflowError && error.code === "DISK_FULL";
    const problem = isFull ? "The server's disk is full." : "The server failed.";
    return new Refusal(500, `${problem} Its log has the details.`, {}, error);
  }
  const message = withoutFolders(error.message, settings).slice(0, LONGEST_MESSAGE);
  if (error.code !== "LIMIT_EXCEEDED") return new Refusal(400, message);
  return new Refusal(413, message.replace(/past the limit (.*) If the input is right.*/, "past the server's limit $1"));
}

function withoutFolders(message: string, { state, collections }: WorkSettings): string {
  const folders = [state, ...collections.flatMap(({ folder }) => folder ?? [])].sort((a, b) => b.length - a.length);
  return folders.reduce((text, folder) => text.replaceAll(folder + sep, ""), message);
}
