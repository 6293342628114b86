/**
 * Arrays that a reader fills and that statistics then read in place, several at a time.
 *
 * Adding a field to float64 totals moves far more bytes of totals than of field. So a statistic that is given a lent
 * array only notes it in its backlog and keeps it from being reused. When several are held, all backlogs are worked off
 * together, block by block: each total is then read and written once for all of them. The operations and their order
 * are the same as when values are added one by one, and so is every bit of the result.
 * @module
 */
import type { NumberArray } from "./operands.ts";
import { BLOCK, LARGE, paddedSize, type Room, Workspace } from "./workspace.ts";

/** How many arrays may be held back on one thread, and their bytes. */
const MOST_HELD = 8;
const MOST_HELD_BYTES = 64 * 2 ** 20;

interface Loan {
  readonly room: Room;
  /** The lender until it releases the array, and each backlog that has it. */
  holders: number;
}

/** What the backlogs of one workspace share. */
interface Ledger {
  readonly waiting: Set<Backlog>;
  readonly held: Set<Loan>;
}

const loans = new WeakMap<NumberArray, Loan>();
const ledgers = new WeakMap<Workspace, Ledger>();

function letGo(loan: Loan): void {
  if (--loan.holders > 0) return;
  ledgers.get(loan.room.workspace)?.held.delete(loan);
  loan.room.free();
}

/**
 * An array with anything in it, for a value that its consumers only borrow. Fill it once, and call `release` after its
 * last use. Undefined for lengths at which a plain array does as well.
 */
export function lendArray(length: number): { values: Float32Array; release(): void } | undefined {
  const room = length >= LARGE ? Workspace.room(paddedSize(4 * length)) : undefined;
  if (!room) return undefined;
  const values = new Float32Array(room.workspace.buffer, room.address, length);
  const loan = { room, holders: 1 };
  loans.set(values, loan);
  return {
    values,
    release() {
      if (!loans.delete(values)) return;
      letGo(loan);
      // Every statistic has now seen this array, so their backlogs are equally long.
      const ledger = ledgers.get(room.workspace);
      const full = ledger && (ledger.held.size >= MOST_HELD || ledger.held.size * 4 * length >= MOST_HELD_BYTES);
      if (full) Backlog.workOff([...ledger.waiting]);
    },
  };
}

/**
 * Prepares to add the float32 arrays at these addresses, in their order, and gives the function that adds one block of
 * their points. That is called many times, so it should allocate nothing.
 */
export type AddSeveral = (addresses: readonly number[], countBefore: number) => (start: number, length: number) => void;

/** The lent arrays that one statistic has been given and has not yet added to its totals. */
export class Backlog {
  readonly #workspace: Workspace;
  readonly #length: number;
  readonly #addSeveral: AddSeveral;
  #loans: Loan[] = [];
  #countBefore = 0;

  constructor(workspace: Workspace, length: number, addSeveral: AddSeveral) {
    this.#workspace = workspace;
    this.#length = length;
    this.#addSeveral = addSeveral;
  }

  /** Takes the array if it is lent from this workspace. `count` is the number of values before it. */
  defer(values: NumberArray, count: number): boolean {
    const loan = loans.get(values);
    if (loan?.room.workspace !== this.#workspace) return false;
    if (this.#loans.length >= 2 * MOST_HELD) Backlog.workOff([this]);
    if (this.#loans.length === 0) this.#countBefore = count;
    this.#loans.push(loan);
    loan.holders++;
    const ledger = ledgers.get(this.#workspace) ?? { waiting: new Set(), held: new Set() };
    ledgers.set(this.#workspace, ledger);
    ledger.waiting.add(this);
    ledger.held.add(loan);
    return true;
  }

  /** Brings the totals up to date. A block of an array is fetched from memory once for all the backlogs. */
  static workOff(backlogs: readonly Backlog[]): void {
    const waiting = backlogs.filter((backlog) => backlog.#loans.length > 0);
    const adders = waiting.map((backlog) =>
      backlog.#addSeveral(
        backlog.#loans.map(({ room }) => room.address),
        backlog.#countBefore,
      ),
    );
    const longest = waiting.reduce((most, backlog) => Math.max(most, backlog.#length), 0);
    for (let start = 0; start < longest; start += BLOCK) {
      for (let at = 0; at < waiting.length; at++) {
        const length = Math.min(BLOCK, waiting[at].#length - start);
        if (length > 0) adders[at](start, length);
      }
    }
    for (const backlog of waiting) {
      ledgers.get(backlog.#workspace)?.waiting.delete(backlog);
      for (const loan of backlog.#loans) letGo(loan);
      backlog.#loans = [];
    }
  }
}
