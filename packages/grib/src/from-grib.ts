/**
 * GRIB files as an Action. Each task reads one field, on whichever thread runs it.
 * @module
 */
import { type Context, type Coords, defineTask } from "@qubeflow/engine";
import { QubeflowError } from "@qubeflow/errors";
import { type Field, lendArray } from "@qubeflow/fields";
import { type Action, fromSource } from "@qubeflow/workflows";
import { branchOf, coordinatesOf } from "./coordinates.ts";
import { locatorOf } from "./entry.ts";
import { GribFile } from "./file.ts";
import { identityOf } from "./keys/distinguish.ts";
import { qubeOf } from "./keys/order.ts";
import type { GribLocator } from "./locator.ts";
import { type LocatorTable, locatorsIn, tableOf } from "./locator-table.ts";
import { type GribInput, type OpenGribOptions, openGrib } from "./open.ts";
import type { Values } from "./packing/packing.ts";
import { type Allocate, allocatorFor, type Precision, readField } from "./read.ts";

type Reader = (coords: Coords, context: Context) => Field | Promise<Field>;

/** More than this many arrays are spare only where the fields' grids keep changing. */
const MOST_SPARE = 4;

/** Where every consumer only borrows the field, as a mean does, its array is used again for a later one. */
function allocatorIn(context: Context, precision: Precision): Allocate {
  const allocate = allocatorFor(precision);
  if (!context.lend) return allocate;
  const spare = context.once(`spare ${precision} arrays for GRIB`, () => ({ value: [] as Values[] }));
  return (length) => {
    const lent = precision === "float32" ? lendArray(length) : undefined;
    if (lent) {
      context.lend?.(lent.release);
      return lent.values;
    }
    const place = spare.findIndex((values) => values.length === length);
    const values = place === -1 ? allocate(length) : spare.splice(place, 1)[0];
    context.lend?.(() => {
      if (spare.unshift(values) > MOST_SPARE) spare.pop();
    });
    return values;
  };
}

function readerOf(locators: readonly GribLocator[]): Reader {
  const coordinates = coordinatesOf(locators.map(({ keys }) => keys));
  const byCoordinates = new Map(locators.map((locator, index) => [identityOf(coordinates[index]), locator]));
  return function readGrib(coords, context) {
    const locator = byCoordinates.get(identityOf(coords)) as GribLocator;
    return readField(locator, allocatorIn(context, locator.options.precision));
  };
}

const readGrib = defineTask(import.meta.url, "readGrib", (table: LocatorTable) => readerOf(locatorsIn(table)), {
  cheap: true,
  files: ({ sources }) => sources.map(({ path }) => path),
});

/**
 * An Action of the Fields in GRIB files, with a branch for each level type: `/surface`, `/pressure`, `/model`.
 * The control and the perturbed members of an ensemble share one `number` dimension.
 * Only the headers are read here, and a run decodes only the fields that it needs.
 * @param input As for `openGrib`, or a file that is open already, such as a selection of one.
 * @example (await fromGrib("ens.grib")).select({ param: "2t" }).mean("number")
 */
export async function fromGrib(
  input: GribInput | readonly GribInput[] | GribFile,
  options?: OpenGribOptions,
): Promise<Action<Field>> {
  if (input instanceof GribFile && options !== undefined) {
    throw new QubeflowError("INVALID_ARGUMENT", "This GRIB file is open already. Give the options to openGrib.");
  }
  const { entries, skipped } = input instanceof GribFile ? input : await openGrib(input, options);
  if (entries.length === 0) {
    const reason = skipped.length > 0 ? `The first message left out: ${skipped[0].message}` : "The selection is empty.";
    throw new QubeflowError("NO_MATCH", `There is no field to make an Action of. ${reason}`);
  }
  const locators = entries.map(locatorOf);
  const coordinates = coordinatesOf(entries.map(({ keys }) => keys));
  const qube = qubeOf(coordinates, (index) => ({ name: branchOf(coordinates[index]) }));
  // Bytes in memory are no JSON, so their fields are decoded on the calling thread.
  const inMemory = locators.some(({ source }) => "bytes" in source);
  return fromSource(inMemory ? readerOf(locators) : readGrib(tableOf(locators)), qube);
}
