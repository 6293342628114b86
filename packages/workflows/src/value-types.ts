/**
 * How the verbs change the type of an Action's values.
 * @module
 */
import type { Context, Coords } from "@qubeflow/engine";
import type { Field, FieldList } from "@qubeflow/fields";

/** What a verb calls for each task: with its input, its coordinates and the context. It may be asynchronous. */
export type VerbPayload<Input, Result> = (input: Input, coords: Coords, context: Context) => Result;

/** What one label picks from a `T`, as in `expand`. */
export type PartOf<T> = T extends { pick(identifier: never): infer Picked }
  ? Awaited<Picked>
  : T extends ReadonlyMap<unknown, infer Value> | Readonly<Record<string, infer Value>>
    ? Value
    : unknown;

/** What lies at the bottom of the nested Maps or objects of a `T`, as in `expandAsQube`. */
export type LeafOf<T> = T extends { pick(identifier: never): infer Picked }
  ? Awaited<Picked>
  : T extends Field | ArrayBufferView | readonly unknown[]
    ? T
    : T extends ReadonlyMap<unknown, infer Value> | Readonly<Record<string, infer Value>>
      ? LeafOf<Value>
      : T;

// The case for unknown keeps every Action and subclass assignable to Action<unknown>.
/** What `stack` makes of values of the type `T`. */
export type StackOf<T> = unknown extends T
  ? unknown
  : [T] extends [number]
    ? Float64Array
    : [T] extends [Field]
      ? FieldList
      : T[];

/** What `concatenate` makes of values of the type `T`. */
export type ConcatenationOf<T> = [T] extends [number] ? Float64Array : [T] extends [Field] ? FieldList : T;
