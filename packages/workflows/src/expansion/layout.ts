/**
 * Turns a Qube into branches, each a dense box at a path.
 * @module
 */
import type { Box, Branch } from "@qubeflow/engine";
import { count, LimitError } from "@qubeflow/errors";
import type { Qube } from "@qubeflow/qubed-ts";
import { joinPath, letters } from "../tree/paths.ts";

export interface LayoutOptions {
  /** Keys to take out once the identifiers are grouped by name, so that groups which then look alike stay apart. */
  readonly without?: readonly string[];
  readonly maxBranches?: number;
}

/**
 * Each `name` in the metadata becomes a path. Below it, an axis with several values is a dimension and one with a
 * single value a scalar coordinate, and each fork makes branches `a`, `b`, … in the Qube's order.
 */
export function layOut(qube: Qube, { without = [], maxBranches = 100_000 }: LayoutOptions = {}): Branch[] {
  const groups = new Map<string, Qube>();
  for (const [name, part] of qube.partitionBy("name")) {
    const path = joinPath(String(name ?? ""));
    const shape = part.withoutMetadata().removeByKey(without);
    groups.set(path, groups.get(path)?.union(shape) ?? shape);
  }
  const namesBelow = (path: string): Set<string> => {
    const prefix = path === "/" ? "/" : `${path}/`;
    return new Set(
      [...groups.keys()]
        .filter((name) => name.startsWith(prefix))
        .map((name) => name.slice(prefix.length).split("/")[0]),
    );
  };

  const branches: Branch[] = [];
  function walk(node: Qube, path: string, box: Box): void {
    const forks = node.children.length + Number(node.endsHere) > 1;
    const names = forks ? letters(namesBelow(path)) : undefined;
    const nextPath = (): string => (names ? joinPath(path, names.next().value) : path);
    if (node.endsHere && branches.push({ path: nextPath(), box }) > maxBranches) {
      throw new LimitError(
        `A Qube that makes more than ${count(maxBranches, "branch", "branches")}`,
        "maxBranches",
        maxBranches,
      );
    }
    for (const { key, labels, qube: below } of node.children) {
      walk(below, nextPath(), [...box, { name: key, labels, scalar: labels.length === 1 }]);
    }
  }
  for (const [path, group] of groups) walk(group, path, []);
  return branches;
}
