/**
 * Loads a workflow file: a module whose default export is an Action.
 * @module
 */
import { realpath } from "node:fs/promises";
import { pathToFileURL } from "node:url";
import { importModule } from "@qubeflow/engine";
import { describeValue, messageOf, QubeflowError } from "@qubeflow/errors";
import { fileError } from "@qubeflow/files";
import { Action } from "@qubeflow/workflows";

export function isWorkflowFile(path: string): boolean {
  return /\.[cm]?[jt]s$/i.test(path);
}

export async function loadWorkflow(path: string): Promise<Action> {
  if (!isWorkflowFile(path)) {
    throw new QubeflowError(
      "USAGE",
      `${path} is no workflow. Give a .ts or .js module whose default export is an Action.`,
    );
  }
  const file = await realpath(path).catch((cause) => Promise.reject(fileError(path, cause)));
  const exported = await importModule(pathToFileURL(file).href)
    .then(async (module) => (module instanceof Action ? module : await module.default))
    .catch((cause) => {
      throw new QubeflowError("INVALID_WORKFLOW", `${path}${lineIn(file, cause)}: ${messageOf(cause)}`, {
        path,
        cause,
      });
    });
  // CommonJS that was compiled from an ES module has its default export one level down.
  const action = exported instanceof Action ? exported : (exported as { default?: unknown } | undefined)?.default;
  if (action instanceof Action) return action;
  const isForeign = typeof (exported as Partial<Action> | undefined)?.expandAsQube === "function";
  const advice = isForeign
    ? "It was made by another copy of qubeflow than this command. Run the command that is installed beside the workflow: npx qubeflow."
    : 'End it with "export default action", without calling run.';
  throw new QubeflowError(
    "INVALID_WORKFLOW",
    `The default export of ${path} is ${describeValue(exported)}. ${advice}`,
    {
      path,
    },
  );
}

/** The command prints no stack, so the line in the user's own file is taken from it. */
function lineIn(file: string, error: unknown): string {
  const stack = String((error as Error | undefined)?.stack);
  const [, after] = stack.split(stack.includes(file) ? file : pathToFileURL(file).href);
  return /^:\d+/.exec(after ?? "")?.[0] ?? "";
}
