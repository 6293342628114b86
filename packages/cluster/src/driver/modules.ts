import {
  codeVersions,
  countByLayer,
  definedTask,
  editedSince,
  type FlatGraph,
  portableModule,
  refuseMainScript,
  staysWithCaller,
  taskName,
} from "@qubeflow/engine";
import { QubeflowError } from "@qubeflow/errors";
import { type ModuleVersion, queueName } from "../protocol.ts";

/** The modules that workers will need. Whatever would stop them from running the graph is an error here, before anything is queued. */
export function modulesOf(graph: FlatGraph): ModuleVersion[] {
  const counts = countByLayer(graph);
  const versionOf = codeVersions();
  const modules = new Map<string, ModuleVersion>();
  for (const layer of graph.layers.filter((_, index) => counts[index] > 0)) {
    const task = definedTask(layer.operation.payload);
    // A sink is handed its values on the driver in any case.
    if (!task && layer.operation.kind !== "sink") throw closureError(taskName(layer), layer.path);
    if (!task || staysWithCaller(layer)) continue;
    const { module, name, definedAt, traits } = task.definition;
    queueName(traits.label?.(task.options));
    if (modules.has(module)) continue;
    refuseMainScript(module, name);
    const code = versionOf(module);
    if (!code || editedSince(code.modified, definedAt)) {
      const found = code
        ? "has changed since it was loaded. Start again, so that the driver and the workers run the same code"
        : "is no file that a worker could import";
      throw new QubeflowError("MODULE_CHANGED", `The module of the task "${name}", ${module}, ${found}.`, { module });
    }
    modules.set(module, { module: portableModule(module), code: code.digest });
  }
  return [...modules.values()];
}

function closureError(task: string, path: string): QubeflowError {
  const name = /^[a-z_$][\w$]*$/i.test(task) ? task : "step";
  const message = [
    `The payload "${task}" at ${path} is a closure, which a cluster cannot run. Define it in a module:`,
    `  export const ${name}Task = defineTask(import.meta.url, "${name}", (options) => (...args) => ...);`,
    `and pass ${name}Task(options) in its place. Start the workers with --tasks <that module's folder>.`,
  ].join("\n");
  return new QubeflowError("CLOSURE_ON_CLUSTER", message, { task, path });
}
