/**
 * Staging in the cluster's store, such as an S3 bucket. The store moves whole buffers, so an object is kept as numbered
 * chunks, and an entry that counts them. The entry comes first and goes last, so that leftovers can always be found; no
 * record names the object before all of it is there.
 * @module
 */
import { open, rm } from "node:fs/promises";
import type { Store } from "@qubeflow/engine";
import { QubeflowError } from "@qubeflow/errors";
import type { Staging } from "./staging.ts";

const [ENTRIES, CHUNKS] = ["staging-v1/entries/", "staging-v1/chunks/"];
const CHUNK_BYTES = 4 * 2 ** 20;

export function storeStaging(store: Store): Staging {
  const chunkName = (name: string, place: number): string => `${CHUNKS}${name}.${place}`;

  async function* chunksFrom(name: string, first: Uint8Array, offset: number, end: number): AsyncGenerator<Uint8Array> {
    let chunk: Uint8Array | undefined = first;
    for (let start = offset - (offset % CHUNK_BYTES); ; start += CHUNK_BYTES) {
      if (!chunk || chunk.length < Math.min(CHUNK_BYTES, end - start)) {
        throw new QubeflowError("STORE_DAMAGED", `A part of a result is missing from ${store.location}.`);
      }
      yield chunk.subarray(Math.max(0, offset - start), end - start);
      if (start + CHUNK_BYTES >= end) return;
      chunk = await store.read(chunkName(name, start / CHUNK_BYTES + 1));
    }
  }

  return {
    async put(name, path) {
      const [file, buffer] = [await open(path), Buffer.alloc(CHUNK_BYTES)];
      try {
        const chunks = Math.ceil((await file.stat()).size / CHUNK_BYTES);
        await store.write(ENTRIES + name, Buffer.from(String(chunks)));
        for (let place = 0; place < chunks; place++) {
          const { bytesRead } = await file.read(buffer, 0, CHUNK_BYTES, place * CHUNK_BYTES);
          await store.write(chunkName(name, place), buffer.subarray(0, bytesRead));
        }
      } finally {
        await file.close();
      }
      await rm(path);
    },
    async read(name, offset, length) {
      const first = await store.read(chunkName(name, Math.floor(offset / CHUNK_BYTES)));
      return first && chunksFrom(name, first, offset, offset + length);
    },
    async remove(name) {
      const chunks = Number(new TextDecoder().decode(await store.read(ENTRIES + name)));
      for (let place = 0; place < chunks; place++) await store.remove(chunkName(name, place));
      await store.remove(ENTRIES + name);
    },
    async *names() {
      for await (const { name } of store.list(ENTRIES)) yield name.slice(ENTRIES.length);
    },
  };
}
