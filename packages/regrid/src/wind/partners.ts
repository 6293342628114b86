/**
 * Finds, in an Action, the other component for each value of a wind component.
 * @module
 */
import { QubeflowError } from "@qubeflow/errors";
import type { Field } from "@qubeflow/fields";
import { type Datacube, type Label, Qube } from "@qubeflow/qubed-ts";
import { type Action, merge, type NodeArray } from "@qubeflow/workflows";
import { loneComponent, type Pair } from "./pairs.ts";

export function labelsOf(labels: Label | readonly Label[] | undefined): readonly Label[] {
  return labels === undefined ? [] : typeof labels === "object" ? labels : [labels];
}

export function branchAt(action: Action<Field>, path: string): Action<Field> {
  const branch = action.select({}, { path });
  if (branch.paths.length === 1) return branch;
  const message = `Cannot pair wind components at ${path}, which holds both values and branches. Move them apart with setPath.`;
  throw new QubeflowError("SEVERAL_BRANCHES", message, { path });
}

/** The labels that a branch shares with `wanted`, if it has the same keys and shares some of each. */
function overlapOf({ coords }: NodeArray, wanted: Datacube): Datacube | undefined {
  if (Object.keys(coords).length !== Object.keys(wanted).length) return undefined;
  const shared = Object.entries(wanted).map(([key, labels]) => {
    const present = new Set(labelsOf(Object.hasOwn(coords, key) ? coords[key] : undefined).map(String));
    const common = labelsOf(labels).filter((label) => present.has(String(label)));
    return [key, typeof labels === "object" || common.length === 0 ? common : common[0]] as const;
  });
  return shared.some(([, labels]) => labelsOf(labels).length === 0) ? undefined : Object.fromEntries(shared);
}

function sharedDepth(path: string, other: string): number {
  const [names, otherNames] = [path.split("/"), other.split("/")];
  const differing = names.findIndex((name, depth) => name !== otherNames[depth]);
  return differing < 0 ? names.length : differing;
}

/** The partners of the component `param` of `node`, from the nearest branches that hold them, as one branch. */
export function partnersOf(action: Action<Field>, node: NodeArray, param: string, pair: Pair): Action<Field> {
  const wanted = { ...node.coords, param: pair[1 - pair.indexOf(param)] };
  const candidates = Array.from(action.nodes).sort(
    (a, b) => sharedDepth(node.path, b.path) - sharedDepth(node.path, a.path),
  );
  const pieces: Action<Field>[] = [];
  let lacking = Qube.fromDatacube(wanted);
  for (const candidate of candidates) {
    const overlap = overlapOf(candidate, wanted);
    if (!overlap || !Qube.fromDatacube(overlap).isSubsetOf(lacking)) continue;
    pieces.push(branchAt(action, candidate.path).select(overlap).setPath(node.path));
    lacking = lacking.difference(Qube.fromDatacube(overlap));
  }
  for (const keys of lacking.identifiers()) throw loneComponent({ ...keys, param }, pair);
  return pieces.length === 1 ? pieces[0] : merge(...pieces);
}
