import "./qube-codec.ts";

export { Action } from "./action.ts";
export { branches, Expansion } from "./expansion/expansion.ts";
export { Results } from "./results.ts";
export { type CoordsOf, fromSource, merge, type ValueOf } from "./sources.ts";
export { DataTree, type NodeArray } from "./tree/data-tree.ts";
export type { PathOptions } from "./tree/paths.ts";
export type { ConcatenationOf, LeafOf, PartOf, StackOf, VerbPayload } from "./value-types.ts";
export type { ExpandOptions } from "./verbs/expand.ts";
export type { GatherOptions } from "./verbs/gather.ts";
export type { JoinOptions } from "./verbs/join.ts";
export type { YieldOptions } from "./verbs/map.ts";
export type { KeepDimOptions, ReduceOptions } from "./verbs/reduce.ts";
export type { AssignKeysOptions, FlattenOptions } from "./verbs/relabel.ts";
export type { ActionSelectOptions } from "./verbs/select.ts";
export type { ProbabilityOptions, StatisticOptions, VarianceOptions } from "./verbs/statistics.ts";
