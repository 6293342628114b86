import { createHash } from "node:crypto";

/** A short name for content: equal parts give equal names. */
export function digest(parts: readonly (string | number | Float64Array | Uint8Array)[]): string {
  const hash = createHash("sha256");
  for (const part of parts) {
    const content = typeof part === "number" ? String(part) : part;
    hash.update(`${content.length}:`).update(content);
  }
  return hash.digest("base64");
}
