/**
 * What every writer shares. A format that cannot hold all of a Qube refuses it, so nothing is lost silently.
 * @module
 */
import { checkOptions, describeValue, LimitError, QubeflowError } from "@qubeflow/errors";
import type { Label } from "../labels.ts";
import { agreedMetadata, type Metadata, NO_METADATA } from "../metadata.ts";
import { describePath } from "../tree/merger.ts";
import { type Axis, distinctNodes, type Node, oncePerNode } from "../tree/node.ts";

/** The limit on what `encodeQube` writes. */
export interface EncodeOptions {
  /** The most labels, nodes and metadata values to write in a format that repeats equal subtrees. Default 20,000,000. */
  readonly maxItems?: number;
}

/** Roughly how many labels cost as much memory as one node of a nested format. */
const NODE_COST = 10;

export const DROP_METADATA = 'Drop it with withoutMetadata() or --no-metadata, or use "json" or "protobuf".';

export class Writing {
  readonly format: string;
  readonly maxItems: number;
  #items = 0;

  constructor(format: string, options: EncodeOptions = {}) {
    checkOptions("encodeQube", options, ["maxItems"]);
    const { maxItems = 20_000_000 } = options;
    this.format = format;
    this.maxItems = maxItems;
  }

  cannotHold(what: string, advice: string = 'The format "json" holds any Qube.'): QubeflowError {
    const message = `The format "${this.format}" cannot hold ${what}. ${advice}`;
    return new QubeflowError("FORMAT_MISMATCH", message, { format: this.format });
  }

  spend(items: number): void {
    this.#items += items;
    if (this.#items <= this.maxItems) return;
    throw new LimitError(`This Qube as "${this.format}", at ${this.#items} or more items,`, "maxItems", this.maxItems);
  }

  /** Counts the tree with its equal subtrees repeated, before any is written. */
  spendOnTree(root: Node): void {
    const items = oncePerNode<number>(({ branches }, visit) =>
      branches.reduce((sum, { axis, node }) => sum + NODE_COST + axis.tokens.length + visit(node), 0),
    );
    this.spend(items(root));
  }

  refuseMetadata(root: Node): void {
    for (const { end } of distinctNodes(root)) {
      if (!end || end === NO_METADATA) continue;
      throw this.cannotHold(`metadata, and this Qube has ${Object.keys(end).join(", ")}`, DROP_METADATA);
    }
  }

  /** For formats in which only a leaf ends an identifier. */
  refusePrefixes(root: Node): void {
    const path: Axis[] = [];
    const check = oncePerNode<true>((node, visit) => {
      if (node.end && (node.branches.length > 0 || node === root)) {
        throw this.cannotHold(
          node === root ? "the empty identifier" : `${describePath(path)} beside longer identifiers that start with it`,
        );
      }
      for (const branch of node.branches) {
        path.push(branch.axis);
        visit(branch.node);
        path.pop();
      }
      return true;
    });
    check(root);
  }

  /** For the binary formats: UTF-8 has no half of a surrogate pair, and decoders drop a leading byte-order mark. */
  refuseBrokenUnicode(root: Node): void {
    const isBroken = (text: Label): boolean => /^\ufeff|\p{Cs}/u.test(String(text));
    this.refuseTexts(root, isBroken);
    for (const { end } of distinctNodes(root)) {
      const broken = Object.entries(end ?? NO_METADATA).find((pair) => pair.some(isBroken));
      if (broken) throw this.cannotHold(`the metadata ${describeValue(broken[0])}, which is not clean Unicode`);
    }
  }

  /** For formats that have no way to quote a key or a label. */
  refuseTexts(root: Node, isUnfit: (text: string) => boolean): void {
    const axes = new Set([...distinctNodes(root)].flatMap((node) => node.branches.map(({ axis }) => axis)));
    for (const { key, tokens } of axes) {
      if (isUnfit(key)) throw this.cannotHold(`the key ${describeValue(key)}`);
      const unfit = tokens.find(({ text }) => isUnfit(text));
      if (unfit) throw this.cannotHold(`the label ${describeValue(unfit.text)} of ${key}`);
    }
  }
}

/** Gives a function for the metadata that all identifiers of a subtree share. */
export function sharedMetadata(): (node: Node) => Metadata {
  return oncePerNode<Metadata>(({ end, branches }, visit) => {
    const parts = branches.map(({ node }) => visit(node));
    return parts.reduce(agreedMetadata, end ?? parts[0] ?? NO_METADATA);
  });
}
