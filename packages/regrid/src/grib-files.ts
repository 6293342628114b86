import { QubeflowError } from "@qubeflow/errors";
import type { GribEntry } from "@qubeflow/grib";

/** The first field of a template or a mask. The GRIB reader is loaded only now. */
export async function firstEntryOf(path: string): Promise<GribEntry> {
  const { openGrib } = await import("@qubeflow/grib");
  const [first] = (await openGrib(path)).entries;
  if (first) return first;
  throw new QubeflowError("INVALID_ARGUMENT", `${path} holds no field to take a grid or a mask from.`, { path });
}
