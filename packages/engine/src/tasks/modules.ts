/**
 * Imports users' modules: workflow files, and the modules that define tasks and codecs.
 * @module
 */
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { isMainThread } from "node:worker_threads";
import { QubeflowError } from "@qubeflow/errors";
import type { Jiti } from "jiti";

let typeScriptLoader: Promise<Jiti> | undefined;
/** The modules being imported for their definitions, each once for every import under way. */
const loadingForWorker: string[] = [];

/** Imports a module by URL. TypeScript is compiled on the way; everything else is left to Node. */
export async function importModule(url: string): Promise<Record<string, unknown>> {
  if (!/\.[cm]?tsx?$/.test(url)) return import(/* @vite-ignore */ url);
  typeScriptLoader ??= import("jiti").then(({ createJiti }) => createJiti(import.meta.url, { interopDefault: false }));
  return (await typeScriptLoader).import(fileURLToPath(url));
}

/** Imports a module for its definitions. Should it start a run on the way, it is a script and not a module of tasks. */
export async function importDefinitions(url: string): Promise<void> {
  loadingForWorker.push(url);
  try {
    await importModule(url);
  } finally {
    loadingForWorker.splice(loadingForWorker.indexOf(url), 1);
  }
}

function rerunError(found: string, module: string): QubeflowError {
  const fix = "Move the defineTask and defineCodec calls into a module of their own, and import that from the script.";
  return new QubeflowError("MAIN_SCRIPT_RERUN", `${found} ${fix}`, { module });
}

export function refuseRunDuringImport(): void {
  // Only on the main thread can another run start meanwhile, in a program that is both a worker and a client.
  const module = loadingForWorker.find((url) => !isMainThread || isCalledFrom(url));
  if (module !== undefined) throw rerunError(`Importing ${module} in a worker ran the script again.`, module);
}

function isCalledFrom(module: string): boolean {
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = Number.POSITIVE_INFINITY;
  const { stack = "" } = new Error();
  Error.stackTraceLimit = stackTraceLimit;
  return stack.includes(module) || (module.startsWith("file:") && stack.includes(fileURLToPath(module)));
}

export function refuseMainScript(module: string, task: string): void {
  if (!module.startsWith("file:") || fileURLToPath(module) !== mainScript()) return;
  const found = `The task "${task}" is defined in the main script, ${module}, which each worker would run again by importing it.`;
  throw rerunError(found, module);
}

function mainScript(): string | undefined {
  try {
    // Resolving follows links and adds a left-out extension, as Node did at the start.
    return createRequire(import.meta.url).resolve(process.argv[1]);
  } catch {
    return undefined;
  }
}
