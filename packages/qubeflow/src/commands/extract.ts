/**
 * `qubeflow extract`: answers a feature request from GRIB files.
 * @module
 */
import { dirname, extname, resolve } from "node:path";
import { QubeflowError } from "@qubeflow/errors";
import type { CoverageCollection, ExtractOptions, FeatureRequest } from "@qubeflow/features";
import { Command, Option } from "commander";
import { wholeNumber } from "../arguments.ts";

interface CommandOptions extends ExtractOptions {
  readonly request: string;
  readonly shape?: string;
  readonly format?: string;
  readonly json?: boolean;
  readonly output?: string;
  readonly plot?: string;
}

const EXAMPLE = `
Example:
  qubeflow extract ens.grib --request reading.json --output reading.csv --plot reading.png

with reading.json:
  { "param": "2t", "number": "1/to/50",
    "feature": { "type": "timeseries", "points": [[51.45, -0.97]], "range": { "start": 0, "end": 240 } } }`;

/** A shape that the request names lies beside it. One given as an option takes its place. */
async function readRequest(path: string, shapePath: string | undefined): Promise<FeatureRequest> {
  const { nameOfInput, parseJson, parseYaml, readText } = await import("@qubeflow/files");
  const input = path === "-" ? process.stdin : path;
  const [text, source] = [await readText(input), nameOfInput(input)];
  const isJson = /\.json$/i.test(path) || (/^\s*\{\s*"/.test(text) && !/\.ya?ml$/i.test(path));
  const request = (
    isJson ? parseJson(text, source) : parseYaml(text, source, { scalarsAsText: true })
  ) as FeatureRequest;
  if (typeof request !== "object" || request === null || Array.isArray(request)) {
    const message = `${source} must hold one request as a JSON or YAML object, with MARS keys and a feature.`;
    throw new QubeflowError("INVALID_REQUEST", message, { source });
  }
  if (shapePath !== undefined)
    return { ...request, feature: { ...(request.feature ?? { type: "polygon" }), shape: shapePath } };
  const shape = request.feature?.shape;
  return typeof shape === "string"
    ? { ...request, feature: { ...request.feature, shape: resolve(dirname(path), shape) } }
    : request;
}

async function draw(coverages: CoverageCollection, path: string): Promise<void> {
  const { plot } = await import("@qubeflow/plot");
  // The library's remedy is an option that the command does not have.
  const picture = await plot(coverages).catch((cause: unknown) => {
    if (!(cause instanceof QubeflowError) || !/^(SEVERAL_MATCHES|LIMIT_EXCEEDED)$/.test(cause.code)) throw cause;
    const reason =
      cause.code === "LIMIT_EXCEEDED"
        ? "Cannot plot so many charts in one picture."
        : cause.message.replace(/ Choose .*/, "");
    throw new QubeflowError(cause.code, `${reason} Ask for less, or leave out --plot.`, { cause });
  });
  await picture.save(path);
}

async function extractTo(files: string[], given: CommandOptions): Promise<void> {
  const { request: path, shape, format, json, output, plot, ...settings } = given;
  if (plot !== undefined && !/\.(png|svg)$/i.test(plot))
    throw new QubeflowError("USAGE", "--plot must end in .png or .svg.");
  const [{ checkFeatureRequest, extract }, { writeAtomically }, { openGrib }] = await Promise.all([
    import("@qubeflow/features"),
    import("@qubeflow/files"),
    import("@qubeflow/grib"),
  ]);
  const written = await readRequest(path, shape);
  const byEnding = extname(output ?? "").toLowerCase() === ".csv" ? "csv" : undefined;
  const request = { ...written, format: (json ? "covjson" : format) ?? written.format ?? byEnding };
  const options = { ...settings, allowFiles: true };
  // Before the files are indexed, which may take a while.
  checkFeatureRequest(request, options);
  const file = await openGrib(files);
  const answer = await extract(file, request, options);
  if (plot !== undefined) {
    const coverages =
      typeof answer === "string" ? await extract(file, { ...request, format: "covjson" }, options) : answer;
    await draw(coverages, plot);
  }
  const text = typeof answer === "string" ? answer : `${JSON.stringify(answer)}\n`;
  if (output === undefined) process.stdout.write(text);
  else await writeAtomically(output, text);
}

export function extractCommand(): Command {
  return new Command("extract")
    .description("Cut a time series, profile, trajectory, polygon or box out of GRIB files, as CoverageJSON or CSV.")
    .argument("<files...>", "GRIB files")
    .requiredOption("-r, --request <file>", "MARS keys and a feature, in JSON or YAML; - for standard input")
    .option("--shape <file>", "a GeoJSON file whose polygons are the feature")
    .addOption(new Option("--format <format>", "in place of the request's").choices(["covjson", "csv"]))
    .addOption(new Option("--json", "the same as --format covjson").conflicts("format"))
    .addOption(
      new Option("--dialect <form>", "the form of the CoverageJSON (default ecmwf)").choices(["ecmwf", "standard"]),
    )
    .option("-o, --output <file>", "in place of standard output; a name in .csv makes CSV the default")
    .option("--plot <file>", "also draw the answer, as .png or .svg")
    .option("--max-values <count>", "the most values in the answer (default 5,000,000)", wholeNumber(1))
    .option("--max-coverages <count>", "the most coverages in the answer (default 200,000)", wholeNumber(1))
    .option("--max-labels <count>", "the most labels in the request (default 200,000)", wholeNumber(1))
    .option("--max-vertices <count>", "the most points or vertices in the feature (default 20,000)", wholeNumber(1))
    .option("--max-area <km2>", "the greatest area of the polygons (default 260,000,000)", wholeNumber(1))
    .option("--max-point-tests <count>", "the most tests of points and edges (default 20,000,000)", wholeNumber(1))
    .addHelpText("after", EXAMPLE)
    .action(extractTo);
}
