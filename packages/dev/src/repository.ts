/**
 * Where things are: the checkout, the folder of real files beside it, and scratch space.
 * @module
 */
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("../../..", import.meta.url));

export function repositoryPath(...parts: string[]): string {
  return join(root, ...parts);
}

export function sharedPath(...parts: string[]): string {
  return join(root, "..", "shared", ...parts);
}

/** For `describe.skipIf`. Never true in CI, where a missing folder must fail. */
export const sharedIsAbsent: boolean = !process.env.CI && !existsSync(sharedPath("data"));

/** Runs `work` with a new empty folder, and removes the folder afterwards. */
export async function withScratchFolder<T>(work: (folder: string) => T | Promise<T>): Promise<T> {
  const folder = mkdtempSync(join(tmpdir(), "qubeflow-"));
  try {
    return await work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
