import { type FileHandle, mkdir, open, realpath, rename, rm, stat } from "node:fs/promises";
import { dirname, join } from "node:path";
import { fileError } from "./file-error.ts";

type Piece = string | Uint8Array;
export type FileContent = Piece | Iterable<Piece> | AsyncIterable<Piece>;

/** Node refuses a length of 2 GiB. */
const MOST_BYTES_A_WRITE = 2 ** 30;

/**
 * Writes a file that appears whole or not at all, creating its folder. An error thrown by `content` is passed on
 * unchanged and leaves any earlier file as it was. A device or pipe, such as `/dev/stdout`, is written directly.
 */
export async function writeAtomically(path: string, content: FileContent): Promise<void> {
  const fail = (cause: unknown): never => {
    throw fileError(path, cause);
  };
  const existing = await stat(path).catch(() => undefined);
  if (existing && !existing.isFile()) return fill(await open(path, "w").catch(fail), content, fail);

  // Renaming onto a symbolic link would replace the link and not its file.
  const target = existing ? await realpath(path).catch(fail) : path;
  const partial = join(dirname(target), `.qubeflow-${process.pid}-${Math.random().toString(36).slice(2)}.partial`);
  await mkdir(dirname(target), { recursive: true }).catch((cause: NodeJS.ErrnoException) => {
    if (cause.code !== "EEXIST") fail(cause); // A file is in the way, which `open` reports better.
  });
  const file = await open(partial, "wx", existing?.mode).catch(fail);
  try {
    await fill(file, content, fail);
    await rename(partial, target).catch(fail);
  } catch (error) {
    await rm(partial, { force: true });
    throw error;
  }
}

async function fill(file: FileHandle, content: FileContent, fail: (cause: unknown) => never): Promise<void> {
  try {
    const pieces = typeof content === "string" || content instanceof Uint8Array ? [content] : content;
    for await (const piece of pieces) {
      // `writeFile` would take a turn of the event loop for each 512 KiB, and fall behind a thread that computes.
      const bytes = typeof piece === "string" ? Buffer.from(piece) : piece;
      for (let done = 0; done < bytes.length; )
        done += (await file.write(bytes, done, Math.min(bytes.length - done, MOST_BYTES_A_WRITE)).catch(fail))
          .bytesWritten;
    }
  } finally {
    await file.close().catch(fail);
  }
}
