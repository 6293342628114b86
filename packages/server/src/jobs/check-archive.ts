/**
 * Decides whether a file may be archived: it is whole GRIB, holds just what its request names, and fits the schema.
 * @module
 */
import { count, QubeflowError } from "@qubeflow/errors";
import { describeKeys } from "@qubeflow/fields";
import { type GribFile, openGrib } from "@qubeflow/grib";
import { Schema } from "@qubeflow/mars";
import type { Asked } from "../catalogue/catalogue.ts";
import { servedKeys, servedQube } from "../catalogue/keys.ts";
import { readOrder } from "../catalogue/order.ts";
import { requireExpected, selectOrder } from "../catalogue/selection.ts";
import type { Limits } from "../config/schema.ts";
import { Refusal } from "../refusal.ts";

function checkAgainstRequest(file: GribFile, { text, now }: Asked, limits: Limits): void {
  const qube = servedQube(file);
  const order = readOrder(text, { qube, now, limits });
  const selection = selectOrder(qube, order);
  const unasked = qube.difference(selection.qube);
  if (selection.qube.size > 0 && unasked.size > 0) {
    const [first] = unasked.identifiers();
    const found = `${count(unasked.size, "field")} that the request does not name`;
    throw new Refusal(400, `The data holds ${found}, such as ${describeKeys(first)}.`);
  }
  requireExpected(selection, order, "the data");
  if (selection.missing && order.expect === undefined) {
    throw new Refusal(400, `The data has no field for ${selection.missing}. To archive what there is, add expect=any.`);
  }
}

async function checkAgainstSchema(file: GribFile, path: string): Promise<void> {
  const schema = await Schema.read(path, { source: "the collection's schema" });
  for (const { keys, paramId = keys.param } of file.entries)
    schema.matchArchive({ ...servedKeys(keys), param: paramId });
}

async function checkWhole(file: GribFile): Promise<void> {
  if (file.skipped.length > 0) throw file.skipped[0];
  const [twins] = file.duplicates;
  if (twins) {
    const { copy: _, ...keys } = twins[0].keys;
    throw new Refusal(400, `The data holds ${describeKeys(keys)} more than once.`);
  }
  for (const entry of file.entries) {
    // Decoding finds damage within a message. A packing or grid that we cannot decode is still served as it is.
    await entry.read().catch((error: unknown) => {
      if (!(error instanceof QubeflowError && error.code === "GRIB_UNSUPPORTED")) throw error;
    });
  }
}

/** Gives the number of fields. */
export async function checkArchive(
  path: string,
  asked: Asked,
  schema: string | undefined,
  limits: Limits,
): Promise<number> {
  try {
    const file = await openGrib(path, { maxFields: limits.maxFields, maxPoints: limits.maxPoints });
    await checkWhole(file);
    checkAgainstRequest(file, asked, limits);
    if (schema) await checkAgainstSchema(file, schema);
    return file.entries.length;
  } catch (error) {
    // The user knows neither the scratch file nor the options of openGrib.
    if (error instanceof QubeflowError) {
      error.message = error.message.replaceAll(path, "The data").replace(/ To keep the good messages.*/, "");
    }
    throw error;
  }
}
