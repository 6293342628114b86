/**
 * An entry holds the values that one partition exports. It is a manifest, `results/<key>`, and the objects that this
 * lists with their checksums, `results/<key>.<random>`. Values are grouped in pages, each read on its own.
 *
 * The manifest is written last, so an entry exists whole or not at all. Two writers of one key use different objects,
 * so whichever manifest stays is right.
 * @module
 */
import { randomBytes } from "node:crypto";
import { crc32 } from "node:zlib";
import { messageOf, QubeflowError } from "@qubeflow/errors";
import { Packer } from "../tasks/packing.ts";
import { deserialise, LEAST_BLOB_BYTES, serialise, unpackStored } from "./serialise.ts";
import type { Store } from "./store.ts";

export const RESULTS = "results/";
const FORMAT = "qubeflow-entry 1";
const VALUES_PER_PAGE = 16_384;
const PAGES_UNDER_WAY = 2;

interface Page {
  /** Which of the partition's exports it holds, in order. */
  readonly ordinals: readonly number[];
  readonly objects: readonly { readonly suffix: string; readonly size: number; readonly crc: number }[];
}

export interface Manifest {
  readonly key: string;
  readonly pages: readonly Page[];
}

function damaged(store: Store, key: string, reason: string): QubeflowError {
  return new QubeflowError("STORE_DAMAGED", `The entry ${key} in the store ${store.location} ${reason}.`, { key });
}

export function isDamage(error: unknown): error is QubeflowError & { details: { key: string } } {
  return error instanceof QubeflowError && error.code === "STORE_DAMAGED";
}

/** Undefined if the reading meets an entry that is gone or damaged. */
export function unlessDamaged<T>(reading: Promise<T>): Promise<T | undefined> {
  return reading.catch((error) => (isDamage(error) ? undefined : Promise.reject(error)));
}

/** Undefined if the entry is absent, damaged, or in another format: in each case it has to be made. */
export async function readManifest(store: Store, key: string): Promise<Manifest | undefined> {
  const bytes = await store.read(RESULTS + key);
  const [header, json = ""] = new TextDecoder().decode(bytes).split("\n");
  const manifest: Manifest | undefined = header === `${FORMAT} ${crc32(json)}` ? JSON.parse(json) : undefined;
  return manifest?.key === key ? manifest : undefined;
}

export async function requireManifest(store: Store, key: string): Promise<Manifest> {
  return (await readManifest(store, key)) ?? Promise.reject(damaged(store, key, "is missing or damaged"));
}

async function readPage(store: Store, key: string, { objects }: Page): Promise<unknown[]> {
  const pieces = await Promise.all(
    objects.map(async ({ suffix, size, crc }) => {
      const bytes = await store.read(`${RESULTS}${key}.${suffix}`);
      if (bytes?.length === size && crc32(bytes) === crc) return bytes;
      throw damaged(store, key, bytes ? "fails its checksum" : "lacks a part");
    }),
  );
  let packed: ReturnType<typeof deserialise>;
  try {
    packed = deserialise(pieces);
  } catch (cause) {
    throw damaged(store, key, `cannot be read by this version of Node (${messageOf(cause)})`);
  }
  return (await unpackStored(packed)) as unknown[];
}

/** The wanted values with their ordinals, page by page. The next page is read while one is being used. */
export async function* readValues(
  store: Store,
  { key, pages }: Manifest,
  wanted: ReadonlySet<number>,
): AsyncGenerator<[number, unknown][]> {
  const needed = pages.filter(({ ordinals }) => ordinals.some((ordinal) => wanted.has(ordinal)));
  const begin = (page: Page | undefined): Promise<unknown[]> | undefined => {
    const reading = page && readPage(store, key, page);
    reading?.catch(() => {});
    return reading;
  };
  let next = begin(needed[0]);
  for (const [index, { ordinals }] of needed.entries()) {
    const current = next as Promise<unknown[]>;
    next = begin(needed[index + 1]);
    const values = await current;
    yield ordinals.flatMap((ordinal, at): [number, unknown][] => (wanted.has(ordinal) ? [[ordinal, values[at]]] : []));
  }
}

/** An entry of one value. */
export async function writeValue(store: Store, key: string, value: unknown): Promise<void> {
  const writer = new EntryWriter(store, key);
  writer.add(0, value);
  await writer.commit().catch((error) => writer.abandon().then(() => Promise.reject(error)));
}

export async function readValue(store: Store, key: string): Promise<unknown> {
  return (await readPage(store, key, (await requireManifest(store, key)).pages[0]))[0];
}

export async function removeEntry(store: Store, key: string): Promise<void> {
  const manifest = await readManifest(store, key);
  await store.remove(RESULTS + key);
  for (const { objects } of manifest?.pages ?? []) {
    await Promise.all(objects.map(({ suffix }) => store.remove(`${RESULTS}${key}.${suffix}`)));
  }
}

export class EntryWriter {
  readonly #store: Store;
  readonly #key: string;
  readonly #pages: Page[] = [];
  readonly #writes: Promise<unknown>[] = [];
  #packer = new Packer({ snapshot: true });
  #ordinals: number[] = [];
  #values: unknown[] = [];

  constructor(store: Store, key: string) {
    this.#store = store;
    this.#key = key;
  }

  add(ordinal: number, value: unknown): void {
    this.#values.push(this.#packer.add(value));
    this.#ordinals.push(ordinal);
    if (this.#packer.bytes >= LEAST_BLOB_BYTES || this.#ordinals.length >= VALUES_PER_PAGE) this.#writePage();
  }

  /** Resolves when few enough pages are still being written, and rejects if one could not be. */
  async room(): Promise<void> {
    await this.#writes.at(-PAGES_UNDER_WAY - 1);
  }

  async commit(): Promise<void> {
    if (this.#ordinals.length > 0) this.#writePage();
    await Promise.all(this.#writes);
    const json = JSON.stringify({ key: this.#key, pages: this.#pages } satisfies Manifest);
    await this.#store.write(RESULTS + this.#key, Buffer.from(`${FORMAT} ${crc32(json)}\n${json}\n`));
  }

  /** Takes away what was written, as far as the store allows. */
  async abandon(): Promise<void> {
    await Promise.allSettled(this.#writes);
    const objects = this.#pages.flatMap((page) => page.objects);
    await Promise.allSettled(objects.map(({ suffix }) => this.#store.remove(`${RESULTS}${this.#key}.${suffix}`)));
  }

  #writePage(): void {
    const pieces = serialise({ data: this.#values, codecs: this.#packer.codecs });
    const objects = pieces.map((bytes) => ({
      suffix: randomBytes(8).toString("hex"),
      size: bytes.length,
      crc: crc32(bytes),
    }));
    this.#pages.push({ ordinals: this.#ordinals, objects });
    const written = this.#write(pieces, objects, this.#writes.at(-PAGES_UNDER_WAY));
    // A failure surfaces in `room` or `commit`.
    written.catch(() => {});
    this.#writes.push(written);
    this.#packer = new Packer({ snapshot: true });
    this.#ordinals = [];
    this.#values = [];
  }

  async #write(
    pieces: readonly Uint8Array[],
    objects: Page["objects"],
    turn: Promise<unknown> | undefined,
  ): Promise<void> {
    await turn;
    for (const [index, bytes] of pieces.entries())
      await this.#store.write(`${RESULTS}${this.#key}.${objects[index].suffix}`, bytes);
  }
}
