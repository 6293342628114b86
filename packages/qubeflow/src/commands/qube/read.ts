/**
 * Reads the inputs of `qubeflow qube` and combines them.
 * @module
 */
import { count, preview, QubeflowError } from "@qubeflow/errors";
import { peek, readBytes, readChunks } from "@qubeflow/files";
import { type ReadableFormat, readableFormats, readQube, toFieldKeys, toMarsKeys } from "@qubeflow/mars";
import type { Qube } from "@qubeflow/qubed-ts";
import type { QubeOptions } from "../qube.ts";
import { checkFormat, usageError, warn } from "./messages.ts";

interface Operand {
  readonly source: string;
  readonly qube: Qube;
  readonly isGrib: boolean;
}

const STANDARD_INPUT = "-";
const MOST_WARNINGS = 10;

async function readOperand(file: string, options: QubeOptions): Promise<Operand> {
  const {
    maxBytes,
    maxKeys,
    maxItems,
    maxDepth,
    maxLines,
    maxLineLength,
    maxBadLines,
    maxLabels,
    maxRangeDays,
    maxFields,
  } = options;
  const source = file === STANDARD_INPUT ? "standard input" : file;
  const stream = file === STANDARD_INPUT ? await peek(readChunks(process.stdin), 4) : undefined;
  const readGrib = async (): Promise<Operand> => {
    const { openGrib } = await import("@qubeflow/grib");
    const { qube } = await openGrib(stream ? await readBytes(stream.chunks, { maxBytes, source }) : file, {
      maxFields,
    });
    return { source, qube, isGrib: true };
  };
  // A stream cannot be read twice, so its start must decide.
  const format =
    options.from ?? (stream && Buffer.from(stream.head.subarray(0, 4)).toString() === "GRIB" ? "grib" : undefined);
  if (format === "grib") return readGrib();

  let warnings = 0;
  const onWarning = ({ message }: QubeflowError): void => {
    if (++warnings <= MOST_WARNINGS) warn(message);
  };
  try {
    const readOptions = {
      ...{ maxBytes, maxKeys, maxItems, maxDepth, maxLines, maxLineLength, maxBadLines, maxLabels, maxRangeDays },
      format: format as ReadableFormat | undefined,
      source,
      strict: options.strict,
      onWarning,
    };
    return { source, qube: await readQube(stream?.chunks ?? file, readOptions), isGrib: false };
  } catch (error) {
    if (!(error instanceof QubeflowError && error.details.format === "grib")) throw error;
    if (stream) throw usageError("standard input is GRIB after a header. Add --from grib.");
    return await readGrib();
  } finally {
    if (warnings > MOST_WARNINGS) warn(`${source}: and ${count(warnings - MOST_WARNINGS, "more warning")}.`);
  }
}

/** Identifiers are compared whole, so one further key is enough to make two inputs strangers. */
function warnOfOtherKeys(left: Qube, qube: Qube, source: string): void {
  const unshared = [...left.keys, ...qube.keys].filter((key) => left.keys.includes(key) !== qube.keys.includes(key));
  if (unshared.length === 0 || left.size === 0 || qube.size === 0 || left.intersection(qube).size > 0) return;
  warn(
    `${source} shares no identifier with the inputs before it, and only one side has ${preview(unshared, "key")}. To hold a request against data, use --missing or --request.`,
  );
}

function combine(left: Qube, { source, qube }: Operand, options: QubeOptions): Qube {
  if (options.intersection || options.difference || options.symmetricDifference) warnOfOtherKeys(left, qube, source);
  if (options.intersection) return left.intersection(qube);
  if (options.difference) return left.difference(qube);
  if (options.symmetricDifference) return left.symmetricDifference(qube);
  try {
    return left.union(qube, { onConflict: options.onConflict });
  } catch (cause) {
    if (!(cause instanceof QubeflowError && cause.code === "METADATA_CONFLICT")) throw cause;
    const problem = cause.message.replace(/ Say which wins.*/, "");
    const message = `${source} disagrees with an earlier input. ${problem} Add --on-conflict left or right, or --no-metadata.`;
    throw new QubeflowError(cause.code, message, { ...cause.details, source, cause });
  }
}

function checkUsage(inputs: readonly string[], options: QubeOptions): void {
  if (options.from !== undefined) checkFormat("--from", options.from, [...readableFormats, "grib"]);
  if (inputs.filter((file) => file === STANDARD_INPUT).length > 1)
    throw usageError("Standard input (-) can be read only once.");
  if (options.symmetricDifference && inputs.length !== 2) throw usageError("--symmetric-difference takes two inputs.");
  if ((options.intersection || options.difference) && inputs.length < 2) {
    throw usageError(`--${options.difference ? "difference" : "intersection"} takes two or more inputs.`);
  }
}

export async function combinedQube(files: readonly string[], options: QubeOptions): Promise<Qube> {
  if (files.length === 0 && process.stdin.isTTY)
    throw usageError("Give a file, or pipe one in. See qubeflow qube --help.");
  const inputs = files.length > 0 ? files : [STANDARD_INPUT];
  checkUsage(inputs, options);
  const operands: Operand[] = [];
  for (const file of inputs) operands.push(await readOperand(file, options));

  // A GRIB file says 2t and level where a listing says 167 and levelist: unconverted, the two would share nothing.
  const keys = options.keys ?? (new Set(operands.map(({ isGrib }) => isGrib)).size > 1 ? "field" : undefined);
  const needsMetadata = options.metadata && !options.count && !options.axes;
  const [first, ...others] = operands.map((operand) => {
    const qube = needsMetadata ? operand.qube : operand.qube.withoutMetadata();
    return { ...operand, qube: keys === "field" ? toFieldKeys(qube) : keys === "mars" ? toMarsKeys(qube) : qube };
  });
  return others.reduce((left, right) => combine(left, right, options), first.qube);
}
