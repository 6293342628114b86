/**
 * Runs a retrieval: the selected fields become an Action, whose values are the pieces of the result.
 * @module
 */
import { extract, type FeatureRequest } from "@qubeflow/features";
import type { Field } from "@qubeflow/fields";
import { encodeGrib, entryAt, entryChunks, fromGrib, type GribEntry, GribFile } from "@qubeflow/grib";
import { checkRegridOptions, type RegridOptions, regrid } from "@qubeflow/regrid";
import { type Action, fromSource } from "@qubeflow/workflows";
import type { Plan } from "../catalogue/catalogue.ts";
import { featurePolicy, regridPolicy } from "../catalogue/order.ts";
import type { Limits } from "../config/schema.ts";
import type { Result } from "../requests/record.ts";
import { ResultFile } from "./result-file.ts";

/** A lazy iterable, where the bytes are read from a file. */
interface Output {
  readonly pieces: Iterable<Uint8Array>;
}

async function actionOf(entries: readonly GribEntry[], plan: Plan, limits: Limits): Promise<Action<Output>> {
  const selected = fromSource(({ field }) => entries[field], { field: [...entries.keys()] });
  if (plan.feature) {
    return selected.gather(async (all) => {
      const file = new GribFile(all.map(({ value }) => value));
      const answer = await extract(file, plan.feature as FeatureRequest, featurePolicy(limits));
      return { pieces: [Buffer.from(typeof answer === "string" ? answer : JSON.stringify(answer))] };
    });
  }
  if (!plan.regrid) return selected.map((entry) => ({ pieces: entryChunks(entry) }));
  const options = checkRegridOptions(plan.regrid, regridPolicy(limits)) as RegridOptions;
  // Wind components find each other by their coordinates. Other fields keep the order of the files.
  const isPaired = options.windProcessing !== undefined || options.nabla !== undefined;
  const fields: Action<Field> = isPaired
    ? await fromGrib(new GribFile(entries))
    : selected.map((entry) => entry.read());
  return fields.pipe(regrid(options)).map((field) => ({ pieces: [encodeGrib(field)] }));
}

export async function retrieve(plan: Plan, path: string, limits: Limits): Promise<Result> {
  const file = new ResultFile(path, limits.maxResultBytes);
  try {
    for (const { name, locators } of plan.parts) {
      const outputs = await actionOf(locators.map(entryAt), plan, limits);
      const written = outputs.consume(() => ({
        add({ value }) {
          for (const piece of value.pieces) file.write(piece);
        },
        finish: () => file.endPart(name),
      }));
      await written.run({ concurrency: 1 });
    }
  } catch (error) {
    file.close();
    throw error;
  }
  return { ...file.close(), format: plan.format, parts: file.parts };
}
