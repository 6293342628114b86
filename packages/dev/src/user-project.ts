/**
 * A scratch folder that stands for a user's project, in which the built package is installed as a link.
 * @module
 */
import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { type Finished, runProcess } from "./processes.ts";
import { repositoryPath, withScratchFolder } from "./repository.ts";

export function withUserProject<T>(
  files: Record<string, string>,
  work: (folder: string) => T | Promise<T>,
): Promise<T> {
  return withScratchFolder((folder) => {
    mkdirSync(join(folder, "node_modules"));
    symlinkSync(repositoryPath(), join(folder, "node_modules", "qubeflow"), "junction");
    for (const [name, text] of Object.entries({ "package.json": '{ "type": "module" }', ...files })) {
      writeFileSync(join(folder, name), text);
    }
    return work(folder);
  });
}

/** Runs a TypeScript file as `npx jiti` would. */
export function runTypeScript(args: readonly string[], cwd: string): Promise<Finished> {
  return runProcess(process.execPath, [repositoryPath("node_modules/jiti/lib/jiti-cli.mjs"), ...args], { cwd });
}
