import { giveAway } from "@qubeflow/engine";
import { type AddSeveral, Backlog } from "./lending.ts";
import type { NumberArray } from "./operands.ts";
import type { Summary } from "./summary.ts";
import { LARGE, paddedSize, type Room, Workspace } from "./workspace.ts";

/** Totals by point: the sum (or product, extreme, mean), the squared deviations, and how many values were present. */
export interface Totals {
  readonly main: Float64Array;
  readonly squares?: Float64Array | undefined;
  readonly present?: Float64Array | undefined;
}

/** Frees an array now: sent to a closed port, it is detached and dropped. The collector would come too late. */
function discard(array: Float64Array | undefined): void {
  if (!array || array.length < LARGE || array.byteLength !== array.buffer.byteLength) return;
  const { port1 } = new MessageChannel();
  port1.close();
  port1.postMessage(undefined, [array.buffer as ArrayBuffer]);
}

/** A statistic under way, and the memory that its totals are in. `merge` and `finish` use their states up. */
export class StatisticState {
  /** The totals may lag behind the summary until `settle`. */
  inputs: { summary: Summary; totals: Totals } | undefined;
  #room: Room | undefined;
  #backlog: Backlog | undefined;

  /** Arrays for the totals, with anything in them. */
  allocate(amount: number, length: number): Float64Array[] {
    const bytes = paddedSize(8 * length);
    const room = length >= LARGE ? Workspace.room(amount * bytes) : undefined;
    this.#room = room;
    const arrays: Float64Array[] = [];
    for (let at = 0; at < amount; at++) {
      arrays.push(
        room ? new Float64Array(room.workspace.buffer, room.address + at * bytes, length) : new Float64Array(length),
      );
    }
    return arrays;
  }

  addLentArraysWith(length: number, addIn: (workspace: Workspace) => AddSeveral): void {
    const workspace = this.#room?.workspace;
    this.#backlog = workspace && new Backlog(workspace, length, addIn(workspace));
  }

  /** Whether the values can wait, to be added with others. `count` is the number of values before them. */
  defer(values: NumberArray, count: number): boolean {
    return this.#backlog?.defer(values, count) ?? false;
  }

  /** Brings the totals up to date, and gives the workspace to run kernels on them in. */
  settle(): Workspace {
    if (this.#backlog) Backlog.workOff([this.#backlog]);
    return this.#room?.workspace ?? Workspace.common();
  }

  /** Moves the totals to plain arrays. A state that is sent away is never merged here, which would free its room. */
  moveOut(): void {
    const { inputs } = this;
    if (!inputs || !this.#room) return;
    this.settle();
    const { main, squares, present } = inputs.totals;
    const moved = (array: Float64Array): Float64Array => giveAway(array.slice());
    const totals = { main: moved(main), squares: squares && moved(squares), present: present && moved(present) };
    this.release();
    this.inputs = { summary: inputs.summary, totals };
  }

  /** Gives up the inputs, and lets later states have their memory. */
  release(): void {
    if (this.#room) this.#room.free();
    else for (const array of Object.values(this.inputs?.totals ?? {})) discard(array);
    this.#room = undefined;
    this.#backlog = undefined;
    this.inputs = undefined;
  }
}
