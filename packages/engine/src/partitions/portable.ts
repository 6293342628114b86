/**
 * Layers and errors as plain data, for a worker on another thread or machine.
 * @module
 */
import { LimitError, messageOf, QubeflowError } from "@qubeflow/errors";
import type { LayerInfo, Operation } from "../layers/layer.ts";
import { TaskError } from "../schedule/errors.ts";
import { bindOptions, type DefinedTask, definedTask, taskRegistry } from "../tasks/define-task.ts";
import { importDefinitions } from "../tasks/modules.ts";
import { type Packed, packValue, unpackValue } from "../tasks/packing.ts";
import type { Address } from "../tasks/registry.ts";

export interface PortableLayer extends Omit<LayerInfo, "operation"> {
  readonly operation: Omit<Operation, "payload">;
  readonly task: Address & { readonly optionsJson: string | undefined };
}

/** The layer's payload must be a defined task. */
export function toPortableLayer({
  path,
  box,
  members,
  operation: { payload, ...operation },
}: LayerInfo): PortableLayer {
  const { definition, optionsJson } = definedTask(payload) as DefinedTask;
  return { path, box, members, operation, task: { module: definition.module, name: definition.name, optionsJson } };
}

/** Imports the task's module, unless it has been. */
export async function fromPortableLayer({ task, operation, ...layer }: PortableLayer): Promise<LayerInfo> {
  if (!taskRegistry.has(task)) {
    try {
      await importDefinitions(task.module);
    } catch (cause) {
      if (cause instanceof QubeflowError && cause.code === "MAIN_SCRIPT_RERUN") throw cause;
      const message = `A worker cannot import ${task.module} for the task "${task.name}": ${messageOf(cause)}`;
      throw new QubeflowError("MODULE_NOT_LOADED", message, { module: task.module, task: task.name, cause });
    }
  }
  const payload = bindOptions(taskRegistry.get(task, { unique: true }), task.optionsJson);
  return { ...layer, operation: { ...operation, payload } };
}

/** Cloning an error would keep its message but lose its code and its other fields. */
export type PortableError =
  | { readonly thrown: Packed }
  | {
      readonly family: "task" | "limit" | "ours" | "other";
      readonly name: string;
      readonly message: string;
      readonly code: string | undefined;
      readonly stack: string | undefined;
      readonly fields: Packed;
      readonly cause: PortableError | undefined;
    };

const MOST_CAUSES = 8;

export function toPortableError(error: unknown, depth = 0): PortableError {
  if (!(error instanceof Error)) return { thrown: packOr(error, messageOf(error)) };
  const { name, message, stack, cause, ...fields } = error;
  const { code } = fields as { code?: unknown };
  return {
    family: familyOf(error),
    name,
    message,
    stack,
    code: typeof code === "string" ? code : undefined,
    fields: packOr(fields, {}),
    cause: cause === undefined || depth === MOST_CAUSES ? undefined : toPortableError(cause, depth + 1),
  };
}

function familyOf(error: Error): "task" | "limit" | "ours" | "other" {
  if (error instanceof TaskError) return "task";
  if (error instanceof LimitError) return "limit";
  return error instanceof QubeflowError ? "ours" : "other";
}

function packOr(value: unknown, fallback: unknown): Packed {
  try {
    return packValue(value);
  } catch {
    return packValue(fallback);
  }
}

/** Imports nothing: a field whose codec is not defined here is left out, which is better than losing the error. */
export async function fromPortableError(portable: PortableError): Promise<unknown> {
  const unpack = (packed: Packed): Promise<unknown> => unpackValue(packed, async () => {}).catch(() => ({}));
  if ("thrown" in portable) return unpack(portable.thrown);
  const { family, name, message, code, stack } = portable;
  const cause = portable.cause && (await fromPortableError(portable.cause));
  const fields = (await unpack(portable.fields)) as TaskError;
  let error: Error;
  if (family === "task") error = new TaskError({ task: fields.task, path: fields.path, coords: fields.coords }, cause);
  else if (family === "limit") error = new LimitError("", "", 0);
  else if (family === "ours") error = new QubeflowError(code as string, message, { cause });
  else error = new Error(message, cause === undefined ? undefined : { cause });
  return Object.assign(error, fields, { name, message, stack }, code && { code });
}
