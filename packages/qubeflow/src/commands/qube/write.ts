/**
 * Writes the result of `qubeflow qube`.
 * @module
 */
import { basename, extname } from "node:path";
import { writeAtomically } from "@qubeflow/files";
import { formatRequests, toConstraints, toRequests } from "@qubeflow/mars";
import {
  binaryQubeFormats,
  encodeQube,
  overviewText,
  Qube,
  type QubeFormat,
  qubeFormats,
  qubePage,
} from "@qubeflow/qubed-ts";
import type { QubeOptions } from "../qube.ts";
import { checkFormat, usageError, warn } from "./messages.ts";

const FORMATS = [...qubeFormats, "html", "request", "cds-constraints"];

const FORMAT_OF_EXTENSION = new Map([
  [".txt", "text"],
  [".html", "html"],
  [".json", "json"],
  [".cbor", "cbor"],
  [".pb", "protobuf"],
  [".req", "request"],
]);

/** Undefined stands for the tree to look at, or for the count or the axes. */
function formatOf({ to, output_format, json, output, count, axes }: QubeOptions): string | undefined {
  if (count || axes) return undefined;
  const named = to ?? output_format ?? (json ? "json" : undefined);
  if (named !== undefined || output === undefined) return named;
  const format = FORMAT_OF_EXTENSION.get(extname(output).toLowerCase());
  if (format) return format;
  throw usageError(
    `The name ${output} shows no format. Add --to, or end it in ${[...FORMAT_OF_EXTENSION.keys()].join(", ")}.`,
  );
}

function summary(qube: Qube, options: QubeOptions): string {
  const { depth, maxCharacters } = options;
  const abbreviate = process.stdout.isTTY && options.output === undefined;
  if (options.count) return BigInt(qube.size).toString();
  if (options.axes && options.json) return JSON.stringify(qube.axes());
  if (options.axes) {
    const lines = Object.entries(qube.axes()).map(([key, labels]) =>
      Qube.fromDatacube({ [key]: labels }).toString({ abbreviate }),
    );
    return lines.join("\n");
  }
  const { text, remark } = overviewText(qube, { depth, maxCharacters, abbreviate: abbreviate || depth !== undefined });
  if (remark) warn(`${remark}. --to text writes it all.`);
  return text;
}

async function contentOf(
  qube: Qube,
  format: string | undefined,
  files: readonly string[],
  options: QubeOptions,
): Promise<string | Uint8Array> {
  const { depth, maxItems, maxDatacubes } = options;
  if (format === undefined || (format === "text" && depth !== undefined)) return `${summary(qube, options)}\n`;
  if (format === "html")
    return qubePage(qube, { depth, title: files.map((file) => basename(file)).join(", ") || undefined });
  if (format === "request") return formatRequests(toRequests(qube, { maxDatacubes }));
  if (format === "cds-constraints") return `${JSON.stringify(toConstraints(qube, { maxDatacubes }))}\n`;
  return encodeQube(qube, format as QubeFormat, { maxItems });
}

/** Checks the options at once, before any input is read. */
export function writerFor(files: readonly string[], options: QubeOptions): (qube: Qube) => Promise<void> {
  const format = formatOf(options);
  if (format !== undefined) checkFormat("--to", format, FORMATS);
  if (options.depth !== undefined && format !== undefined && format !== "text" && format !== "html") {
    throw usageError(`--depth is for text and html, not for ${format}.`);
  }
  if (binaryQubeFormats.includes(format as QubeFormat) && options.output === undefined && process.stdout.isTTY) {
    throw usageError(`${format} is binary. Give a file with --output, or pipe it on.`);
  }
  return async (qube) => {
    const content = await contentOf(qube, format, files, options);
    if (options.output === undefined) process.stdout.write(content);
    else await writeAtomically(options.output, content);
  };
}
