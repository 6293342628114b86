/**
 * anemoi-inference compares what it reads with what the checkpoint states. It gets bare arrays from us, so we compare.
 * @module
 */
import { preview, QubeflowError } from "@qubeflow/errors";
import { type Field, sameUnits } from "@qubeflow/fields";
import { parseStep } from "@qubeflow/mars";
import type { Variable } from "../metadata/types.ts";

/** @throws {QubeflowError} `INPUT_MISMATCH`, naming each variable that is given in other units or over another period. */
export function checkCompatible(inputs: readonly { variable: Variable; field: Field }[]): void {
  const problems = new Set(inputs.flatMap(({ variable, field }) => differences(variable, field)));
  if (problems.size === 0) return;
  const remedy =
    "Convert the fields, or if the checkpoint is wrong, correct it with the option patch of readCheckpoint.";
  const message = `The initial conditions differ from the training data: ${preview([...problems], "difference")}. ${remedy}`;
  throw new QubeflowError("INPUT_MISMATCH", message);
}

/** What either side leaves unsaid is no difference. */
function differences({ name, units, periodSeconds }: Variable, field: Field): string[] {
  const found: string[] = [];
  if (sameUnits(units, field.units) === false) found.push(`${name} is in ${field.units} and not ${units}`);
  const { start, end } = parseStep(field.keys.step ?? 0);
  if (periodSeconds !== undefined && end > start && end - start !== periodSeconds) {
    found.push(`${name} covers ${(end - start) / 3600} h and not ${periodSeconds / 3600} h`);
  }
  return found;
}
