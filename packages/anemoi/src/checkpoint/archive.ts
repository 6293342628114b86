/**
 * A `.ckpt` is a zip archive of pickled weights, to which Anemoi adds its metadata and some arrays. Only the directory
 * and the entries asked for are read, so the size of the weights costs nothing and no code of theirs runs.
 * @module
 */
import { promisify } from "node:util";
import { crc32 } from "node:zlib";
import { LimitError, messageOf, QubeflowError } from "@qubeflow/errors";
import type { Entry, ZipFile } from "yauzl";
import { invalidCheckpoint } from "../metadata/invalid.ts";

export interface Archive {
  readonly names: readonly string[];
  read(name: string): Promise<Uint8Array>;
}

export interface ArchiveLimits {
  readonly maxBytes: number;
  readonly maxEntries: number;
}

export async function withArchive<T>(
  path: string,
  { maxBytes, maxEntries }: ArchiveLimits,
  use: (archive: Archive) => Promise<T>,
): Promise<T> {
  const { default: yauzl } = await import("yauzl");
  let zip: ZipFile | undefined;
  try {
    const open = promisify<string, object, ZipFile>(yauzl.open);
    const opened = await open(path, { lazyEntries: true, autoClose: false });
    zip = opened;
    if (zip.entryCount > maxEntries) throw new LimitError(`${path}: its number of entries`, "maxEntries", maxEntries);
    const entries = await entriesOf(zip);
    const read = async (name: string): Promise<Uint8Array> => {
      const entry = entries.get(name) as Entry;
      if (entry.uncompressedSize > maxBytes) throw new LimitError(`${path}: the size of ${name}`, "maxBytes", maxBytes);
      return contentOf(opened, entry);
    };
    return await use({ names: [...entries.keys()], read });
  } catch (cause) {
    if (cause instanceof QubeflowError) throw cause;
    throw invalidCheckpoint(
      path,
      `the zip archive is cut short or damaged (${messageOf(cause)}). Fetch it again.`,
      cause,
    );
  } finally {
    zip?.close();
  }
}

function entriesOf(zip: ZipFile): Promise<Map<string, Entry>> {
  return new Promise((resolve, reject) => {
    const entries = new Map<string, Entry>();
    zip.on("error", reject).on("end", () => resolve(entries));
    zip.on("entry", (entry: Entry) => {
      entries.set(entry.fileName, entry);
      zip.readEntry();
    });
    zip.readEntry();
  });
}

async function contentOf(zip: ZipFile, entry: Entry): Promise<Uint8Array> {
  const stream = await promisify<Entry, NodeJS.ReadableStream>(zip.openReadStream.bind(zip))(entry);
  // A buffer of its own starts at offset 0, as typed arrays of any width need.
  const content = new Uint8Array(entry.uncompressedSize);
  let filled = 0;
  await new Promise((resolve, reject) => {
    stream.on("error", reject).on("end", resolve);
    stream.on("data", (chunk: Buffer) => {
      content.set(chunk, filled);
      filled += chunk.length;
    });
  });
  if (crc32(content) !== entry.crc32) throw new Error(`wrong checksum of ${entry.fileName}`);
  return content;
}
