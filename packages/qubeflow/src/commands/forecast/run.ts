import { type Checkpoint, readCheckpoint, requiredInputs } from "@qubeflow/anemoi";
import { count } from "@qubeflow/errors";
import { describeKeys, type Field } from "@qubeflow/fields";
import { formatRequests } from "@qubeflow/mars";
import type { Action } from "@qubeflow/workflows";
import { runWithProgress } from "../../run-options.ts";
import { checkFlags, type ForecastFlags } from "./flags.ts";
import { workflowOf } from "./workflow.ts";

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

  const runFlags = { ...flags, threads: flags.threads ?? (flags.model === "anemoi" ? 1 : undefined) };
  if (files) {
    const written = [...(await runWithProgress(files, runFlags))].map(({ value }) => value);
    return console.log(json ? JSON.stringify({ files: written, fields: fields.size }) : written.join("\n"));
  }
  const { describeRange, rangeOf } = await import("./range.ts");
  const ranges = [...(await runWithProgress(fields.map(rangeOf()), runFlags))];
  if (json) return console.log(JSON.stringify(ranges.map(({ path, coords, value }) => ({ path, coords, ...value }))));
  console.log(ranges.map(({ coords, value }) => `${describeKeys(coords)}: ${describeRange(value)}`).join("\n"));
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
  const grids = checkpoint.metadata.datasets.map(({ name, grid, points }) => {
    const size = points === undefined ? undefined : count(points, "point");
    return (
      checkpoint.grids.get(name)?.toString() ??
      (grid && size ? `${grid} (${size})` : (grid ?? size ?? "an unknown grid"))
    );
  });
  const sections = [
    `Inputs: ${count(qube.size, "field")} on ${grids.join(" and ")}\n${qube}`,
    `MARS requests:\n${formatRequests(requests).trimEnd()}`,
    `Plan: ${count(totals.fields, "field")}${files ? ` in ${count(totals.files, "file")}` : ""}, ${count(totals.tasks, "task")}\n${fields}`,
  ];
  console.log(sections.join("\n\n"));
}
