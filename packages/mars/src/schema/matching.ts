/**
 * Matches keys against the rules of a schema. A *path* is one rule from each of the three levels.
 * @module
 */
import { preview } from "@qubeflow/errors";
import type { Predicate, Rule } from "./syntax.ts";

/** Keys with their values in lower case. */
export type Keys = ReadonlyMap<string, readonly string[]>;

export type Path = readonly Rule[];

export function pathsOf(rule: Rule): Path[] {
  return rule.children.length === 0 ? [[rule]] : rule.children.flatMap(pathsOf).map((rest) => [rule, ...rest]);
}

export function predicatesOf(path: Path): Predicate[] {
  return path.flatMap((rule) => rule.predicates);
}

/** The values of a key that a predicate lets through. */
export function accepted({ key, values, excludes }: Predicate, keys: Keys): string[] {
  return (keys.get(key) ?? []).filter((value) => values === undefined || values.includes(value) !== excludes);
}

function holds(predicate: Predicate, keys: Keys): boolean {
  return predicate.presence !== "required" || accepted(predicate, keys).length > 0;
}

export function ruleHolds(rule: Rule, keys: Keys): boolean {
  return rule.predicates.every((predicate) => holds(predicate, keys));
}

/**
 * The path under which the FDB archives a field. It names the database by the first top rule that holds, and then takes
 * the lower levels from the first top rule that fits that name, so an earlier rule hides a later one of the same keys.
 */
export function archivePath(rules: readonly Rule[], keys: Keys): Path | undefined {
  for (const top of rules) {
    if (!ruleHolds(top, keys)) continue;
    const name = new Map(top.predicates.map(({ key }) => [key, keys.get(key) ?? []]));
    const owner = rules.find((rule) => ruleHolds(rule, name)) ?? top;
    const path = pathsOf(owner).find((each) => each.every((rule) => ruleHolds(rule, keys)));
    if (path) return [top, ...path.slice(1)];
  }
  return undefined;
}

export interface Mismatch {
  readonly path: Path;
  readonly missing: readonly string[];
  readonly refused: readonly Predicate[];
  readonly unused: readonly string[];
}

export function mismatchOf(path: Path, keys: Keys): Mismatch {
  const predicates = predicatesOf(path);
  const failed = predicates.filter((predicate) => !holds(predicate, keys));
  return {
    path,
    missing: [...new Set(failed.filter(({ key }) => !keys.has(key)).map(({ key }) => key))],
    refused: failed.filter(({ key }) => keys.has(key)),
    unused: [...keys.keys()].filter((key) => !predicates.some((predicate) => predicate.key === key)),
  };
}

/** A rule for another class or stream is further off than one that lacks a key or two. */
export function closestPath(paths: readonly Path[], keys: Keys): Mismatch {
  const distance = ({ missing, refused, unused }: Mismatch): number =>
    missing.length + unused.length + 2.5 * refused.length;
  return paths
    .map((path) => mismatchOf(path, keys))
    .reduce((best, each) => (distance(each) < distance(best) ? each : best));
}

export function describePath(path: Path): string {
  const describe = ({ key, presence, values, excludes, fallback = "" }: Predicate): string => {
    if (presence !== "required") return `${key}${presence === "optional" ? "?" : "-"}${fallback}`;
    return values
      ? `${key}=${excludes ? "!" : ""}${values.slice(0, 6).join("/")}${values.length > 6 ? "/…" : ""}`
      : key;
  };
  return `${path.map((rule) => `[${rule.predicates.map(describe).join(", ")}`).join(" ")}${"]".repeat(path.length)}`;
}

export function describeMismatch({ missing, refused, unused }: Mismatch, keys: Keys): string[] {
  return [
    ...(missing.length > 0 ? [`needs ${preview(missing, "key")}`] : []),
    ...refused.map(({ key }) => `does not take ${key}=${preview(keys.get(key) ?? [], "value")}`),
    ...(unused.length > 0 ? [`has no place for ${preview(unused, "key")}`] : []),
  ];
}
