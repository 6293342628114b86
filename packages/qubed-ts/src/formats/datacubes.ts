/**
 * A list of datacubes, which may overlap: bare, or as the `datacubes` of an object.
 * @module
 */
import { isPlainObject } from "@qubeflow/errors";
import type { Datacube, Label } from "../labels.ts";
import type { Tree } from "../tree/node.ts";
import { datacubeOf, pathsOf } from "../tree/read.ts";
import { TreeBuilder } from "../tree/tree-builder.ts";
import type { Reading } from "./reading.ts";
import type { Writing } from "./writing.ts";

const mayBeRounded = (label: Label): boolean => typeof label === "number" && Math.abs(label) > Number.MAX_SAFE_INTEGER;

export function readDatacubes(input: unknown, reading: Reading): Tree {
  const prefix = isPlainObject(input) ? "datacubes" : "";
  const builder = new TreeBuilder({}, reading.spend);
  const keys = new Set<string>();
  for (const [index, entry] of reading.list(prefix, isPlainObject(input) ? input.datacubes : input).entries()) {
    const datacube = reading.record(`${prefix}[${index}]`, entry);
    for (const [key, value] of Object.entries(datacube)) {
      const place = `${prefix}[${index}].${key}`;
      reading.checkKeys(keys.add(key).size);
      const labels = reading.labels(place, Array.isArray(value) ? value : [value]);
      if (labels.some(mayBeRounded))
        throw reading.error(place, "a number past 2^53 has lost digits. Put it in quotes.");
      if (labels.length > 0) continue;
      throw reading.error(
        place,
        "the list is empty, so the datacube would hold nothing. Leave out the key or the datacube.",
      );
    }
    builder.add(datacube as Datacube);
  }
  return builder.build();
}

export function writeDatacubes({ root }: Tree, writing: Writing): Datacube[] {
  writing.refuseMetadata(root);
  writing.spendOnTree(root);
  return Array.from(pathsOf(root), ([path]) => {
    for (const { tokens } of path) writing.spend(tokens.length + 1);
    const entries = Object.entries(datacubeOf(path));
    return Object.fromEntries(
      entries.map(([key, labels]) => [key, labels.map((label) => (mayBeRounded(label) ? String(label) : label))]),
    );
  });
}
