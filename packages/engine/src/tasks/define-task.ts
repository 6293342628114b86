/**
 * Tasks that can run elsewhere: a module, a name and JSON options say all that another thread needs.
 * @module
 */
import { checkOptions, describeValue, isPlainObject, QubeflowError } from "@qubeflow/errors";
import type { Payload } from "./payload.ts";
import { type Address, addressOf, Registry } from "./registry.ts";

/** What the engine may assume about a task. */
export interface TaskTraits<Options = unknown> {
  /** It never keeps or returns its input or the input's arrays, so their buffers may be reused afterwards. */
  readonly borrows?: boolean;
  /** Making its value costs little more than sending it, so it is reduced where it is made, and the calling thread takes a share. */
  readonly cheap?: boolean;
  /** The label that a cluster worker must have to run it. */
  readonly label?: (options: Options) => string | undefined;
  /** The files that it reads. A stored result is used only while they are unchanged. */
  readonly files?: (options: Options) => readonly string[];
  /** It changes something outside the run, such as a file, so a stored result never stands in for running it. */
  readonly effects?: boolean;
  /** It wants `context.demand`. */
  readonly demand?: boolean;
  /** It always runs on the calling thread. */
  readonly callingThread?: boolean;
}

export interface TaskDefinition extends Address {
  readonly create: (options: unknown) => Payload;
  readonly traits: TaskTraits;
  /** In ms since 1970. */
  readonly definedAt: number;
  /** 0, unless this address was defined before, as when a notebook cell is run again. */
  readonly revision: number;
}

/** A definition with its options. */
export interface DefinedTask {
  readonly definition: TaskDefinition;
  /** Undefined when the task takes none. */
  readonly optionsJson: string | undefined;
  readonly options: unknown;
  /** Runs the outer function on first use. */
  prepare(): Payload;
}

export const taskRegistry: Registry<TaskDefinition> = new Registry("task");
const definedTasks = new WeakMap<Payload, DefinedTask>();

/**
 * Defines a payload that worker threads and cluster workers can run. Call it at the top level of a module that is not
 * the main script. `create` runs once per thread and options, so set-up belongs there.
 * @param module `import.meta.url`, or `__filename` in CommonJS.
 * @returns A function from JSON options to the payload, which can also be called directly.
 * @example export const scale = defineTask(import.meta.url, "scale", (by: number) => (x: number) => x * by);
 */
export function defineTask<Task extends (...args: never[]) => unknown, Options = void>(
  module: string | URL,
  name: string,
  create: (options: Options) => Task,
  traits: TaskTraits<Options> = {},
): (options: Options) => Task {
  const address = addressOf("defineTask", module, name);
  if (typeof create !== "function") {
    const message = `defineTask needs a function of the options third, and found ${describeValue(create)}.`;
    throw new QubeflowError("INVALID_ARGUMENT", message);
  }
  checkOptions("defineTask", traits, ["borrows", "cheap", "label", "files", "effects", "demand", "callingThread"]);
  const revision = taskRegistry.has(address) ? taskRegistry.get(address).revision + 1 : 0;
  const definition = { ...address, create, traits, revision, definedAt: Date.now() } as TaskDefinition;
  taskRegistry.add(definition);
  return (options) => bindOptions(definition, toJson(options, name)) as Task;
}

export function bindOptions(definition: TaskDefinition, optionsJson: string | undefined): Payload {
  // Parsed again even here, so that the task sees the same options on every thread.
  const options: unknown = optionsJson === undefined ? undefined : JSON.parse(optionsJson);
  let prepared: Payload | undefined;
  const prepare = (): Payload => {
    prepared ??= definition.create(options);
    if (typeof prepared === "function") return prepared;
    const message = `The task "${definition.name}" must return its payload, as in (options) => (value) => ..., and returned ${describeValue(prepared)}.`;
    throw new QubeflowError("INVALID_TASK", message);
  };
  const payload: Payload = (...args) => prepare()(...args);
  Object.defineProperty(payload, "name", { value: definition.name });
  definedTasks.set(payload, { definition, optionsJson, options, prepare });
  return payload;
}

/** Undefined for a closure. */
export function definedTask(payload: Payload): DefinedTask | undefined {
  return definedTasks.get(payload);
}

export function traitsOf(payload: Payload): TaskTraits {
  return definedTasks.get(payload)?.definition.traits ?? {};
}

function toJson(options: unknown, task: string): string | undefined {
  const refuse = (found: string, cause?: unknown): never => {
    const message = `The options of the task "${task}" must be JSON, and ${found}. Use plain objects, arrays, text and finite numbers.`;
    throw new QubeflowError("INVALID_ARGUMENT", message, { task, cause });
  };
  // The replacer reads the holder, since its own argument has been through toJSON already.
  function check(this: Record<string, unknown>, key: string): unknown {
    const value = this[key];
    if (isJsonValue(value) || (value === undefined && !Array.isArray(this))) return value;
    return refuse(`${key === "" ? "they are" : `"${key}" is`} ${describeValue(value)}`);
  }
  try {
    return JSON.stringify(options, check);
  } catch (error) {
    if (error instanceof QubeflowError) throw error;
    return refuse("they refer to themselves or nest too deeply", error);
  }
}

function isJsonValue(value: unknown): boolean {
  if (typeof value === "number") return Number.isFinite(value);
  if (typeof value === "object") return value === null || Array.isArray(value) || isPlainObject(value);
  return typeof value === "string" || typeof value === "boolean";
}
