// From a checkpoint to GRIB: runs an ensemble, and writes its mean and spread on a 1° grid, a file for each parameter.
//
//   npx jiti forecast.ts <checkpoint> <initial conditions> <output folder> [members]
//
// `qubeflow forecast <checkpoint> --date <start> --dry-run` lists what the initial conditions must hold. The Python that
// QUBEFLOW_PYTHON names runs the model, and with it code from the checkpoint: use only one that you trust.
import { join } from "node:path";
import { merge } from "qubeflow";
import { fromInput, readCheckpoint } from "qubeflow/anemoi";
import { writeGrib } from "qubeflow/grib";
import { regrid } from "qubeflow/regrid";

const [weights, input, folder, members = "2"] = process.argv.slice(2);
if (folder === undefined) {
  console.error("Usage: forecast.ts <checkpoint> <initial conditions> <output folder> [members]");
  process.exit(2);
}

// The forecast starts at the latest time of the input. Each member takes the fields that bear its number.
const ensemble = fromInput(await readCheckpoint(weights), { input, leadTime: "18h", members: Number(members) });

// Nothing has run yet, and only these fields will leave the model.
const wanted = merge(ensemble.select({ param: ["2t", "tp"] }), ensemble.select({ param: "t", level: 850 }));
const products = merge({ mean: wanted.mean("number"), spread: wanted.std("number") }).pipe(regrid({ grid: "1/1" }));
console.log(products);

const files = await products.pipe(writeGrib({ path: join(folder, "{param}.grib") })).run();
for (const { value: path } of files) console.log(`Wrote ${path}`);
