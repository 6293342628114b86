/**
 * The task behind `action.assignKeys`, which says what a computed Field is.
 * @module
 */
import { defineTask } from "@qubeflow/engine";
import { describeValue, QubeflowError } from "@qubeflow/errors";
import { type Identifier, isLabel, type Label } from "@qubeflow/qubed-ts";
import { Field } from "./field.ts";

interface Assignment {
  /** `null` removes a key. */
  readonly keys: Readonly<Record<string, Label | null>>;
  readonly units?: string | undefined;
}

const task = defineTask(import.meta.url, "assignKeys", ({ keys, units }: Assignment) => (field: unknown): Field => {
  if (!(field instanceof Field)) {
    const message = `assignKeys changes Fields, and a value is ${describeValue(field)}. assignCoords labels any value.`;
    throw new QubeflowError("INVALID_ARGUMENT", message);
  }
  const kept = Object.entries({ ...field.keys, ...keys }).filter(([, label]) => label !== null);
  return field.with({ keys: Object.fromEntries(kept) as Identifier, units: units ?? field.units });
});

/** The payload that gives a Field these keys beside its others, and these units. It checks them at once. */
export function assignKeysTask(keys: Assignment["keys"], units?: string): (field: Field) => Field {
  const stray = Object.entries(keys).find(([, label]) => label !== null && !isLabel(label));
  if (stray) {
    const message = `assignKeys takes one label for each key, or null to remove it, but ${stray[0]} is ${describeValue(stray[1])}.`;
    throw new QubeflowError("INVALID_ARGUMENT", message, { key: stray[0] });
  }
  if (units !== undefined && typeof units !== "string") {
    throw new QubeflowError("INVALID_ARGUMENT", `units must be a text such as "m s**-1", not ${describeValue(units)}.`);
  }
  return task({ keys, units });
}
