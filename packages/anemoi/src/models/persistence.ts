import { defineTask } from "@qubeflow/engine";
import { FieldList } from "@qubeflow/fields";
import { gridOfInput } from "../initial-state.ts";
import { identifierOf } from "../inputs/finder.ts";
import { InputReport } from "../inputs/report.ts";
import { type Model, wantedOutputs } from "./model.ts";

/**
 * The baseline forecast that nothing changes: every step repeats the initial state. It needs no weights and no Python.
 * A diagnostic variable that the initial conditions lack, such as precipitation, is missing (NaN) everywhere.
 * @example fromInput(checkpoint, { input: "ic.grib", leadTime: "1D", model: persistence() })
 */
export const persistence: () => Model = defineTask(
  import.meta.url,
  "persistence",
  (): Model =>
    function* (state, _coords, context) {
      const wanted = wantedOutputs(state, context);
      const needs = [...new Set(wanted.flat())].map((output) => ({ ...output, offset: 0 }));
      const report = new InputReport();
      const prognostic = needs.filter(({ variable }) => variable.role === "prognostic");
      for (const need of prognostic) if (!state.fieldFor(need)) report.addMissing(identifierOf(need, state.date));
      report.throwIfAny("the initial conditions");

      const values = new Map(
        needs.map((need) => [
          need.variable,
          state.fieldFor(need)?.values ?? new Float32Array(gridOfInput(state, need).size).fill(Number.NaN),
        ]),
      );
      for (const [at, step] of state.steps.entries()) {
        yield new FieldList(
          wanted[at].map(({ identifier, variable }) =>
            state.output(identifier, step, values.get(variable) as Float32Array),
          ),
        );
      }
    },
  { demand: true },
);
