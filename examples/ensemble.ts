// From a checkpoint's metadata to ensemble statistics: `npm start`, or `npm start -- <checkpoint>`.
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { fromSource, merge, QubeflowError } from "qubeflow";
import { expansionCoordinates, fromInitialConditions, readCheckpoint } from "qubeflow/anemoi";
import { advection, madeUpState } from "./advection.ts";
import { printTable, writePage } from "./report.ts";

const FREEZING = 273.15;
const leadTime = "5D";
const members = Array.from({ length: 20 }, (_, index) => index + 1);

async function main(path: string): Promise<void> {
  // The metadata says which variables and steps the model has. Weights are not read.
  const checkpoint = await readCheckpoint(path);
  const outputs = expansionCoordinates(checkpoint.metadata, leadTime).dropAxis("step").qube;
  const variables = [...outputs.identifiers()];

  // This describes every field of every step and member, and computes nothing.
  const initial = fromSource(madeUpState(variables), { number: members });
  const model = advection({ degreesPerDay: 20 });
  const forecast = fromInitialConditions(checkpoint, initial, { leadTime, model });
  console.log(forecast);

  // Only what these statistics need will run.
  const variable = variables.find(({ param }) => param === "2t") ?? variables[0];
  const chosen = forecast.select(variable);
  const statistics = merge({
    mean: chosen.mean("number"),
    spread: chosen.std("number"),
    ...(variable.param === "2t" && { frost: chosen.probability("number", { below: FREEZING }) }),
  });
  console.log(`\n${statistics.graph()}, run on 2 threads`);
  const results = await statistics.run({ threads: 2 });

  console.log("\nThis is a demonstration model with a made-up initial state. It is no forecast.");
  printTable(results, variable);
  console.log(`\nThe tree, the graph and pictures: ${await writePage({ forecast, chosen, statistics, results })}`);
}

// npm runs scripts in the project's folder, and says in INIT_CWD where it was called.
const given = process.argv[2] && resolve(process.env.INIT_CWD ?? ".", process.argv[2]);
main(given || fileURLToPath(new URL("demo-checkpoint.yaml", import.meta.url))).catch((error) => {
  console.error(error instanceof QubeflowError ? `error: ${error.message}` : error);
  process.exitCode = 1;
});
