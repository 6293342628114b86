/**
 * Decides whether a worker may load a run's task modules, and where they are on its machine. A job can name any file,
 * so only this package's modules and those in the worker's own folders are ever imported.
 * @module
 */
import { realpathSync, statSync } from "node:fs";
import { join, sep } from "node:path";
import { pathToFileURL } from "node:url";
import { codeVersions, importDefinitions, ourModule, packageVersion } from "@qubeflow/engine";
import { messageOf, QubeflowError } from "@qubeflow/errors";
import { fileError } from "@qubeflow/files";
import type { JobData } from "../protocol.ts";

function refusal(reason: string): QubeflowError {
  return new QubeflowError("JOB_REFUSED", reason);
}

export function isRefusal(error: unknown): error is QubeflowError {
  return error instanceof QubeflowError && error.code === "JOB_REFUSED";
}

export class TrustedModules {
  readonly #folders: readonly string[];
  readonly #version = packageVersion();
  /** The code of each module when it was first imported, since importing it again changes nothing. */
  readonly #loaded = new Map<string, string>();

  constructor(folders: readonly string[]) {
    this.#folders = folders.map((folder) => {
      try {
        return realpathSync(join(folder, sep));
      } catch (cause) {
        throw fileError(folder, cause);
      }
    });
  }

  /** Imports the job's modules, and gives the URL here of each. */
  async load({ version, modules }: JobData): Promise<Map<string, string>> {
    if (version !== this.#version)
      throw refusal(`it has qubeflow ${this.#version}, and the run has ${version}. Install the same version on both.`);
    const versionOf = codeVersions();
    const urls = new Map<string, string>();
    for (const { module, code } of modules) {
      const candidates = this.#candidates(module);
      if (candidates.length === 0)
        throw refusal(`${module} is in none of its folders of tasks. Start it with --tasks <folder>.`);
      const url = candidates.find((candidate) => versionOf(candidate)?.digest === code);
      if (url === undefined) {
        throw refusal(
          `it has another version of ${module}, of a file that this imports, or of a package that they use. Copy the same code to both.`,
        );
      }
      if ((this.#loaded.get(url) ?? code) !== code) {
        throw refusal(`${module} has changed since it loaded it. Restart it.`);
      }
      urls.set(module, url);
    }
    for (const url of urls.values()) {
      this.#loaded.set(url, versionOf(url)?.digest as string);
      await importDefinitions(url).catch((error) =>
        Promise.reject(refusal(`it cannot import ${url}: ${messageOf(error)}`)),
      );
    }
    return urls;
  }

  /** The driver may have the code in another place, so each ending of its path is tried in each folder. */
  #candidates(module: string): string[] {
    const ours = ourModule(module);
    if (ours !== undefined) return [ours];
    const names = module.startsWith("file:") ? new URL(module).pathname.split("/").map(decodeURIComponent) : [];
    return this.#folders.flatMap((folder) =>
      names.flatMap((_, start) => {
        const path = realFile(join(folder, ...names.slice(start)));
        return path?.startsWith(join(folder, sep)) ? pathToFileURL(path).href : [];
      }),
    );
  }
}

function realFile(path: string): string | undefined {
  try {
    return statSync(path).isFile() ? realpathSync(path) : undefined;
  } catch {
    return undefined;
  }
}
