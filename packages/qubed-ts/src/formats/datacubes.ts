/**
 * A list of datacubes, which may overlap: bare, or as the `datacubes` of an object.
 * @module
 */
import { isPlainObject } from "@qubeflow/errors";
import type { Datacube } from "../labels.ts";
import type { Tree } from "../tree/node.ts";
import { datacubeOf, pathsOf } from "../tree/read.ts";
import { TreeBuilder } from "../tree/tree-builder.ts";
import type { Reading } from "./reading.ts";
import type { Writing } from "./writing.ts";

export function readDatacubes(input: unknown, reading: Reading): Tree {
  const prefix = isPlainObject(input) ? "datacubes" : "";
  const builder = new TreeBuilder({}, reading.spend);
  const keys = new Set<string>();
  for (const [index, entry] of reading.list(prefix, isPlainObject(input) ? input.datacubes : input).entries()) {
    const datacube = reading.record(`${prefix}[${index}]`, entry);
    for (const [key, value] of Object.entries(datacube)) {
      const place = `${prefix}[${index}].${key}`;
      reading.checkKeys(keys.add(key).size);
      if (reading.labels(place, Array.isArray(value) ? value : [value]).length > 0) continue;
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
    return datacubeOf(path);
  });
}
