import { homedir } from "node:os";
import { dirname, resolve } from "node:path";
import { checkOptions, QubeflowError } from "@qubeflow/errors";
import { parseYaml, readText } from "@qubeflow/files";
import type { ServerOptions } from "./options.ts";

/** Options of `readServerOptions`. */
export interface ReadServerOptions {
  /** Folders to serve beside those in the file, which may then list none. Relative ones start at the current folder. */
  readonly collections?: readonly string[];
}

/**
 * Reads and checks a server's YAML file, and fills in defaults. Its relative paths start at the file's own folder.
 * @throws {QubeflowError} `UNKNOWN_OPTION` or `INVALID_CONFIG`, naming the key.
 * @example await serve(await readServerOptions("server.yaml"))
 */
export async function readServerOptions(path: string, options: ReadServerOptions = {}): Promise<ServerOptions> {
  checkOptions("readServerOptions", options, ["collections"]);
  const folders = [options.collections ?? []].flat();
  const written = (parseYaml(await readText(path, { maxBytes: 2 ** 24 }), path) ?? {}) as Record<string, unknown>;
  if (typeof written !== "object" || Array.isArray(written)) {
    throw new QubeflowError("INVALID_CONFIG", `${path} must hold settings such as "collections: [./forecasts]".`);
  }
  if (Object.hasOwn(written, "token")) {
    const advice = "Set QUBEFLOW_TOKEN, or list users with a tokenHash from qubeflow serve --new-token.";
    throw new QubeflowError("INVALID_CONFIG", `${path}: a token does not belong in a file. ${advice}`);
  }
  const listed = written.collections ?? [];
  const collections = Array.isArray(listed) ? [...listed, ...folders.map((folder) => resolve(folder))] : listed;
  const { checkServerOptions } = await import("./schema.ts");
  const checked = checkServerOptions({ ...written, collections }, path, "INVALID_CONFIG");
  const located = (place: string | undefined): string | undefined =>
    place === undefined || place.includes("://") ? place : resolve(dirname(path), place.replace(/^~(?=$|\/)/, homedir));
  return {
    ...checked,
    state: located(checked.state),
    staging: { ...checked.staging, store: located(checked.staging.store) },
    collections: checked.collections.map((each) => ({
      ...each,
      folder: located(each.folder),
      schema: located(each.schema),
    })),
  };
}
