/**
 * The functions that start an Action, or make one of several.
 * @module
 */
import type { Context, Coords, Payload } from "@qubeflow/engine";
import { checkOptions } from "@qubeflow/errors";
import { type Datacube, Qube } from "@qubeflow/qubed-ts";
import { Action, nodesOf } from "./action.ts";
import { checkFunction, checkRecord, invalidArgument } from "./arguments.ts";
import { layOut } from "./expansion/layout.ts";
import { createBox } from "./tree/axes.ts";
import { type DataTree, treeOf } from "./tree/data-tree.ts";
import { apply } from "./tree/lazy-array.ts";
import { mergeTrees } from "./verbs/merge.ts";

/** The coordinates of one combination of a datacube's labels. */
export type CoordsOf<Cube> = { readonly [Key in keyof Cube]: Cube[Key] extends readonly (infer L)[] ? L : Cube[Key] };
/** The type of an Action's values. */
export type ValueOf<A> = A extends Action<infer T> ? T : never;

/**
 * An Action with one task for each combination of `coords`. A list of labels makes a dimension, and one label a scalar
 * coordinate. A Qube makes a task for each identifier, in the branches that an Expansion would make.
 * @example fromSource(({ number }) => loadMember(number), { number: [1, 2, 3] })
 */
export function fromSource<T>(
  payload: (coords: Coords, context: Context) => T,
  coords: Qube,
  options?: { readonly maxBranches?: number },
): Action<Awaited<T>>;
export function fromSource<T, Cube extends Datacube = Record<never, never>>(
  payload: (coords: CoordsOf<Cube>, context: Context) => T,
  coords?: Cube,
): Action<Awaited<T>>;
export function fromSource(
  payload: Payload,
  coords: Datacube | Qube = {},
  options: { readonly maxBranches?: number } = {},
): Action<unknown> {
  checkFunction("fromSource", payload);
  checkOptions("fromSource", options, ["maxBranches"]);
  const branches =
    coords instanceof Qube ? layOut(coords, options) : [{ path: "/", box: createBox("fromSource", coords) }];
  return new Action(treeOf(branches.map((branch) => apply({ kind: "source", payload }, branch))));
}

/**
 * One Action of several. With names, each one's paths go under its name. Without, arrays at one path are joined if
 * together they fill one box, with the joined labels sorted, and are otherwise an error.
 * @example merge({ mean: forecast.mean("number"), spread: forecast.std("number") })
 */
export function merge<Named extends Record<string, Action<unknown>>>(named: Named): Action<ValueOf<Named[keyof Named]>>;
export function merge<Actions extends Action<unknown>[]>(...actions: Actions): Action<ValueOf<Actions[number]>>;
export function merge(...actions: (Action<unknown> | Record<string, Action<unknown>>)[]): Action<unknown> {
  const wanted = "Actions, or an object of them by name";
  const trees = actions.flatMap((given): [string, DataTree][] => {
    if (given instanceof Action) return [["", given.nodes]];
    checkRecord("merge", wanted, given);
    return Object.entries(given).map(([name, action]) => [name, nodesOf("merge", action, `an Action as "${name}"`)]);
  });
  if (trees.length === 0) throw invalidArgument("merge", wanted, actions[0]);
  return new Action(mergeTrees(trees));
}
