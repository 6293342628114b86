/**
 * Writes CSV (RFC 4180) with one line for each value.
 * @module
 */
import type { Label } from "@qubeflow/qubed-ts";
import { varyingKeys } from "../select/left-out.ts";
import { type Coverage, pointOf } from "./coverages.ts";
import type { Quantity } from "./covjson.ts";

/** These get a column wherever the data has them. Other keys get one where they change. */
const USUAL_KEYS = ["date", "time", "step", "number", "levtype", "level"];

export function toCsv(coverages: readonly Coverage[], quantities: ReadonlyMap<string, Quantity>): string {
  const slices = [...new Set(coverages.flatMap((coverage) => coverage.slices))];
  const columns = [
    ...varyingKeys(slices).filter((key) => !USUAL_KEYS.includes(key)),
    ...USUAL_KEYS.filter((key) => slices.some(({ keys }) => key in keys)),
  ];
  const leads = new Map(
    slices.map((slice) => [slice, [...columns.map((key) => slice.keys[key]), slice.time].map(cell).join()]),
  );
  const params = [...quantities].map(([param, { units }]) => ({ param, name: cell(param), units: cell(units) }));
  const lines = [[...columns, "valid_time", "latitude", "longitude", "param", "value", "units"].map(cell).join()];
  for (const { positions } of coverages) {
    for (const position of positions) {
      const { latitude, longitude } = pointOf(position);
      for (const { param, name, units } of params) {
        const value = cell(position.slice.values.get(param)?.[position.at]);
        lines.push([leads.get(position.slice), latitude, longitude, name, value, units].join());
      }
    }
  }
  return `${lines.join("\r\n")}\r\n`;
}

/**
 * A spreadsheet runs text that starts with =, +, - or @ as a formula, so such text gets an apostrophe. That also holds
 * after a semicolon, a tab or a line end, where a spreadsheet that expects another separator starts a new cell.
 */
function cell(label: Label | undefined): string {
  if (typeof label !== "string") return Number.isFinite(label) ? String(label) : "";
  const safe = label.replace(/(?<=^|[;\t\r\n])(?=[ "\u00a0]*[-=+@＝＋－＠])|^(?=[\t\r])/g, "'");
  return /[",;\t\r\n]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}
