/**
 * A `.ckpt` is a zip archive of pickled weights, to which Anemoi adds its metadata and some arrays. Only the list of
 * entries and those asked for are read, so the size of the weights costs nothing and no code of theirs runs.
 * @module
 */
import { once } from "node:events";
import { crc32 } from "node:zlib";
import { LimitError, messageOf, QubeflowError } from "@qubeflow/errors";
import type { Entry, ZipFile } from "yauzl";
import { invalidCheckpoint } from "../metadata/invalid.ts";

export interface Archive {
  /** A name that the archive holds twice is here twice. */
  readonly names: readonly string[];
  read(name: string): Promise<Uint8Array>;
}

interface ArchiveLimits {
  /** Of all that is read, once inflated. */
  readonly maxBytes: number;
  readonly maxEntries: number;
}

export async function withArchive<T>(
  path: string,
  limits: ArchiveLimits,
  use: (archive: Archive) => Promise<T>,
): Promise<T> {
  const { default: yauzl } = await import("yauzl");
  let zip: ZipFile | undefined;
  try {
    // Decoding names, yauzl also refuses those that are unsafe to extract. We extract nothing, and torch names the top
    // folder after the file, whatever that is called.
    zip = await yauzl.openPromise(path, { autoClose: false, decodeStrings: false });
    // A failure to read reaches whoever waits for it. This is for one to close, which loses nothing.
    zip.on("error", () => {});
    return await use(await archiveOf(zip, path, limits));
  } catch (cause) {
    if (cause instanceof QubeflowError) throw cause;
    const problem = `the zip archive is cut short or damaged (${messageOf(cause)}). Fetch it again.`;
    throw invalidCheckpoint(path, problem, cause);
  } finally {
    zip?.close();
  }
}

async function archiveOf(zip: ZipFile, path: string, { maxBytes, maxEntries }: ArchiveLimits): Promise<Archive> {
  if (zip.entryCount > maxEntries) throw new LimitError(`${path}: its number of entries`, "maxEntries", maxEntries);
  const names: string[] = [];
  const entries = new Map<string, Entry>();
  for await (const entry of zip.eachEntry()) {
    const name = entry.fileNameRaw.toString().replaceAll("\\", "/");
    names.push(name);
    entries.set(name, entry);
  }
  let bytesRead = 0;
  async function read(name: string): Promise<Uint8Array> {
    const entry = entries.get(name) as Entry;
    bytesRead += entry.uncompressedSize;
    if (bytesRead > maxBytes)
      throw new LimitError(`${path}: with ${name}, the size of what is read`, "maxBytes", maxBytes);
    const content = await contentOf(zip, entry);
    // yauzl checks an entry's size, but not its checksum.
    if (crc32(content) !== entry.crc32) throw new Error(`wrong checksum of ${name}`);
    return content;
  }
  return { names, read };
}

async function contentOf(zip: ZipFile, entry: Entry): Promise<Uint8Array> {
  // A buffer of its own starts at offset 0, as typed arrays of any width need.
  const content = new Uint8Array(entry.uncompressedSize);
  let filled = 0;
  const stream = await zip.openReadStreamPromise(entry);
  stream.on("data", (chunk: Buffer) => {
    content.set(chunk, filled);
    filled += chunk.length;
  });
  await once(stream, "end");
  return content;
}
