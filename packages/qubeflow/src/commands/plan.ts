/**
 * `qubeflow plan`: the tree and the tasks of a checkpoint's forecast, a workflow or a GRIB file. No task is run.
 * @module
 */
import { extname } from "node:path";
import type { TaskGraph } from "@qubeflow/engine";
import { count, QubeflowError } from "@qubeflow/errors";
import type { Action } from "@qubeflow/workflows";
import { Command, InvalidArgumentError } from "commander";
import { selection, wholeNumber } from "../arguments.ts";
import { printLines } from "../print-lines.ts";
import { MEMBERS_HELP, members } from "./forecast/members.ts";

interface Flags {
  readonly leadTime?: string;
  readonly members?: number | number[];
  readonly select?: Record<string, string[]>;
  readonly graph?: string;
  readonly json?: boolean;
  readonly maxTasks?: number;
}

const GRAPH_FORMATS = new Map<string, (graph: TaskGraph) => string | Promise<string>>([
  [".svg", (graph) => graph.toSvg()],
  [".dot", (graph) => graph.toDot()],
  [".json", (graph) => JSON.stringify(graph)],
]);

function graphPath(path: string): string {
  if (GRAPH_FORMATS.has(extname(path).toLowerCase())) return path;
  throw new InvalidArgumentError(`End it in ${[...GRAPH_FORMATS.keys()].join(", ")}.`);
}

async function forecastOf(path: string, { leadTime = "10D", members }: Flags): Promise<Action> {
  const [anemoi, { FieldList }] = await Promise.all([import("@qubeflow/anemoi"), import("@qubeflow/fields")]);
  const onWarning = ({ message }: Error): void => console.error(`warning: ${message}`);
  return anemoi.fromInitialConditions(await anemoi.readCheckpoint(path), new FieldList(), {
    leadTime,
    members,
    onWarning,
  });
}

async function actionOf(path: string, flags: Flags): Promise<{ action: Action; noun: string }> {
  const [{ isWorkflowFile, loadWorkflow }, { isGribFile }] = await Promise.all([
    import("../workflow-file.ts"),
    import("@qubeflow/mars"),
  ]);
  if (!isWorkflowFile(path) && !(await isGribFile(path)))
    return { action: await forecastOf(path, flags), noun: "field" };
  if (flags.leadTime !== undefined || flags.members !== undefined) {
    throw new QubeflowError(
      "USAGE",
      `--lead-time and --members are for checkpoints, and ${path} is none. Use --select.`,
    );
  }
  if (isWorkflowFile(path)) return { action: await loadWorkflow(path), noun: "value" };
  return { action: await (await import("@qubeflow/grib")).fromGrib(path), noun: "field" };
}

async function plan(path: string, flags: Flags): Promise<void> {
  const { action: whole, noun } = await actionOf(path, flags);
  const action = whole.select(flags.select ?? {});
  const graph = action.graph({ maxTasks: flags.maxTasks });
  if (flags.graph) {
    const content = await GRAPH_FORMATS.get(extname(flags.graph).toLowerCase())?.(graph);
    await (await import("@qubeflow/files")).writeAtomically(flags.graph, content as string);
  }
  if (flags.json) {
    return printLines([
      JSON.stringify({ size: action.size, tasks: graph.size, branches: [...action.nodes], layers: graph.layers }),
    ]);
  }
  const byName = new Map<string, number>();
  for (const { name, tasks } of graph.layers) byName.set(name, (byName.get(name) ?? 0) + tasks);
  const shares = [...byName].map(([name, tasks]) => `${name} × ${tasks.toLocaleString("en")}`).join(", ");
  await printLines([String(action), `${count(action.size, noun)}, ${count(graph.size, "task")}: ${shares}`]);
}

export function planCommand(): Command {
  return new Command("plan")
    .description(
      "Show the tree and count the fields and tasks, without running any. A checkpoint's weights are not read.",
    )
    .argument("<file>", "a checkpoint or its metadata (.ckpt, JSON, YAML), a workflow (.ts, .js), or a GRIB file")
    .option("--lead-time <duration>", "for a checkpoint: hours, or such as 36h (default: 10D)")
    .option("--members <members>", `for a checkpoint: ${MEMBERS_HELP}`, members)
    .option("--select <keys>", "only the values that match, as in param=2t/msl,step=6", selection)
    .option("--graph <file>", "write the task graph as .svg, .dot or .json", graphPath)
    .option("--max-tasks <count>", "the most tasks in the graph (default: 30,000,000)", wholeNumber(1))
    .option("--json", "an object with size, tasks, branches and layers")
    .addHelpText("after", "\nExample:\n  qubeflow plan aifs.ckpt --lead-time 10D --members 50 --graph plan.svg")
    .action(plan);
}
