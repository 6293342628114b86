/**
 * Writes a result piece by piece, keeping count of its size and of the checksums of the whole and of each part.
 * @module
 */
import { createHash, type Hash } from "node:crypto";
import { closeSync, openSync, writeFileSync } from "node:fs";
import { fileError } from "@qubeflow/files";
import { pastLimit } from "../refusal.ts";
import type { Digest, Part } from "../requests/record.ts";

export class ResultFile {
  readonly parts: Part[] = [];
  readonly #path: string;
  readonly #maxBytes: number;
  readonly #descriptor: number;
  readonly #whole = createHash("md5");
  /** Absent during the first part, whose checksum is that of the whole so far. */
  #part: Hash | undefined;
  #partStart = 0;
  #bytes = 0;

  constructor(path: string, maxBytes: number) {
    this.#path = path;
    this.#maxBytes = maxBytes;
    this.#descriptor = this.#guarded(() => openSync(path, "wx"));
  }

  write(piece: Uint8Array): void {
    this.#bytes += piece.length;
    if (this.#bytes > this.#maxBytes) throw pastLimit("The result", "maxResultBytes", this.#maxBytes);
    this.#whole.update(piece);
    this.#part?.update(piece);
    this.#guarded(() => writeFileSync(this.#descriptor, piece));
  }

  endPart(name: string): void {
    const md5 = (this.#part ?? this.#whole.copy()).digest("hex");
    this.parts.push({ name, offset: this.#partStart, bytes: this.#bytes - this.#partStart, md5 });
    this.#part = createHash("md5");
    this.#partStart = this.#bytes;
  }

  close(): Digest {
    this.#guarded(() => closeSync(this.#descriptor));
    return { bytes: this.#bytes, md5: this.#whole.digest("hex") };
  }

  #guarded<T>(work: () => T): T {
    try {
      return work();
    } catch (cause) {
      throw fileError(this.#path, cause);
    }
  }
}
