import { readdir, readFile, rm, stat } from "node:fs/promises";
import { join, resolve } from "node:path";
import { describeValue, QubeflowError } from "@qubeflow/errors";
import { fileError, writeAtomically } from "@qubeflow/files";
import { checkObjectName, type Store, storeFull } from "./store.ts";

function unlessAbsent<T>(path: string, pending: Promise<T>): Promise<T | undefined> {
  return pending.catch((cause) => (cause.code === "ENOENT" ? undefined : Promise.reject(fileError(path, cause))));
}

/** A store in a folder, which is created when the first object is written. */
export function folderStore(folder: string): Store {
  if (typeof folder !== "string" || folder === "" || /^[a-z][\w+.-]+:\/\//i.test(folder)) {
    const found = typeof folder === "string" && folder !== "" ? "a URL" : describeValue(folder);
    const message = `A store is given as the path of a folder, and this is ${found}. For a bucket, pass openStore("s3://...") from qubeflow/cluster.`;
    throw new QubeflowError("INVALID_ARGUMENT", message);
  }
  const location = resolve(folder);
  const pathOf = (name: string): string => join(location, checkObjectName(name));
  return {
    location,
    read: async (name) => unlessAbsent(pathOf(name), readFile(pathOf(name))),
    write: async (name, bytes) =>
      writeAtomically(pathOf(name), bytes).catch((error) => {
        throw error.code === "DISK_FULL" ? storeFull(location, error) : error;
      }),
    async remove(name) {
      await unlessAbsent(pathOf(name), rm(pathOf(name)));
    },
    async *list(prefix) {
      const parent = pathOf(prefix);
      for (const file of (await unlessAbsent(parent, readdir(parent))) ?? []) {
        const found = await unlessAbsent(parent, stat(join(parent, file)));
        if (!found?.isFile()) continue;
        // A killed writer leaves its unfinished file. Those of a live one are never this old.
        if (file.endsWith(".partial") && Date.now() - found.mtimeMs > 86_400_000)
          await rm(join(parent, file), { force: true });
        if (!file.startsWith(".")) yield { name: prefix + file, size: found.size, modified: found.mtimeMs };
      }
    },
  };
}

export function toStore(store: string | Store): Store {
  return typeof (store as Partial<Store> | undefined)?.read === "function"
    ? (store as Store)
    : folderStore(store as string);
}
