/**
 * `writeGrib`: fields are encoded on the thread that made them, and written in order by the calling thread.
 * @module
 */
import { createHash } from "node:crypto";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { type Context, type Coords, defineTask, type Sink } from "@qubeflow/engine";
import { checkOptions, describeValue, QubeflowError, suggestion } from "@qubeflow/errors";
import { describeKeys, Field, FieldList } from "@qubeflow/fields";
import { loadParameters, parameterLabel } from "@qubeflow/mars";
import type { Action } from "@qubeflow/workflows";
import { encodeMessage, joined } from "./message.ts";
import { checkEncoding, ENCODING_OPTIONS, type EncodeGribOptions, invalidOption } from "./options.ts";
import { OrderedFile } from "./ordered-file.ts";
import type { Origin } from "./origin.ts";
import { fillPath, placeholdersOf } from "./path-template.ts";
import { cannotEncode } from "./section-writer.ts";

/** Where and how `writeGrib` writes. */
export interface WriteGribOptions extends EncodeGribOptions {
  /**
   * The file. `{param}` and the like stand for a coordinate or a key, `{step:03}` for one with leading zeros, and
   * `{path}` for the branch; they make one file for each combination. Folders are created.
   */
  readonly path: string | URL;
}

interface Encoded {
  readonly bytes: Uint8Array;
  /** For each message, the field's keys and a digest of the headers that a reader will know it by. */
  readonly fields: readonly { readonly keys: Coords; readonly identity: string }[];
}

/** How much of what is encoded before its turn may wait in memory. */
const WAITING_BYTES = 32 * 2 ** 20;
const BRANCH = "path";

/** `assignCoords` leaves Fields as they are, so a result that was renamed by it would go out under its old name. */
function refuseOldName({ keys, attributes }: Field, { param }: Coords): void {
  const asRead = keys.param !== undefined && keys.param === (attributes.grib as Origin | undefined)?.keys.param;
  if (!asRead || param === undefined || String(param) === String(keys.param)) return;
  const named = loadParameters().findAll(param).map(parameterLabel);
  if (named.length === 0 || named.includes(keys.param)) return;
  throw cannotEncode(
    `The Action has param=${param}, but its Field is still ${keys.param}. ` +
      `Rename both with assignKeys({ param: ${describeValue(param)} }).`,
  );
}

const encodeFields = defineTask(
  import.meta.url,
  "encodeGrib",
  (options: EncodeGribOptions) =>
    (value: Field | FieldList, coords: Coords): Encoded => {
      if (value instanceof Field && options.keys?.param === undefined) refuseOldName(value, coords);
      const messages = (value instanceof FieldList ? [...value] : [value]).map((field) =>
        encodeMessage(field, options, coords),
      );
      const fields = messages.map(({ keys, headers }) => {
        // Fields that were duplicates in the file that they came from may stay so.
        const hash = createHash("sha1").update(String(keys.copy));
        return { keys, identity: headers.reduce((sum, section) => sum.update(section), hash).digest("base64") };
      });
      return { bytes: messages.length === 1 ? messages[0].bytes : joined(messages.map(({ bytes }) => bytes)), fields };
    },
  { borrows: true },
);

function clash(message: string, path: string): QubeflowError {
  return new QubeflowError("GRIB_CONFLICT", message, { path });
}

/** @param grouping The placeholders that are coordinates. A branch that lacks one has nothing in its place. */
function pathOf(template: string, grouping: readonly string[], coords: Coords, keys: Coords): string {
  return fillPath(template, (name) => {
    const holder = [coords, keys].find((labels) => Object.hasOwn(labels, name));
    if (holder || grouping.includes(name)) return holder?.[name] ?? "";
    const hint = suggestion(name, [...Object.keys(keys), BRANCH]);
    throw invalidOption(`The path ${template} needs {${name}}, which the field (${describeKeys(keys)}) lacks.${hint}`);
  });
}

function fileSink(
  template: string,
  grouping: readonly string[],
  group: Coords,
  context: Context,
): Sink<Encoded, string> {
  const run = context.once("GRIB files", () => ({
    value: { paths: new Set<string>(), budget: { bytes: WAITING_BYTES } },
  }));
  const placesByIdentity = new Map<string, string>();
  let file: OrderedFile | undefined;

  function fileAt(path: string): OrderedFile {
    if (file && file.path !== path) {
      const remedy = "Only coordinates split the output: add one with assignCoords, or use {path}.";
      throw clash(`The path ${template} gives both ${file.path} and ${path} by the fields' own keys. ${remedy}`, path);
    }
    if (file) return file;
    if (run.paths.has(resolve(path))) {
      throw clash(
        `Two outputs of this run would both be ${path}. Merge them before writeGrib, or tell their paths apart.`,
        path,
      );
    }
    run.paths.add(resolve(path));
    file = new OrderedFile(path, run.budget);
    return file;
  }

  return {
    add({ path: branch, coords, value, position }) {
      const labelled = value.fields.length > 0 ? value.fields.map(({ keys }) => keys) : file ? [] : [coords];
      for (const keys of labelled) fileAt(pathOf(template, grouping, group, keys));
      const target = file as OrderedFile;
      for (const { keys, identity } of value.fields) {
        const place = `${branch} (${describeKeys({ ...keys, ...coords })})`;
        const other = placesByIdentity.get(identity);
        if (other !== undefined) {
          throw clash(
            `Nothing in ${target.path} would tell ${other} from ${place}: GRIB has no place for what they differ in, or ` +
              "their Fields have the same keys. Put that key or {path} in the path, or give the Fields keys of their own with assignKeys.",
            target.path,
          );
        }
        placesByIdentity.set(identity, place);
      }
      return target.add(position, value.bytes);
    },
    async finish() {
      await file?.finish();
      return file?.path ?? template;
    },
    abort: () => file?.abort(),
  };
}

/** Gives each branch its path as a coordinate. An inner branch comes after the one around it, and so keeps its own. */
function withBranchNames<T>(action: Action<T>): Action<T> {
  return action.paths
    .toSorted((a, b) => a.length - b.length)
    .reduce((named, path) => named.assignCoords({ [BRANCH]: path.slice(1).replaceAll("/", "-") }, { path }), action);
}

/**
 * An operator that writes an Action's Fields (or FieldLists) as GRIB, and gives the path of each file.
 * Messages are in the Action's order whatever the threads did, and a file appears whole or not at all.
 * Coordinates stand in for keys that a Field lacks.
 * @throws {QubeflowError} When run, `GRIB_CONFLICT` if a reader could not tell two fields of one file apart.
 * @example await forecast.mean("number").pipe(writeGrib({ path: "mean/{param}.grib" })).run()
 */
export function writeGrib(options: WriteGribOptions): (action: Action<Field | FieldList>) => Action<string> {
  checkOptions("writeGrib", options ?? {}, ["path", ...ENCODING_OPTIONS]);
  const { path, ...encoding } = options ?? {};
  if (!(path instanceof URL) && (typeof path !== "string" || path === "")) {
    throw invalidOption(
      `writeGrib needs a path, as in writeGrib({ path: "out.grib" }), and got ${describeValue(path)}.`,
    );
  }
  checkEncoding(encoding);
  const template = path instanceof URL ? fileURLToPath(path) : path;
  const placeholders = placeholdersOf(template);
  return (action) => {
    const encoded = action.map(encodeFields(encoding));
    const named = placeholders.includes(BRANCH) ? withBranchNames(encoded) : encoded;
    const by = placeholders.filter((name) => [...named.nodes].some(({ coords }) => Object.hasOwn(coords, name)));
    const writeGribFile = (group: Coords, context: Context): Sink<Encoded, string> =>
      fileSink(template, by, group, context);
    return named.consume(writeGribFile, { by });
  };
}
