/**
 * A layer is one operation over a box of coordinates: it stands for all of those tasks without listing them.
 * @module
 */
import { type DefinedTask, definedTask } from "../tasks/define-task.ts";
import type { Payload } from "../tasks/payload.ts";
import { portableModule } from "../tasks/portable-modules.ts";
import { type Box, sizeOf } from "./box.ts";
import { digest } from "./digest.ts";
import { layersBehind, type View } from "./view.ts";

/**
 * How the payload is called. `coords` and `context` always come last.
 *
 * | Kind | First argument | Returns |
 * | --- | --- | --- |
 * | source | none | the value |
 * | map | the one input | the value |
 * | reduce, gather | all inputs, as values or as entries | the value |
 * | generate | the one input | an iterable, whose values become the nodes of a `yield` layer |
 * | fold | none | a Fold. A long fold is split into `partial` folds and a `combine` |
 * | sink | none | a Sink |
 */
type Kind = "source" | "map" | "reduce" | "gather" | "generate" | "yield" | "fold" | "partial" | "combine" | "sink";

export interface Operation {
  readonly kind: Kind;
  readonly payload: Payload;
  /** Costs less than moving its inputs to another thread would, so it runs where they are. */
  readonly light?: boolean;
  /** It takes from its input the part that has its own labels for these keys. */
  readonly picks?: readonly string[];
  /** For `generate` and `yield`: the axes that the yielded values fill. */
  readonly yields?: Box;
}

export interface Branch {
  readonly path: string;
  readonly box: Box;
}

/** What running a layer's tasks needs to know. */
export interface LayerInfo extends Branch {
  readonly operation: Operation;
  /** For `gather` and `sink`: for each task, where its inputs come from, in their order. */
  readonly members?: readonly (readonly Branch[])[];
}

/**
 * Consecutive tasks read consecutive runs of `view`. `starts` gives the bounds of the runs and repeats:
 * `[0, 1]` is one value each, `[0, 50]` fifty each, and `[0, 12, 25]` twelve and thirteen in turn.
 */
export interface Input {
  readonly view: View;
  readonly starts: readonly number[];
}

export interface Layer extends LayerInfo {
  readonly type: "layer";
  /** Equal for layers that do equal work. */
  readonly key: string;
  readonly size: number;
  /** The length of the longest chain of layers that leads to this one. */
  readonly depth: number;
  readonly inputs: readonly Input[];
}

export function createLayer(info: LayerInfo, inputs: readonly Input[] = []): Layer {
  const { operation, path, box, members } = info;
  const { payload, ...how } = operation;
  const reads = inputs.flatMap(({ view, starts }) => [view.key, Float64Array.from(starts)]);
  const key = digest([identityOf(payload), JSON.stringify([how, path, box, members]), ...reads]);
  const below = inputs.flatMap(({ view }) => layersBehind(view));
  const depth = below.reduce((deepest, [layer]) => Math.max(deepest, layer.depth + 1), 0);
  return { type: "layer", key, size: sizeOf(box), depth, operation, path, box, members, inputs };
}

const identities = new WeakMap<Payload, string>();
let closures = 0;

/** Defined tasks are equal by address and options, in any process. A closure equals only itself, whatever its text. */
export function identityOf(payload: Payload): string {
  let identity = identities.get(payload);
  if (identity === undefined) {
    const task = definedTask(payload);
    identity = task ? digestOfTask(task) : `#${closures++}`;
    identities.set(payload, identity);
  }
  return identity;
}

function digestOfTask({ definition: { module, name, revision }, optionsJson = "" }: DefinedTask): string {
  return digest([portableModule(module), name, revision, optionsJson]);
}

export function taskName({ operation }: LayerInfo): string {
  return operation.payload.name || operation.kind;
}

/** `yield` and `partial` nodes serve another task. Users neither count nor see them. */
export function isTask({ operation: { kind } }: LayerInfo): boolean {
  return kind !== "yield" && kind !== "partial";
}

export function isFold({ operation: { kind } }: LayerInfo): boolean {
  return kind === "fold" || kind === "partial" || kind === "combine";
}
