/**
 * One Python process that runs the bridge script. It works on one request at a time, and may ask for arrays meanwhile.
 * Its standard input is a lifeline on which nothing is sent: the script ends when that closes, however we end.
 * @module
 */
import { type ChildProcess, spawn } from "node:child_process";
import { accessSync, constants } from "node:fs";
import { delimiter, join } from "node:path";
import type { Readable, Writable } from "node:stream";
import { setTimeout as delay } from "node:timers/promises";
import { BRIDGE_SCRIPT } from "../assets.ts";
import { pythonEnded, pythonNotFound } from "./failures.ts";
import { type Frame, onFrames, writeFrame } from "./frames.ts";

export interface PythonOptions {
  readonly python?: string;
  readonly env?: Readonly<Record<string, string>>;
  readonly verbose?: boolean;
}

/** Python wants fields of a dataset, each name at each offset from the start. Without names it wants the points. */
export interface Question {
  readonly dataset: string;
  readonly names?: readonly string[];
  readonly offsets?: readonly number[];
}

type Answerer = (question: Question) => readonly ArrayBufferView[];

const OUTPUT_KEPT = 16_384;
const GRACE_MS = 1000;

export class PythonProcess {
  readonly #child: ChildProcess;
  readonly #requests: Writable;
  readonly #ended: Promise<void>;
  #queue: Promise<unknown> = Promise.resolve();
  #current: { resolve(frame: Frame): void; reject(error: unknown): void; answer?: Answerer } | undefined;
  #failure: { reason: unknown } | undefined;
  #output = "";

  constructor({ python = process.env.QUBEFLOW_PYTHON || pythonOnPath(), env, verbose }: PythonOptions) {
    const child = spawn(python, [BRIDGE_SCRIPT], {
      stdio: ["pipe", "pipe", "pipe", "pipe", "pipe"],
      env: { ...process.env, PYTHONUNBUFFERED: "1", ...env },
    });
    this.#child = child;
    this.#requests = child.stdio[3] as Writable;
    // A broken pipe means that Python has ended, which is reported with more to say.
    for (const stream of child.stdio) stream?.on("error", () => {});
    for (const stream of [child.stdout, child.stderr]) {
      stream?.setEncoding("utf8").on("data", (text: string) => {
        this.#output = (this.#output + text).slice(-OUTPUT_KEPT);
        if (verbose) process.stderr.write(text);
      });
    }
    onFrames(child.stdio[4] as Readable, (frame) => this.#receive(frame));
    this.#ended = this.#watch(python);
  }

  /** Python's reply, once it has dealt with the requests before. */
  request<Header>(header: object, answer?: Answerer): Promise<Frame<Header>> {
    const send = (): Promise<Frame> =>
      new Promise((resolve, reject) => {
        if (this.#failure) return reject(this.#failure.reason);
        this.#current = { resolve, reject, answer };
        writeFrame(this.#requests, header);
      });
    const reply = this.#queue.then(send);
    this.#queue = reply.then(nothing, nothing);
    return reply as Promise<Frame<Header>>;
  }

  /** Fails the open requests with `reason`, and resolves when the process is gone. */
  async stop(reason: unknown): Promise<void> {
    this.#fail(reason);
    this.#child.stdin?.destroy();
    const force = setTimeout(() => this.#child.kill("SIGKILL"), GRACE_MS);
    await this.#ended;
    clearTimeout(force);
  }

  async #watch(python: string): Promise<void> {
    const child = this.#child;
    const closed = new Promise((resolve) => child.on("close", resolve));
    const error = await new Promise<Error | undefined>((resolve) => {
      child.on("error", resolve).on("exit", () => resolve(undefined));
    });
    // Its last words may still be in the pipes, but a child of its own could hold those open for ever.
    if (!this.#failure) await Promise.race([closed, delay(GRACE_MS, undefined, { ref: false })]);
    this.#fail(error ? pythonNotFound(python, error) : pythonEnded(child.exitCode, child.signalCode, this.#output));
    for (const stream of child.stdio) stream?.destroy();
  }

  #receive(frame: Frame): void {
    const { question } = frame.header as { question?: Question };
    const current = this.#current;
    if (question === undefined) {
      this.#current = undefined;
      current?.resolve(frame);
      return;
    }
    try {
      writeFrame(this.#requests, {}, current?.answer?.(question));
    } catch (error) {
      void this.stop(error);
    }
  }

  #fail(reason: unknown): void {
    this.#failure ??= { reason };
    this.#current?.reject(this.#failure.reason);
    this.#current = undefined;
  }
}

function nothing(): void {}

/** `python3` where the PATH has it, since `python` is absent or old on some systems. */
function pythonOnPath(): string {
  for (const folder of (process.env.PATH ?? "").split(delimiter)) {
    try {
      accessSync(join(folder, "python3"), constants.X_OK);
      return "python3";
    } catch {
      // Not in this folder.
    }
  }
  return "python";
}
