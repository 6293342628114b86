import { homedir } from "node:os";
import { dirname, resolve } from "node:path";
import { QubeflowError } from "@qubeflow/errors";
import { parseYaml, readText } from "@qubeflow/files";
import type { ServerOptions } from "./options.ts";

/**
 * Reads and checks a server's YAML file. Its relative paths start at the file's own folder.
 * @param folders Further collections, which let the file leave `collections` out.
 * @example await serve(await readServerOptions("server.yaml"))
 */
export async function readServerOptions(path: string, folders: readonly string[] = []): Promise<ServerOptions> {
  const written = (parseYaml(await readText(path, { maxBytes: 2 ** 24 }), path) ?? {}) as Record<string, unknown>;
  if (typeof written !== "object" || Array.isArray(written)) {
    throw new QubeflowError("INVALID_INPUT", `${path} must hold settings such as "collections: [./forecasts]".`);
  }
  if (Object.hasOwn(written, "token")) {
    const advice = "Set QUBEFLOW_TOKEN, or list users with a tokenHash from qubeflow serve --new-token.";
    throw new QubeflowError("INVALID_INPUT", `${path}: a token does not belong in a file. ${advice}`);
  }
  const listed = written.collections ?? [];
  const collections = Array.isArray(listed) ? [...listed, ...folders.map((folder) => resolve(folder))] : listed;
  const { checkOptions } = await import("./schema.ts");
  const options = checkOptions({ ...written, collections }, path);
  const located = (place: string | undefined): string | undefined =>
    place === undefined || place.includes("://") ? place : resolve(dirname(path), place.replace(/^~(?=$|\/)/, homedir));
  return {
    ...options,
    state: located(options.state),
    staging: { ...options.staging, store: located(options.staging.store) },
    collections: options.collections.map((each) => ({
      ...each,
      folder: located(each.folder),
      schema: located(each.schema),
    })),
  };
}
