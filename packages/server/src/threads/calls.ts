/**
 * The receiving end of a thread. Errors go back as data, since crossing threads would strip them of their codes.
 * @module
 */
import { getPriority, setPriority } from "node:os";
import { parentPort } from "node:worker_threads";
import { QubeflowError } from "@qubeflow/errors";
import type { WorkSettings } from "../config/settings.ts";
import { Refusal, type RefusalStatus, rootError } from "../refusal.ts";

export interface ThreadData {
  readonly role: "catalogue" | "jobs";
  readonly settings: WorkSettings;
}

export interface Call {
  readonly method: string;
  readonly args: readonly unknown[];
}

interface Failure {
  readonly message: string;
  readonly stack?: string;
  readonly code?: string;
  readonly status?: RefusalStatus;
}

export type Answer = { readonly value: unknown } | { readonly failure: Failure };

export function valueOfAnswer(answer: Answer): unknown {
  if ("value" in answer) return answer.value;
  const { message, stack, code, status } = answer.failure;
  if (status) throw new Refusal(status, message);
  throw Object.assign(code ? new QubeflowError(code, message) : new Error(message), { stack });
}

function failureOf(thrown: unknown): Failure {
  const error = rootError(thrown);
  if (!(error instanceof Error)) return { message: String(error) };
  const code = error instanceof QubeflowError ? error.code : undefined;
  return {
    message: error.message,
    stack: error.stack,
    code,
    status: error instanceof Refusal ? error.status : undefined,
  };
}

const NICENESS = 5;

let target: Promise<object> | undefined;

async function targetOf({ role, settings }: ThreadData): Promise<object> {
  // Calls get a core before the work behind them does. Only on Linux is this the thread's priority, not the process's.
  if (process.platform === "linux") setPriority(Math.min(19, getPriority() + NICENESS));
  if (role === "jobs") return new (await import("../jobs/jobs.ts")).Jobs(settings);
  return new (await import("../catalogue/catalogue.ts")).Catalogue(settings, (log) => parentPort?.postMessage({ log }));
}

export async function answerCall({ method, args }: Call): Promise<Answer> {
  try {
    target ??= import("piscina").then(({ Piscina }) => targetOf(Piscina.workerData));
    const methods = (await target) as Record<string, (...given: readonly unknown[]) => Promise<unknown>>;
    return { value: await methods[method](...args) };
  } catch (error) {
    return { failure: failureOf(error) };
  }
}
