/**
 * Saves data that comes from outside, within a limit, and makes sure that it is what the sender says it is.
 * @module
 */
import { createHash } from "node:crypto";
import { rm } from "node:fs/promises";
import { count, describeValue, QubeflowError } from "@qubeflow/errors";
import { writeAtomically } from "@qubeflow/files";
import { pastLimit, Refusal } from "../refusal.ts";
import type { Digest } from "./record.ts";

export interface Incoming {
  readonly body: AsyncIterable<Uint8Array>;
  /** What the sender announced, if anything. */
  readonly length?: number;
  /** Each in base 64, as `Content-MD5` has it, or in hexadecimal, as polytope-client's `X-Checksum` does. */
  readonly checksums: readonly string[];
}

function hexadecimal(checksum: string): string {
  if (/^[\da-f]{32}$/i.test(checksum)) return checksum.toLowerCase();
  if (/^[\w+/-]{22}(==)?$/.test(checksum)) return Buffer.from(checksum, "base64").toString("hex");
  throw new Refusal(400, `${describeValue(checksum)} is no MD5 digest. Give it in base 64 or in hexadecimal.`);
}

export async function receive({ body, length, checksums }: Incoming, path: string, maxBytes: number): Promise<Digest> {
  const announced = checksums.map(hexadecimal);
  if ((length ?? 0) > maxBytes) throw pastLimit(`Data of ${count(length ?? 0, "byte")}`, "maxUploadBytes", maxBytes);
  const hash = createHash("md5");
  let bytes = 0;
  async function* counted(): AsyncGenerator<Uint8Array> {
    try {
      for await (const piece of body) {
        bytes += piece.length;
        if (bytes > maxBytes) throw pastLimit("The data", "maxUploadBytes", maxBytes);
        hash.update(piece);
        yield piece;
      }
    } catch (error) {
      if (error instanceof QubeflowError) throw error;
      throw new Refusal(400, `The data broke off after ${count(bytes, "byte")}. Nothing was stored.`);
    }
  }
  await writeAtomically(path, counted());
  const md5 = hash.digest("hex");
  const wrong = announced.find((each) => each !== md5);
  if (bytes > 0 && wrong === undefined) return { bytes, md5 };
  await rm(path, { force: true });
  const problem = bytes === 0 ? "The data is empty." : `The data has the MD5 ${md5}, and ${wrong} was announced.`;
  throw new Refusal(400, `${problem} Nothing was stored.`);
}
