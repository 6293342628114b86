import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { askPeer } from "@qubeflow/dev/peers";
import { withScratchFolder } from "@qubeflow/dev/repository";

export interface Contents {
  readonly error?: string;
  readonly keys: Record<string, string | number>;
  readonly latitudes: number[];
  readonly longitudes: number[];
  readonly values: Float64Array;
}

/** What ecCodes reads in each of these messages. */
export function readByEcCodes(
  messages: readonly Uint8Array[],
  request: { keys?: readonly string[]; values?: boolean; positions?: boolean },
): Promise<Contents[]> {
  return withScratchFolder(async (folder) => {
    const path = join(folder, "messages.grib");
    writeFileSync(path, Buffer.concat(messages));
    const args = [path, JSON.stringify(request)];
    const answers = await askPeer<(Contents & { count?: number })[]>("main", "grib_contents.py", args);
    const values = new Float64Array(new Uint8Array(readFileSync(`${path}.values`)).buffer);
    let end = 0;
    return answers.map(({ count = 0, ...answer }) => {
      end += count;
      return { ...answer, values: values.subarray(end - count, end) };
    });
  });
}

/** The greatest difference. It is NaN if the lengths differ, or if a value is missing on one side only. */
export function greatestDifference(left: ArrayLike<number>, right: ArrayLike<number>): number {
  let greatest = left.length === right.length ? 0 : Number.NaN;
  for (let at = 0; at < left.length; at++) {
    if (!Object.is(left[at], right[at])) greatest = Math.max(greatest, Math.abs(left[at] - right[at]));
  }
  return greatest;
}
