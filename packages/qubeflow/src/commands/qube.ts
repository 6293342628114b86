/**
 * `qubeflow qube`: reads catalogues, listings, requests and GRIB files as Qubes, combines them and writes the result.
 * @module
 */
import { Command, Option } from "commander";
import { byteCount, selection, wholeNumber } from "../arguments.ts";

export interface QubeOptions {
  readonly from?: string;
  readonly to?: string;
  readonly input_format?: "fdb" | "mars";
  readonly output_format?: "text" | "html";
  readonly intersection?: boolean;
  readonly difference?: boolean;
  readonly symmetricDifference?: boolean;
  readonly onConflict?: "left" | "right";
  readonly keys?: "field" | "mars";
  readonly select?: Record<string, string[]>;
  readonly request?: string;
  readonly missing?: string;
  readonly remove?: string[];
  readonly order?: string[];
  readonly schema?: string;
  readonly metadata: boolean;
  readonly count?: boolean;
  readonly axes?: boolean;
  readonly depth?: number;
  readonly json?: boolean;
  readonly output?: string;
  readonly strict?: boolean;
  /** The limits go to the library under their own names. */
  readonly maxBytes?: number;
  readonly maxKeys?: number;
  readonly maxItems?: number;
  readonly maxDepth?: number;
  readonly maxLines?: number;
  readonly maxLineLength?: number;
  readonly maxBadLines?: number;
  readonly maxRangeDays?: number;
  readonly maxFields?: number;
  readonly maxLabels?: number;
  readonly maxDatacubes?: number;
  readonly maxCharacters?: number;
}

const OPERATIONS = ["union", "intersection", "difference", "symmetricDifference"];

const LIMITS: Readonly<Record<string, string>> = {
  keys: "distinct keys",
  items: "labels and branches handled in reading or writing a tree",
  depth: "levels of nesting in JSON or YAML",
  lines: "lines in a listing",
  "line-length": "characters in a line of a listing",
  "bad-lines": "lines of a listing that are no entry",
  labels: "labels in MARS requests",
  "range-days": "days in a range of CDS constraints",
  datacubes: "requests or constraints to write",
  fields: "fields in a GRIB file",
  characters: "characters in a printed tree",
};

const HELP = `
Formats:
  ours        text, json, protobuf; html (written only)
  qubed 0.3   tree, cbor, dict, text-0.3, protobuf-0.3
  qubed 0.4   arena, arena-bare, dict, text-0.4, tree-0.4
  others      datacubes, request, cds-constraints
  read only   fdb-porcelain, fdb-compact, fdb-json, mars-list, index, grib

Examples:
  fdb list --porcelain class=od | qubeflow qube
  qubeflow qube climate-dt.json --select param=167,levtype=sfc --count
  qubeflow qube climate-dt.json --output catalogue.html
  qubeflow qube fdb.list --missing wanted.req --to request`;

function keyList(text: string, earlier: string[] = []): string[] {
  return [...earlier, ...text.split(",").map((key) => key.trim())];
}

function operation(flag: string, description: string): Option {
  const option = new Option(flag, description);
  return option.conflicts(OPERATIONS.filter((name) => name !== option.attributeName()));
}

export function qubeCommand(): Command {
  const command = new Command("qube")
    .description("Show, combine and convert catalogues, listings, MARS requests and GRIB files, as Qubes.")
    .argument("[files...]", "the inputs, perhaps gzipped; none or - is standard input")
    .optionsGroup("Reading:")
    .option("--from <format>", "the format of the inputs (default: recognised by content)")
    .addOption(
      new Option("--input_format <tool>", "accepted for qubed's sake; the content decides")
        .choices(["fdb", "mars"])
        .conflicts("from"),
    )
    .addOption(
      new Option(
        "--keys <vocabulary>",
        "respell as in GRIB fields or as in MARS (default: field if only some inputs are GRIB)",
      ).choices(["field", "mars"]),
    )
    .option("--strict", "fail at a line that is no entry, instead of warning")
    .optionsGroup("Combining:")
    .addOption(operation("--union", "what any input has (the default)"))
    .addOption(operation("--intersection", "what every input has"))
    .addOption(operation("--difference", "what the first input has and the others lack"))
    .addOption(operation("--symmetric-difference", "what only one of two inputs has"))
    .addOption(
      new Option("--on-conflict <side>", "whose metadata a union keeps where inputs disagree").choices([
        "left",
        "right",
      ]),
    )
    .optionsGroup("Changing:")
    .option("--select <keys>", "only what matches, as in param=2t/msl,step=0/to/48/by/6", selection)
    .option("--request <file>", "only what the MARS requests in a file name")
    .addOption(
      new Option("--missing <file>", "what the MARS requests in a file name and the inputs lack").conflicts("request"),
    )
    .option("--remove <keys>", "take these keys out of every identifier", keyList)
    .addOption(new Option("--order <keys>", "put these keys first").argParser(keyList).conflicts("schema"))
    .option("--schema <file>", "order the keys as an FDB schema does")
    .option("--no-metadata", "drop the metadata")
    .optionsGroup("Writing:")
    .addOption(
      new Option(
        "--to <format>",
        "the format to write (default: by the name of --output, or a tree to look at)",
      ).conflicts("json"),
    )
    .addOption(new Option("--output_format <format>", "as --to").choices(["text", "html"]).conflicts(["to", "json"]))
    .addOption(
      new Option("--count", "only the number of identifiers").conflicts(["to", "output_format", "axes", "depth"]),
    )
    .addOption(new Option("--axes", "only the labels of each key").conflicts(["to", "output_format", "depth"]))
    .option("--depth <levels>", "how many levels of forks to show, in text or html", wholeNumber(0))
    .option("--json", "as --to json; with --axes, an object of lists")
    .option("-o, --output <file>", "write to this file")
    .optionsGroup("Limits:")
    .option("--max-bytes <size>", "the largest file that is read whole, such as 500MB", byteCount);
  for (const [name, what] of Object.entries(LIMITS))
    command.option(`--max-${name} <count>`, `the most ${what}`, wholeNumber(0));
  return command.addHelpText("after", HELP).action(async (files: string[], options: QubeOptions) => {
    const [{ combinedQube }, { changed }, { writerFor }] = await Promise.all([
      import("./qube/read.ts"),
      import("./qube/change.ts"),
      import("./qube/write.ts"),
    ]);
    const write = writerFor(files, options);
    await write(await changed(await combinedQube(files, options), options));
  });
}
