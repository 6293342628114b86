/**
 * The real Qubes in the shared folder, read without any of our code.
 * @module
 */
import { readFileSync } from "node:fs";
import { sharedPath } from "./repository.ts";

type Labels = (string | number)[];

interface TreeNode {
  key: string;
  values: Labels | { values: Labels };
  children: TreeNode[];
}

/** Each path from the root to a leaf of a qubed 0.3 tree, such as `climate-dt.json`. */
export function datacubesInTreeFile(name: string): Record<string, Labels>[] {
  const below = ({ key, values, children }: TreeNode): Record<string, Labels>[] => {
    const own = { [key]: Array.isArray(values) ? values : values.values };
    return children.length === 0 ? [own] : children.flatMap(below).map((rest) => ({ ...own, ...rest }));
  };
  const root: TreeNode = JSON.parse(readFileSync(sharedPath("data", "qubes", name), "utf8"));
  return root.children.flatMap(below);
}
