/**
 * How the classes of this package cross threads and enter stores.
 * @module
 */
import { defineCodec } from "@qubeflow/engine";
import { Field, type FieldParts } from "./field.ts";
import { FieldList } from "./field-list.ts";
import type { GridDefinition } from "./grid/definition.ts";
import { Grid } from "./grid/grid.ts";
import { StatisticState } from "./numeric/state.ts";

defineCodec(import.meta.url, "Grid", Grid, {
  encode: (grid: Grid): GridDefinition => grid.definition,
  decode: (definition: GridDefinition): Grid => Grid.fromJSON(definition),
});

defineCodec(import.meta.url, "Field", Field, {
  encode: (field: Field): FieldParts => ({ ...field }),
  decode: (parts: FieldParts): Field => new Field(parts),
});

defineCodec(import.meta.url, "FieldList", FieldList, {
  encode: (list: FieldList): Field[] => [...list],
  decode: (fields: Field[]): FieldList => new FieldList(fields),
});

defineCodec(import.meta.url, "StatisticState", StatisticState, {
  encode(state: StatisticState): Pick<StatisticState, "inputs"> {
    state.moveOut();
    return { inputs: state.inputs };
  },
  decode: ({ inputs }: Pick<StatisticState, "inputs">): StatisticState =>
    Object.assign(new StatisticState(), { inputs }),
});
