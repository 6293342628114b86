/**
 * Regridding as tasks that any thread or machine can run.
 * @module
 */
import { type Context, type Coords, defineTask, type TaskTraits } from "@qubeflow/engine";
import type { Field } from "@qubeflow/fields";
import type { Allocate } from "./interpolate.ts";
import { maskFilesOf } from "./land-sea-mask.ts";
import type { CheckedOptions } from "./options/checked.ts";
import { Regridder, requireField } from "./regridder.ts";
import { SpareArrays } from "./spare-arrays.ts";

export interface TaskOptions {
  readonly options: CheckedOptions;
}

export interface PairOptions extends TaskOptions {
  /** The components in the order in which they arrive, and whether that is v before u. */
  readonly params: readonly string[];
  readonly reversed: boolean;
}

type Task<Input, Result> = (input: Input, coords?: Coords, context?: Context) => Promise<Result>;

export const regridTraits: TaskTraits<TaskOptions> = {
  borrows: true,
  files: ({ options }) => [
    ...(typeof options.template === "string" ? [options.template] : []),
    ...maskFilesOf(options),
  ],
};

/** Where the consumers only borrow the result, as a writer or a mean does, its array serves again. */
function reusing(context: Context | undefined): Allocate | undefined {
  if (!context?.lend) return undefined;
  const spare = SpareArrays.of(context);
  return (like, length) => {
    const values = spare.take(like.BYTES_PER_ELEMENT, length);
    context.lend?.(() => spare.give(values));
    return values;
  };
}

/** A Field made by hand may leave it to the Action's coordinates to say what it is. */
function named(value: unknown, param: Coords[string] | undefined): Field {
  const field = requireField(value);
  return param === undefined || field.keys.param !== undefined ? field : field.with({ keys: { ...field.keys, param } });
}

export const regridOne: (options: TaskOptions) => Task<Field, Field> = defineTask(
  import.meta.url,
  "regrid",
  ({ options }: TaskOptions): Task<Field, Field> => {
    const regridder = new Regridder(options);
    return async (field, coords, context) =>
      (await regridder.regrid([named(field, coords?.param)], reusing(context)))[0];
  },
  regridTraits,
);

/** For a gradient, which makes two fields of one. */
export const regridToMany: (options: TaskOptions) => Task<Field, Field[]> = defineTask(
  import.meta.url,
  "regridToMany",
  ({ options }: TaskOptions): Task<Field, Field[]> => {
    const regridder = new Regridder(options);
    return (field, coords) => regridder.regrid([named(field, coords?.param)]);
  },
  regridTraits,
);

export const regridPair: (options: PairOptions) => Task<Field[], Field[]> = defineTask(
  import.meta.url,
  "regridPair",
  ({ options, params, reversed }: PairOptions): Task<Field[], Field[]> => {
    const regridder = new Regridder(options);
    return (pair) => {
      const fields = pair
        .map(requireField)
        .map((field, place) => field.with({ keys: { ...field.keys, param: params[place] } }));
      return regridder.regrid(reversed ? fields.reverse() : fields);
    };
  },
  regridTraits,
);

export const takeResult: (place: number) => (results: Field[]) => Field = defineTask(
  import.meta.url,
  "regridResult",
  (place: number) => (results: Field[]) => results[place],
);
