import type { Context, Coords } from "@qubeflow/engine";
import type { FieldList } from "@qubeflow/fields";
import { type InitialState, textOf } from "../initial-state.ts";
import { outputsOf, type PlacedVariable } from "../outputs.ts";

/** A generator that yields one FieldList for each of `state.steps`. It runs once for each member. */
export type Model = (
  state: InitialState,
  coords: Coords,
  context: Context,
) => Iterable<FieldList> | AsyncIterable<FieldList>;

/** For each step, the outputs that the graph will use. */
export function wantedOutputs(state: InitialState, context: Context | undefined): PlacedVariable[][] {
  const outputs = outputsOf(state.metadata);
  const byKeys = new Map(outputs.map((output) => [textOf(output.identifier), output]));
  return state.steps.map((_, at) => {
    const picked = context?.demand?.(at)?.map((identifier) => byKeys.get(textOf(identifier)));
    return picked?.every((output) => output !== undefined) ? [...new Set(picked)] : outputs;
  });
}
