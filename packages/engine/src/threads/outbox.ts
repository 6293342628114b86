import type { MessagePort } from "node:worker_threads";
import { Packer } from "../tasks/packing.ts";
import type { Report } from "./messages.ts";

const BYTES_PER_REPORT = 2 ** 20;
const VALUES_PER_REPORT = 4096;
const REPORTS_UNDER_WAY = 2;
const PROGRESS_EVERY_MS = 100;

/** Sends a worker's values to the calling thread: small ones in batches, and no faster than they are taken. */
export class Outbox {
  readonly #port: MessagePort;
  #packer = new Packer({ snapshot: true, takesGifts: true });
  #nodes: number[] = [];
  #values: unknown[] = [];
  #spans: number[] = [];
  #underWay = 0;
  #sentAt = 0;
  #isFlushDue = false;
  /** The scheduler's counts of finished nodes. Each report takes them and sets them to zero. */
  done: Int32Array = new Int32Array(0);

  constructor(port: MessagePort) {
    this.#port = port;
  }

  get isFull(): boolean {
    return this.#underWay >= REPORTS_UNDER_WAY;
  }

  add(node: number, value: unknown): void {
    this.#values.push(this.#packer.add(value));
    this.#nodes.push(node);
    if (this.#packer.bytes >= BYTES_PER_REPORT || this.#nodes.length >= VALUES_PER_REPORT) this.send(false);
  }

  addSpan(node: number, start: number, end: number): void {
    this.#spans.push(node, start, end);
  }

  /** The calling thread has taken a report. */
  acknowledge(): void {
    this.#underWay--;
  }

  /** Sends what there is once the thread has a moment, so that tasks that finish together share a report. */
  flushSoon(): void {
    if (this.#isFlushDue) return;
    this.#isFlushDue = true;
    setImmediate(() => {
      this.#isFlushDue = false;
      const progressIsDue =
        performance.now() - this.#sentAt > PROGRESS_EVERY_MS && this.done.some((nodes) => nodes > 0);
      if (this.#nodes.length > 0 || progressIsDue) this.send(false);
    });
  }

  send(isLast: boolean): void {
    const done = [...this.done.entries()].filter(([, nodes]) => nodes > 0);
    const values = { data: this.#values, codecs: this.#packer.codecs };
    const report: Report = { type: "report", nodes: this.#nodes, values, done, spans: this.#spans.splice(0), isLast };
    this.#port.postMessage(report, this.#packer.buffers);
    this.done.fill(0);
    this.#packer = new Packer({ snapshot: true, takesGifts: true });
    this.#nodes = [];
    this.#values = [];
    this.#sentAt = performance.now();
    if (!isLast) this.#underWay++;
  }
}
