/**
 * The tree of qubed 0.3 as protobuf (`proto/python_tree.proto`). Its labels are all texts.
 * @module
 */
import { create, toBinary } from "@bufbuild/protobuf";
import { Place, type TreeNode as TreeMessage, TreeNodeSchema } from "../generated/python_tree_pb.ts";
import type { Tree } from "../tree/node.ts";
import { packTexts, unpackArray } from "./numpy.ts";
import { decodeMessage } from "./protobuf-message.ts";
import { readTree } from "./read-tree.ts";
import type { Reading } from "./reading.ts";
import { type TreeNode, writeTree } from "./write-tree.ts";
import type { Writing } from "./writing.ts";

export function readPythonProtobuf(bytes: Uint8Array, reading: Reading): Tree {
  const plain = ({ key, labels, place, metadata, children }: TreeMessage): unknown => {
    if (place === Place.INNER && children.length === 0) throw reading.error(key, "an inner node has no children.");
    const kind = labels?.kind;
    const arrays = Object.entries(metadata).map(([name, { array }]) => [
      name,
      array && { ...array, shape: array.shape.map(Number) },
    ]);
    return {
      key,
      values: kind?.case === "array" ? unpackArray(key, kind.value, reading) : kind?.value?.texts,
      metadata: Object.fromEntries(arrays),
      children: children.map(plain),
    };
  };
  return readTree(plain(decodeMessage(TreeNodeSchema, bytes, reading)), reading);
}

export function writePythonProtobuf(tree: Tree, writing: Writing): Uint8Array {
  writing.refuseBrokenUnicode(tree.root);
  const root = writeTree(tree, writing, { dtypeOf: () => "str", pack: ({ bytes }) => ({ bytes }) });
  const message = (node: TreeNode<{ bytes: Uint8Array }>): TreeMessage => {
    const arrays = Object.entries(node.metadata).map(([name, array]) => {
      // The library keeps a map in a plain object, and NumPy strips zeros from the end of a text.
      if (name === "__proto__" || ("values" in array && array.values.some((text) => text.endsWith("\0")))) {
        throw writing.cannotHold(`the metadata ${name}`);
      }
      const { dtype, bytes } = "values" in array ? packTexts(array.values, (items) => writing.spend(items)) : array;
      return [name, { array: { shape: array.shape.map(BigInt), dtype, bytes } }];
    });
    return create(TreeNodeSchema, {
      key: node.key,
      labels: { kind: { case: "texts", value: { texts: node.values.values.map(String) } } },
      place: node === root ? Place.TOP : node.children.length === 0 ? Place.BOTTOM : Place.INNER,
      metadata: Object.fromEntries(arrays),
      children: node.children.map(message),
    });
  };
  return toBinary(TreeNodeSchema, message(root));
}
