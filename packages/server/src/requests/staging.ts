/**
 * Where uploads wait for a worker and results for their download. Objects have names of our own making, and each
 * appears whole or not at all.
 * @module
 */
import { copyFile, mkdir, open, readdir, rename, rm } from "node:fs/promises";
import { join } from "node:path";
import { fileError } from "@qubeflow/files";
import { newId } from "../access/secrets.ts";

export interface Staging {
  /** Takes the file away. */
  put(name: string, path: string): Promise<void>;
  /** Undefined if the object is gone, or cut short. */
  read(name: string, offset: number, length: number): Promise<AsyncIterable<Uint8Array> | undefined>;
  remove(name: string): Promise<void>;
  names(): AsyncIterable<string>;
}

/** A fresh name for an object of this request, so that two attempts never write the same one. */
export function stagedName(id: string): string {
  return `${id}-${newId().slice(0, 8)}`;
}

/** The request that an object belongs to. Undefined for what we did not put there. */
export function ownerOf(name: string): string | undefined {
  return /^([\da-f]{32})-[\da-f]{8}$/.exec(name)?.[1];
}

export async function folderStaging(folder: string): Promise<Staging> {
  const fail = (cause: unknown): never => {
    throw fileError(folder, cause);
  };
  await mkdir(folder, { recursive: true, mode: 0o700 }).catch(fail);
  return {
    async put(name, path) {
      await rename(path, join(folder, name)).catch(async (cause: NodeJS.ErrnoException) => {
        if (cause.code !== "EXDEV") fail(cause);
        await copyFile(path, join(folder, name)).catch(fail);
        await rm(path);
      });
    },
    async read(name, offset, length) {
      const file = await open(join(folder, name)).catch((cause) => (cause.code === "ENOENT" ? undefined : fail(cause)));
      // After a power cut it may be short, and a client would wait for the rest.
      if (file && (await file.stat()).size >= offset + length) {
        return file.createReadStream({ start: offset, end: offset + length - 1, highWaterMark: 2 ** 18 });
      }
      await file?.close();
      return undefined;
    },
    remove: (name) => rm(join(folder, name), { force: true }),
    async *names() {
      yield* await readdir(folder);
    },
  };
}
