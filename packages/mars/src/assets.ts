import { readFileSync } from "node:fs";
import { fileError } from "@qubeflow/files";

/** A generated table that ships beside the code. All of them are ASCII, which reads as fast as bytes. */
export function readAsset(name: string): string {
  const url = new URL(name, new URL("./assets/generated/", import.meta.url));
  try {
    return readFileSync(url, "latin1");
  } catch (cause) {
    throw fileError(url.pathname, cause);
  }
}
