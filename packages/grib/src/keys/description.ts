import type { Identifier, Label } from "@qubeflow/qubed-ts";

/** What the headers say about a field. */
export interface Description {
  /** The keys that MARS would give it. */
  readonly keys: Identifier;
  /** Further facts, which become keys only where they alone tell two fields apart. */
  readonly reserve: Readonly<Record<string, Label | undefined>>;
  readonly about: About;
}

/** Facts that many fields share. Absent ones are unknown. */
export interface About {
  readonly centre: Label;
  readonly paramId?: number;
  readonly name?: string;
  readonly units?: string;
  readonly typeOfLevel?: string;
  readonly stepType?: string;
  /** Of the reference time, which the key `time` has no place for. */
  readonly second?: number;
  /** The level that the parameter implies, and that the keys therefore leave out: 2 for `2t`. */
  readonly impliedLevel?: Label;
}

/** Keys under construction. */
export type Keys = Record<string, Label>;
