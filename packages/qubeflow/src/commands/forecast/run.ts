import { type Checkpoint, describeGrid, readCheckpoint, requiredInputs } from "@qubeflow/anemoi";
import { count, QubeflowError } from "@qubeflow/errors";
import { describeKeys, type Field } from "@qubeflow/fields";
import { formatRequests } from "@qubeflow/mars";
import type { Action, Results } from "@qubeflow/workflows";
import { runWithProgress } from "../../run-options.ts";
import { checkFlags, type ForecastFlags } from "./flags.ts";
import { workflowOf } from "./workflow.ts";

/** Faults of the input or the installation. Which member's task came upon them would only mislead. */
const ABOUT_WHOLE_RUN = [
  "MISSING_DATA",
  "GRID_MISMATCH",
  "SEVERAL_MATCHES",
  "FILE_NOT_FOUND",
  "INVALID_ARGUMENT",
  "INVALID_CHECKPOINT",
  "PYTHON_NOT_FOUND",
  "PACKAGE_MISMATCH",
];

export async function forecast(path: string, flags: ForecastFlags): Promise<void> {
  checkFlags(flags);
  const checkpoint = await readCheckpoint(path);
  const fields = await workflowOf(checkpoint, flags);
  const { output, packing, bitsPerValue, json } = flags;
  const files =
    output === undefined
      ? undefined
      : fields.pipe((await import("@qubeflow/grib")).writeGrib({ path: output, packing, bitsPerValue }));
  if (flags.dryRun) return printPlan(checkpoint, fields, files, flags);

  if (files) {
    const written = [...(await run(files, flags))].map(({ value }) => value);
    return console.log(json ? JSON.stringify({ files: written, fields: fields.size }) : written.join("\n"));
  }
  const { describeRange, rangeOf } = await import("./range.ts");
  const ranges = [...(await run(fields.map(rangeOf()), flags))];
  if (json) return console.log(JSON.stringify(ranges.map(({ path, coords, value }) => ({ path, coords, ...value }))));
  console.log(ranges.map(({ coords, value }) => `${describeKeys(coords)}: ${describeRange(value)}`).join("\n"));
}

async function run<T>(action: Action<T>, flags: ForecastFlags): Promise<Results<T>> {
  const threads = flags.threads ?? (flags.model === "anemoi" ? 1 : undefined);
  try {
    return await runWithProgress(action, { ...flags, threads });
  } catch (error) {
    const cause = error instanceof QubeflowError && error.code === "TASK_FAILED" ? error.cause : undefined;
    throw cause instanceof QubeflowError && ABOUT_WHOLE_RUN.includes(cause.code) ? cause : error;
  }
}

function printPlan(
  checkpoint: Checkpoint,
  fields: Action<Field>,
  files: Action<string> | undefined,
  flags: ForecastFlags,
): void {
  // The workflow has reported the warnings already.
  const { qube, requests } = requiredInputs(checkpoint, {
    date: flags.date as string,
    leadTime: flags.leadTime,
    onWarning() {},
  });
  const totals = {
    fields: fields.size,
    files: files?.size ?? 0,
    tasks: (files ?? fields).graph({ maxTasks: flags.maxTasks }).size,
  };
  if (flags.json) {
    console.log(JSON.stringify({ inputs: [...qube.datacubes()], requests, branches: [...fields.nodes], ...totals }));
    return;
  }
  const grids = checkpoint.metadata.datasets.map((dataset) => describeGrid(checkpoint, dataset));
  const sections = [
    `Inputs: ${count(qube.size, "field")} on ${grids.join(" and ")}\n${qube}`,
    `MARS requests:\n${formatRequests(requests).trimEnd()}`,
    `Plan: ${count(totals.fields, "field")}${files ? ` in ${count(totals.files, "file")}` : ""}, ${count(totals.tasks, "task")}\n${fields}`,
  ];
  console.log(sections.join("\n\n"));
}
