/**
 * The uncompressed tree in which a builder collects datacubes.
 * @module
 */
import { mixHash } from "../hash.ts";
import { type Metadata, NO_METADATA } from "../metadata.ts";
import type { Merger } from "./merger.ts";
import { type Axis, EMPTY, type Node } from "./node.ts";

export interface Trie {
  readonly axis: Axis;
  /** What this trie has been compressed to. */
  node: Node;
  end: Metadata | undefined;
  children: Map<Axis, Trie> | undefined;
}

const TOP: Axis = { key: "", tokens: [], hash: 0 };

export function newTrie(axis: Axis = TOP): Trie {
  return { axis, node: EMPTY, end: undefined, children: undefined };
}

function sameBranches(left: readonly Trie[], right: readonly Trie[]): boolean {
  if (left.length !== right.length) return false;
  for (let index = 0; index < left.length; index++) {
    if (left[index].axis !== right[index].axis || left[index].node !== right[index].node) return false;
  }
  return true;
}

export function compressTrie(top: Trie, merger: Merger): Node {
  const { table, path } = merger;
  const bareLeaf = table.node(NO_METADATA, []);
  // Listings repeat the same few lists of children, each of which needs sorting and joining only once.
  const seen = new Map<number, { branches: readonly Trie[]; node: Node }>();
  const compress = ({ axis, end, children }: Trie): Node => {
    if (!children) return end === NO_METADATA ? bareLeaf : table.node(end, []);
    const branches = [...children.values()];
    let hash = 0;
    let allSingle = true;
    if (axis !== TOP) path.push(axis);
    for (let index = 0; index < branches.length; index++) {
      const branch = branches[index];
      branch.node = compress(branch);
      hash = mixHash(hash + branch.axis.hash, branch.node.hash);
      allSingle &&= branch.axis.tokens.length === 1;
    }
    const known = end ? undefined : seen.get(hash);
    let node = known && sameBranches(known.branches, branches) ? known.node : undefined;
    if (!node) {
      const plain = branches.map(({ axis, node }) => ({ axis, node }));
      // Single labels with places of their own cannot overlap.
      node = allSingle ? table.node(end, plain) : merger.assemble(end, plain);
      if (!end) seen.set(hash, { branches, node });
    }
    path.pop();
    return node;
  };
  return compress(top);
}
