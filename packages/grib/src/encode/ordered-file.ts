/**
 * A file whose parts arrive in any order. Parts that come before their turn wait in memory while the run's budget
 * lasts, and in a nameless file after that, so memory stays bounded whatever the order.
 * @module
 */
import { type FileHandle, mkdir, open, rm, stat } from "node:fs/promises";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileError, writeAtomically } from "@qubeflow/files";

/** The memory left for waiting parts, shared by the files of a run. */
export interface Budget {
  bytes: number;
}

type Part = Uint8Array | { readonly offset: number; readonly length: number };

/** Beside the file, since the folder for temporary files is often itself in memory. */
async function openNamelessFile(beside: string): Promise<FileHandle> {
  const isDevice = (await stat(beside).catch(() => undefined))?.isFile() === false;
  const folder = isDevice ? tmpdir() : dirname(beside);
  await mkdir(folder, { recursive: true });
  const path = join(folder, `.qubeflow-${process.pid}-${Math.random().toString(36).slice(2)}.waiting`);
  const file = await open(path, "wx+", 0o600);
  await rm(path);
  return file;
}

/** Call one method at a time. The file appears, whole, at `finish`. */
export class OrderedFile {
  readonly path: string;
  readonly #budget: Budget;
  readonly #waiting = new Map<number, Part>();
  readonly #written: Promise<void>;
  #overflow: Promise<FileHandle> | undefined;
  #overflowLength = 0;
  #ending: "finish" | "abort" | undefined;
  #failure: { readonly error: unknown } | undefined;
  /** Sets the writer going again. */
  #wake = (): void => {};
  /** Is called when the writer has written all it can, or has failed. */
  #onIdle = (): void => {};

  constructor(path: string, budget: Budget) {
    this.path = path;
    this.#budget = budget;
    this.#written = writeAtomically(path, this.#inOrder()).catch((error: unknown) => {
      this.#failure = { error };
      this.#onIdle();
    });
  }

  /** @param position From 0, with none left out by the end. */
  async add(position: number, bytes: Uint8Array): Promise<void> {
    this.#waiting.set(position, bytes);
    this.#budget.bytes -= bytes.length;
    await new Promise<void>((resolve) => {
      this.#onIdle = resolve;
      if (this.#failure) resolve();
      this.#wake();
    });
    if (this.#failure) throw this.#failure.error;
    if (this.#budget.bytes < 0 && this.#waiting.has(position)) await this.#setAside(position, bytes);
  }

  async finish(): Promise<void> {
    await this.#end("finish");
    if (this.#failure) throw this.#failure.error;
  }

  /** Leaves no trace, and any earlier file as it was. */
  abort(): Promise<void> {
    return this.#end("abort");
  }

  async #end(ending: "finish" | "abort"): Promise<void> {
    this.#ending = ending;
    this.#wake();
    await this.#written;
    await (await this.#overflow?.catch(() => undefined))?.close();
  }

  async #setAside(position: number, bytes: Uint8Array): Promise<void> {
    try {
      this.#overflow ??= openNamelessFile(this.path);
      await (await this.#overflow).appendFile(bytes);
    } catch (cause) {
      throw fileError(this.path, cause);
    }
    this.#waiting.set(position, { offset: this.#overflowLength, length: bytes.length });
    this.#overflowLength += bytes.length;
    this.#budget.bytes += bytes.length;
  }

  async #fetch(part: Part): Promise<Uint8Array> {
    if (ArrayBuffer.isView(part)) {
      this.#budget.bytes += part.length;
      return part;
    }
    const file = (await this.#overflow) as FileHandle;
    const { buffer, bytesRead } = await file.read(Buffer.allocUnsafe(part.length), 0, part.length, part.offset);
    if (bytesRead < part.length) throw fileError(this.path, new Error("a part that was set aside has been cut short"));
    return buffer;
  }

  async *#inOrder(): AsyncGenerator<Uint8Array> {
    let position = 0;
    while (this.#ending !== "abort") {
      const part = this.#waiting.get(position);
      if (part) {
        this.#waiting.delete(position++);
        yield await this.#fetch(part);
      } else if (this.#ending && this.#waiting.size === 0) return;
      else if (this.#ending) break;
      else {
        await new Promise<void>((resolve) => {
          this.#wake = resolve;
          this.#onIdle();
        });
      }
    }
    throw fileError(this.path, new Error(`its part ${position} never came`));
  }
}
