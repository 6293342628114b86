/**
 * Lets an opened file cross threads as its index, so that each thread reads the fields that it picks.
 * @module
 */
import { defineCodec } from "@qubeflow/engine";
import { QubeflowError } from "@qubeflow/errors";
import { entryAt, locatorOf } from "./entry.ts";
import { GribFile } from "./file.ts";
import { type LocatorTable, locatorsIn, tableOf } from "./locator-table.ts";

interface PlainFile {
  readonly table: LocatorTable;
  readonly skipped: readonly Pick<QubeflowError, "code" | "message" | "details">[];
}

defineCodec(import.meta.url, "GribFile", GribFile, {
  encode: ({ entries, skipped }: GribFile): PlainFile => ({
    table: tableOf(entries.map(locatorOf)),
    skipped: skipped.map(({ code, message, details }) => ({ code, message, details })),
  }),
  decode: ({ table, skipped }: PlainFile): GribFile =>
    new GribFile(
      locatorsIn(table).map(entryAt),
      skipped.map(({ code, message, details }) => new QubeflowError(code, message, details)),
    ),
});
