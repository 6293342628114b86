import { closestPath, type Keys, type Path, predicatesOf, ruleHolds } from "./matching.ts";
import { storedKey } from "./types.ts";

/**
 * One order for a Qube with these axes, which may span several rules. The first rule that matches sets it, and a key
 * that only a later one has goes after the key that it follows there. With no match, the closest rule decides.
 */
export function keyOrderFor(paths: readonly Path[], axes: Keys): string[] {
  const matching = paths.filter((path) => path.every((rule) => ruleHolds(rule, axes)));
  const order: string[] = [];
  for (const path of matching.length > 0 ? matching : [closestPath(paths, axes).path]) {
    let after = -1;
    for (const key of predicatesOf(path).map(({ type, key }) => storedKey(type, key))) {
      if (!axes.has(key)) continue;
      if (!order.includes(key)) order.splice(after + 1, 0, key);
      after = Math.max(after, order.indexOf(key));
    }
  }
  return order;
}
