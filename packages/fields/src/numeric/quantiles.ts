import { describeValue, QubeflowError } from "@qubeflow/errors";
import { assertNumeric, type Numeric, notForSpectralFields, valuesOf } from "./operands.ts";
import { checkSkipMissing, type StatisticOptions } from "./statistics.ts";
import { joinSummaries, newResultArray, resultOf, summaryOf } from "./summary.ts";
import { paddedSize, Workspace } from "./workspace.ts";

/** Points are sorted in tables of about this many values, which fit the second-level cache. */
const TABLE_VALUES = 16_384;

/** Throws unless these are one or more numbers from 0 to 1. */
export function checkProbabilities(probabilities: readonly number[]): void {
  const listed = Array.isArray(probabilities) && probabilities.length > 0;
  const stray = listed ? probabilities.findIndex((p) => !(typeof p === "number" && p >= 0 && p <= 1)) : -1;
  if (listed && stray === -1) return;
  const found = listed
    ? describeValue(probabilities[stray])
    : describeValue(probabilities).replace(/array$/, "empty array");
  const message = `quantiles takes a list of numbers from 0 to 1, such as [0.1, 0.9], but got ${found}.`;
  throw new QubeflowError("INVALID_ARGUMENT", message);
}

/** The quantile of the first `count` values of a sorted column. */
function interpolate(table: Float64Array, column: number, width: number, count: number, probability: number): number {
  const position = probability * (count - 1);
  const rank = Math.floor(position);
  const low = table[rank * width + column];
  if (position === rank) return low;
  const high = table[(rank + 1) * width + column];
  return Number.isFinite(high - low) ? low + (high - low) * (position - rank) : low + high;
}

/** One result for each probability, point by point, interpolating linearly between ranks as NumPy does by default. */
export function quantilesOf(
  values: readonly Numeric[],
  probabilities: readonly number[],
  { dim, skipMissing = false }: Pick<StatisticOptions, "dim" | "skipMissing"> = {},
): Numeric[] {
  checkProbabilities(probabilities);
  checkSkipMissing(skipMissing);
  const action = `take quantiles${dim === undefined ? "" : ` over ${dim}`}`;
  if (values.length === 0) throw new QubeflowError("INVALID_ARGUMENT", `Cannot ${action}: there are no values.`);
  for (const value of values) assertNumeric(value, action);
  const summary = values.map(summaryOf).reduce((left, right) => joinSummaries(action, left, right));
  if (summary.fields?.grid.kind === "sh") throw notForSpectralFields(action);

  const rows = values.map((value) => (typeof value === "number" ? Float64Array.of(value) : valuesOf(value)));
  const results = probabilities.map(() => newResultArray(summary));
  const points = summary.length ?? 1;
  const width = 2 * Math.ceil(Math.min(Math.max(points, 1), Math.max(64, TABLE_VALUES / rows.length)) / 2);
  const room = Workspace.room(paddedSize(8 * (rows.length + 1) * width));
  if (!room)
    throw new QubeflowError("INVALID_ARGUMENT", `Cannot ${action}: there is no memory to sort ${rows.length} values.`);
  const { workspace, address } = room;
  const present = new Float64Array(workspace.buffer, address, width);
  const table = new Float64Array(workspace.buffer, address + 8 * width, rows.length * width);
  const needed = skipMissing ? 1 : rows.length;
  for (let start = 0; start < points; start += width) {
    const columns = Math.min(width, points - start);
    for (let row = 0; row < rows.length; row++) table.set(rows[row].subarray(start, start + columns), row * width);
    workspace.kernels.sortColumns(table.byteOffset, rows.length, width, present.byteOffset);
    for (const [index, result] of results.entries()) {
      for (let column = 0; column < columns; column++) {
        const count = present[column];
        result[start + column] =
          count < needed ? Number.NaN : interpolate(table, column, width, count, probabilities[index]);
      }
    }
  }
  room.free();
  return results.map((result, index) =>
    resultOf(summary, result, { name: "quantile", quantile: probabilities[index] }, dim),
  );
}
