import { peek, readChunks } from "@qubeflow/files";

/** A bulletin header may come before the first message. */
const MOST_BYTES_BEFORE = 256;
const EDITION_OFFSET = 7;

export function startsLikeGrib(head: Uint8Array): boolean {
  const start = String.fromCharCode(...head.subarray(0, MOST_BYTES_BEFORE)).indexOf("GRIB");
  return start !== -1 && [1, 2].includes(head[start + EDITION_OFFSET]);
}

export async function isGribFile(path: string): Promise<boolean> {
  const stream = readChunks(path, path);
  try {
    return startsLikeGrib((await peek(stream, MOST_BYTES_BEFORE + EDITION_OFFSET)).head);
  } finally {
    await stream.return(undefined);
  }
}
