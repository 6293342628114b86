/**
 * Chooses what to show of a Qube's metadata. Values such as byte offsets give every identifier a branch of its own,
 * which hides the shape of the data.
 * @module
 */
import { preview } from "@qubeflow/errors";
import type { Label } from "../labels.ts";
import { metadataFrom } from "../metadata.ts";
import { append, distinctNodes, type Node, type Tree } from "../tree/node.ts";
import { mapMetadata } from "../tree/transform.ts";

const MOST_VALUES = 12;

/** The tree to show, and a remark on what is left out, which is empty if nothing is. Only `name` is always shown. */
export function overviewOf(tree: Tree): { root: Node; remark: string } {
  const values = new Map<string, Label[]>();
  for (const { end } of distinctNodes(tree.root)) {
    for (const [name, value] of Object.entries(end ?? {})) if (name !== "name") append(values, name, value);
  }
  if ([...values.values()].every((list) => new Set(list).size <= MOST_VALUES)) return { root: tree.root, remark: "" };
  const { root } = mapMetadata(tree, (metadata) => metadataFrom("name" in metadata ? [["name", metadata.name]] : []));
  return { root, remark: `Metadata not shown: ${preview([...values.keys()], "name")}` };
}
