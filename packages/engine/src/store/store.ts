import { QubeflowError } from "@qubeflow/errors";

/** One object of a store. */
export interface StoredObject {
  /** With its folder, such as `results/…`. */
  readonly name: string;
  /** In bytes. */
  readonly size: number;
  /** In milliseconds since 1970. */
  readonly modified: number;
}

/** Where finished results are kept: named objects, each written whole or not at all. `openStore` makes one. */
export interface Store {
  /** An absolute folder, or `s3://bucket/prefix`. */
  readonly location: string;
  /** Undefined if there is no such object. The bytes are the caller's to keep. */
  read(name: string): Promise<Uint8Array | undefined>;
  /** Replaces an object of that name. A reader sees the old bytes or the new, never a part. */
  write(name: string, bytes: Uint8Array): Promise<void>;
  /** An object that is not there is no error. */
  remove(name: string): Promise<void>;
  /** The objects directly in a folder, given with its closing slash: `results/`. */
  list(folder: string): AsyncIterable<StoredObject>;
}

/** Names also come from the store and the queue, and must never lead outside the store. */
export function checkObjectName(name: string): string {
  if (/^[\w-][\w.-]*(\/[\w-][\w.-]*)*\/?$/.test(name)) return name;
  throw new QubeflowError("INVALID_ARGUMENT", `${JSON.stringify(name)} is no name of an object in a store.`);
}

export function storeFull(location: string, cause?: unknown): QubeflowError {
  const message = `The store ${location} is full. Free some space, for example with "qubeflow prune", and run again: what is finished is kept.`;
  return new QubeflowError("STORE_FULL", message, { location, cause });
}
