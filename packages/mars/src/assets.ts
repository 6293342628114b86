import { readFileSync } from "node:fs";
import { fileError } from "@qubeflow/files";

/** A generated table that ships beside the code. All of them are ASCII. */
export function readAsset(name: string): Buffer {
  const url = new URL(name, new URL("./assets/generated/", import.meta.url));
  try {
    return readFileSync(url);
  } catch (cause) {
    throw fileError(url.pathname, cause);
  }
}
