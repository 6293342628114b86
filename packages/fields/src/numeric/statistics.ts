/**
 * Statistics as folds: inputs are added one by one to running totals in float64, so none has to be kept.
 * @module
 */
import type { Fold } from "@qubeflow/engine";
import { describeValue, QubeflowError } from "@qubeflow/errors";
import { isSingle } from "../field.ts";
import type { AddSeveral } from "./lending.ts";
import { assertNumeric, type NumberArray, type Numeric, notForSpectralFields, valuesOf } from "./operands.ts";
import { StatisticState, type Totals } from "./state.ts";
import { joinSummaries, newResultArray, resultOf, type Summary, summaryOf } from "./summary.ts";
import type { Workspace } from "./workspace.ts";

export type StatisticName = "sum" | "mean" | "std" | "variance" | "min" | "max" | "prod" | "probability";

export interface StatisticOptions {
  /** The dimension that is reduced. A Field loses this key, and records it in `statistics`. */
  readonly dim?: string;
  /** Leave NaN out, so that a point is missing only if it is missing from every input. Default false. */
  readonly skipMissing?: boolean;
  /** For `std` and `variance`: the divisor is the count less this. Default 0. */
  readonly ddof?: number;
  /** For `probability`: the fraction of values strictly above this, strictly below `below`, or between both. */
  readonly above?: number;
  readonly below?: number;
}

/** The operations of the kernel `combine`, and the value from which each starts. */
const SUM = { code: 0, initial: 0 };
const COMBINATIONS: Record<StatisticName, { code: number; initial: number }> = {
  sum: SUM,
  mean: SUM,
  std: SUM,
  variance: SUM,
  probability: SUM,
  prod: { code: 1, initial: 1 },
  min: { code: 2, initial: Number.POSITIVE_INFINITY },
  max: { code: 3, initial: Number.NEGATIVE_INFINITY },
};

function invalid(message: string): QubeflowError {
  return new QubeflowError("INVALID_ARGUMENT", message);
}

export function checkSkipMissing(skipMissing: unknown): void {
  if (typeof skipMissing !== "boolean") {
    throw invalid(`skipMissing must be true or false, not ${describeValue(skipMissing)}.`);
  }
}

function checkOptions(name: StatisticName, { skipMissing = false, ddof, above, below }: StatisticOptions): void {
  if (!Object.hasOwn(COMBINATIONS, name)) {
    throw invalid(`Unknown statistic ${describeValue(name)}: use ${Object.keys(COMBINATIONS).join(", ")}.`);
  }
  checkSkipMissing(skipMissing);
  if (ddof !== undefined && name !== "std" && name !== "variance") throw invalid(`ddof does not apply to ${name}.`);
  if (ddof !== undefined && !(Number.isFinite(ddof) && ddof >= 0)) {
    throw invalid(`ddof must be a number from 0 up, not ${describeValue(ddof)}.`);
  }
  const bounds = [above, below].filter((bound) => bound !== undefined);
  if (name !== "probability") {
    if (bounds.length > 0) throw invalid(`above and below do not apply to ${name}.`);
  } else if (bounds.length === 0 || !bounds.every(Number.isFinite)) {
    throw invalid("probability needs a finite number as above or below, or as both: { above: 273.15 }.");
  } else if (bounds.length === 2 && bounds[0] >= bounds[1]) {
    throw invalid(`No value is both above ${above} and below ${below}.`);
  }
}

/**
 * The fold for a statistic of numbers, of typed arrays or of Fields. It checks the options at once.
 * Arrays give float32 only if all inputs are float32. The result depends only on the order of adds and merges.
 */
export function statisticFold(
  name: StatisticName,
  options: StatisticOptions = {},
): Fold<Numeric, StatisticState, Numeric> {
  checkOptions(name, options);
  const { dim, skipMissing = false, ddof = 0, above, below } = options;
  const action = `take the ${name}${dim === undefined ? "" : ` over ${dim}`}`;
  const { code, initial } = COMBINATIONS[name];
  const moments = name === "std" || name === "variance";
  const onlySums = (name === "sum" || name === "mean") && !skipMissing;
  const takesSeveral = onlySums || (moments && !skipMissing);
  const oneNumber = new Float64Array(1);

  function begin(state: StatisticState, { length = 1, fields }: Summary): Totals {
    if (fields?.grid.kind === "sh" && name !== "sum" && name !== "mean") throw notForSpectralFields(action);
    const [main, ...others] = state.allocate(1 + Number(moments) + Number(skipMissing), length);
    const totals = { main, squares: moments ? others[0] : undefined, present: skipMissing ? others.at(-1) : undefined };
    state.addLentArraysWith(length, (workspace) => (takesSeveral ? addTogether : addInTurn)(workspace, totals));
    return totals;
  }

  function clear({ main, squares, present }: Totals): void {
    main.fill(initial);
    squares?.fill(0);
    present?.fill(0);
  }

  /** `count` is the number of values before these. */
  function addOne(workspace: Workspace, totals: Totals, values: NumberArray, count: number): void {
    const { main, squares, present } = totals;
    const single = isSingle(values);
    if (count === 0) clear(totals);
    if (onlySums && values.length === 1) main[0] += values[0];
    else if (moments) workspace.run("addMoments", [main, squares, present], [values], single, count + 1);
    else if (name !== "probability") workspace.run("combine", [main, present], [values], single, code);
    else {
      // A float32 value stored as 0.1 is not above 0.1, though in float64 it is 0.10000000149.
      const bounds = [above, below].map((bound = Number.NaN) => (single ? Math.fround(bound) : bound));
      workspace.run("countBetween", [main, present], [values], single, ...bounds);
    }
  }

  function addInTurn(workspace: Workspace, all: Totals): AddSeveral {
    return (addresses, count) => (start, length) => {
      const block = (totals?: Float64Array): Float64Array | undefined => totals?.subarray(start, start + length);
      const totals = {
        main: block(all.main) as Float64Array,
        squares: block(all.squares),
        present: block(all.present),
      };
      for (const [at, address] of addresses.entries()) {
        addOne(workspace, totals, new Float32Array(workspace.buffer, address + 4 * start, length), count + at);
      }
    };
  }

  function addTogether(workspace: Workspace, { main, squares }: Totals): AddSeveral {
    const { addSeveralMoments, sumSeveral } = workspace.kernels;
    return (addresses, count) => (start, length) => {
      if (count === 0) {
        main.fill(0, start, start + length);
        squares?.fill(0, start, start + length);
      }
      const list = workspace.list(addresses);
      const totals = main.byteOffset + 8 * start;
      if (!squares) sumSeveral(length, totals, list, addresses.length, start);
      else addSeveralMoments(length, totals, squares.byteOffset + 8 * start, list, addresses.length, start, count);
    };
  }

  return {
    start: () => new StatisticState(),

    add(state, value) {
      assertNumeric(value, action);
      const { inputs } = state;
      const summary = inputs ? joinSummaries(action, inputs.summary, summaryOf(value)) : summaryOf(value);
      const totals = inputs?.totals ?? begin(state, summary);
      const values = typeof value === "number" ? oneNumber.fill(value) : valuesOf(value);
      const before = summary.count - 1;
      if (!state.defer(values, before)) addOne(state.settle(), totals, values, before);
      state.inputs = { summary, totals };
      return state;
    },

    merge(left, right) {
      if (!left.inputs || !right.inputs) return left.inputs ? left : right;
      const summary = joinSummaries(action, left.inputs.summary, right.inputs.summary);
      const workspace = left.settle();
      right.settle();
      const { main, squares, present } = left.inputs.totals;
      const other = right.inputs.totals;
      if (moments) {
        const counts = [left.inputs.summary.count, right.inputs.summary.count];
        workspace.run("mergeMoments", [main, squares, present], [other.main, other.squares, other.present], ...counts);
      } else {
        workspace.run("combine", [main, undefined], [other.main], false, code);
        if (present) workspace.run("combine", [present, undefined], [other.present], false, SUM.code);
      }
      left.inputs.summary = summary;
      right.release();
      return left;
    },

    finish(state) {
      if (!state.inputs) throw invalid(`Cannot ${action}: there are no values.`);
      const { summary, totals } = state.inputs;
      const values = newResultArray(summary);
      const divide = moments || name === "mean" || name === "probability";
      const read = [totals.squares ?? totals.main, totals.present];
      const workspace = state.settle();
      workspace.run("conclude", [values], read, summary.single, summary.count, ddof, divide, name === "std");
      state.release();
      const bounds = { ...(above !== undefined && { above }), ...(below !== undefined && { below }) };
      return resultOf(summary, values, { name, ...bounds }, dim);
    },
  };
}
