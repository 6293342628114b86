import { resolve } from "node:path";
import { describeValue, preview, QubeflowError } from "@qubeflow/errors";
import type { Field } from "@qubeflow/fields";
import type { OpenGribOptions } from "@qubeflow/grib";
import type { RegridOptions } from "@qubeflow/regrid";
import { type Action, fromSource } from "@qubeflow/workflows";
import type { CheckpointLike } from "./checkpoint/read.ts";
import { type ForecastOptions, planForecast, runModel } from "./forecast.ts";
import { MEMBER_PLACEHOLDER, readInitialState } from "./inputs/grib-input.ts";
import { memberNumbers } from "./inputs/members.ts";
import { needsOf } from "./inputs/needs.ts";
import { isMapping } from "./metadata/patch.ts";
import type { CheckpointMetadata } from "./metadata/types.ts";
import { datasetNamed } from "./outputs.ts";

/** The options of `fromInput`. */
export interface InputOptions extends ForecastOptions {
  /**
   * GRIB files, or for a model with several datasets the files of each by its name. `{number}` in a path stands for the
   * member. In other files, fields with a `number` serve that member, and the rest serve all.
   */
  readonly input: string | readonly string[] | Readonly<Record<string, string | readonly string[]>>;
  /** Interpolate fields that are not on the model's grid, by the usual method or with these options of `regrid`. */
  readonly regridInput?: boolean | Omit<RegridOptions, "grid" | "template" | "area" | "rotation" | "frame" | "nabla">;
  /** The limits of `openGrib`, and `skipDamaged`. */
  readonly grib?: Omit<OpenGribOptions, "signal">;
}

/**
 * A forecast from initial conditions in GRIB files. Nothing is read until it runs. Then, before any model starts, the
 * run fails if fields are missing or on another grid than the model's. The error names them all, and its `cause` has
 * the code `MISSING_DATA` or `GRID_MISMATCH`.
 * @example fromInput(checkpoint, { input: "ic.grib", date: "2025-01-01T00:00", leadTime: "10D", members: 50 })
 */
export function fromInput(checkpoint: CheckpointLike, options: InputOptions): Action<Field> {
  const plan = planForecast("fromInput", checkpoint, options, ["input", "regridInput", "grib"]);
  const members = memberNumbers(options);
  const paths = pathsByDataset(plan.metadata, options.input);
  const perMember = paths.flat().find((path) => path.includes(MEMBER_PLACEHOLDER));
  if (perMember !== undefined && members === undefined) {
    throw new QubeflowError("INVALID_ARGUMENT", `${perMember} names a file for each member: say which with members.`);
  }
  const regrid = options.regridInput === true ? {} : options.regridInput || undefined;
  const read = readInitialState({ plan, paths, members, regrid, grib: options.grib });
  return runModel(members ? fromSource(read, { number: members }) : fromSource(read), plan, options.model);
}

function pathsByDataset(metadata: CheckpointMetadata, input: unknown): string[][] {
  const { datasets } = metadata;
  const refuse = (expected: string, found: unknown): never => {
    throw new QubeflowError("INVALID_ARGUMENT", `input must be ${expected}, not ${describeValue(found)}.`);
  };
  if (datasets.length > 1 && !isMapping(input)) {
    refuse(`an object with the GRIB files of each dataset (${preview(datasets.map(({ name }) => name))})`, input);
  }
  const given = new Map(isMapping(input) ? Object.entries(input) : [[datasets[0].name, input]]);
  for (const name of given.keys()) datasetNamed(metadata, name);
  const read = new Set(needsOf(metadata, metadata.callIntervalSeconds).map(({ dataset }) => dataset.name));
  return datasets.map(({ name }) => {
    const paths = [given.get(name) ?? []].flat();
    if (paths.every((path) => typeof path === "string" && path !== "") && (paths.length > 0 || !read.has(name))) {
      return paths.map((path) => resolve(path as string));
    }
    return refuse(
      `the path of a GRIB file or a list of paths${isMapping(input) ? ` for ${name}` : ""}`,
      given.get(name),
    );
  });
}
