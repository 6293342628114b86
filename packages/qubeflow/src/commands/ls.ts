/**
 * `qubeflow ls`: what GRIB files hold, as a tree, a table or JSON. Only their headers are read.
 * @module
 */
import { count, QubeflowError } from "@qubeflow/errors";
import type { Grid } from "@qubeflow/fields";
import type { GribEntry, GribFile, OpenGribOptions } from "@qubeflow/grib";
import { Command, Option } from "commander";
import { byteCount, selection, wholeNumber } from "../arguments.ts";
import { jsonArrayLines, printLines } from "../print-lines.ts";

interface LsOptions extends OpenGribOptions {
  readonly table?: boolean;
  readonly json?: boolean;
  readonly select?: Record<string, string[]>;
}

const MOST_WARNINGS = 10;

/** A field on a grid that cannot be read is listed all the same, with a warning. */
function gridOrProblem(entry: GribEntry): Grid | QubeflowError {
  try {
    return entry.grid;
  } catch (error) {
    if (error instanceof QubeflowError) return error;
    throw error;
  }
}

function gridOf(entry: GribEntry): { name: string; type: string; points: number } | undefined {
  const grid = gridOrProblem(entry);
  return grid instanceof QubeflowError ? undefined : { name: grid.name, type: grid.gridType, points: grid.size };
}

function jsonOf(entry: GribEntry): string {
  const { keys, name, units, paramId, typeOfLevel, stepType, validTime, origin, edition } = entry;
  const { packing, bitsPerValue, path, offset, length } = entry;
  const meaning = { keys, name, units, paramId, typeOfLevel, stepType, validTime, origin };
  return JSON.stringify({ ...meaning, edition, grid: gridOf(entry), packing, bitsPerValue, path, offset, length });
}

/** What all fields share stands once, above the table. */
function* tableLines({ entries, qube }: GribFile): Generator<string> {
  const column = (title: string, cellOf: (entry: GribEntry) => unknown): string[] => [
    title,
    ...entries.map((entry) => String(cellOf(entry) ?? "-")),
  ];
  const columns = [
    ...qube.keys.map((key) => column(key, ({ keys }) => keys[key])),
    column("units", ({ units }) => units),
    ...(qube.keys.includes("grid") ? [] : [column("grid", (entry) => gridOf(entry)?.name ?? "unknown")]),
    column("packing", ({ packing }) => packing.replace(/^grid_/, "")),
    column("bits", ({ bitsPerValue }) => bitsPerValue),
    column("offset", ({ offset }) => offset),
    column("file", ({ path }) => path),
  ];
  const isShared = ([title, first, ...others]: string[]): boolean =>
    title !== "param" && title !== "offset" && others.every((cell) => cell === first);
  const shared = columns.filter(isShared).filter(([title, cell]) => title !== "file" && cell !== "-");
  if (shared.length > 0) yield shared.map(([title, cell]) => `${title}=${cell}`).join(", ");
  const varying = columns.filter((cells) => !isShared(cells));
  const widths = varying.map((cells) => cells.reduce((widest, cell) => Math.max(widest, cell.length), 0));
  for (let row = 0; row <= entries.length; row++) {
    yield varying
      .map((cells, index) => cells[row].padEnd(widths[index]))
      .join("  ")
      .trimEnd();
  }
}

function warn(warnings: readonly string[]): void {
  for (const warning of warnings.slice(0, MOST_WARNINGS)) process.stderr.write(`warning: ${warning}\n`);
  if (warnings.length > MOST_WARNINGS)
    process.stderr.write(`warning: and ${warnings.length - MOST_WARNINGS} more alike\n`);
}

async function list(files: string[], { table, json, select, ...options }: LsOptions): Promise<void> {
  const [{ openGrib }, { describeKeys }] = await Promise.all([import("@qubeflow/grib"), import("@qubeflow/fields")]);
  const whole = await openGrib(files, options);
  const file = select ? whole.select(select) : whole;
  warn(whole.skipped.map(({ message }) => `left out: ${message}`));
  if (file.entries.length === 0) {
    const reason = select ? `No field matches ${describeKeys(select)}. There are:\n${whole.qube}` : "No field is left.";
    throw new QubeflowError("NO_MATCH", reason);
  }
  warn(
    file.duplicates.map((copies) => {
      const places = copies.slice(0, 3).map(({ path, offset }) => `${path}, byte ${offset}`);
      const { copy, ...keys } = copies[0].keys;
      return `${count(copies.length, "copy", "copies")} of ${describeKeys(keys)} (${places.join("; ")})`;
    }),
  );
  warn(file.entries.map(gridOrProblem).flatMap((grid) => (grid instanceof QubeflowError ? grid.message : [])));
  const total = count(file.entries.length, "field");
  if (json) await printLines(jsonArrayLines(file.entries, jsonOf));
  else await printLines(table ? [...tableLines(file), total] : [String(file.qube), total]);
}

export function lsCommand(): Command {
  return new Command("ls")
    .description("List the fields of GRIB files, as a tree unless --table or --json is given.")
    .argument("<files...>", "GRIB files of editions 1 and 2")
    .addOption(new Option("-l, --table", "a line for each field, in the order of the files").conflicts("json"))
    .option("--json", "an array with an object for each field")
    .option("--select <keys>", "only the fields that match, as in param=2t/msl,step=6", selection)
    .option("--skip-damaged", "list the good messages of a damaged file, and warn of the others")
    .option("--max-fields <count>", "the most fields in all files (default 2,000,000)", wholeNumber(1))
    .option("--max-points <count>", "the most points of a grid (default 268,435,456)", wholeNumber(1))
    .option("--max-message-bytes <size>", "the largest message, such as 2GB (default 1GB)", byteCount)
    .option("--max-gap-bytes <size>", "the most other bytes before a message (default 16MB)", byteCount)
    .addHelpText("after", "\nExample:\n  qubeflow ls ens.grib --table --select param=2t,step=6/12")
    .action(list);
}
