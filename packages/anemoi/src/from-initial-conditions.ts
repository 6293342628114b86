import { type Coords, defineTask } from "@qubeflow/engine";
import { describeValue, preview, QubeflowError } from "@qubeflow/errors";
import { type Field, FieldList } from "@qubeflow/fields";
import { dateTimeOf } from "@qubeflow/mars";
import { Action, fromSource } from "@qubeflow/workflows";
import type { CheckpointLike } from "./checkpoint/read.ts";
import { type ForecastOptions, planForecast, runModel } from "./forecast.ts";
import { type ForecastPlan, InitialState } from "./initial-state.ts";
import { fieldsIn, gatherSources } from "./inputs/gathering.ts";
import { fieldsByMember, memberNumbers } from "./inputs/members.ts";

/**
 * What a forecast starts from: an Action with a FieldList for each forecast, an Action of single Fields such as another
 * model's output, or one FieldList.
 */
export type InitialConditions = Action<FieldList | Field | readonly Field[]> | FieldList;

const initialState = defineTask(
  import.meta.url,
  "initialState",
  (plan: ForecastPlan) =>
    (value: unknown, { number, date, time }: Coords) => {
      const fields = fieldsIn(value);
      const isEnsemble = number !== undefined && new Set(fields.flatMap(({ keys }) => keys.number ?? [])).size > 1;
      const own = isEnsemble ? fieldsByMember(fields)(number) : fields;
      const state = new InitialState(own, plan, number);
      if (state.date !== undefined || date === undefined) return state;
      return new InitialState(own, { ...plan, start: dateTimeOf({ date, time }).getTime() / 1000 }, number);
    },
  { files: ({ weights }) => (weights ? [weights] : []) },
);

/**
 * A forecast from initial conditions that the graph makes, with one model task for each member.
 * @param initial Those in a list are put together, which is how constants are added to a model's output.
 * @example fromInitialConditions(checkpoint, fromSource(loadMember, { number: [1, 2] }), { leadTime: "10D" })
 */
export function fromInitialConditions(
  checkpoint: CheckpointLike,
  initial: InitialConditions | readonly InitialConditions[],
  options: ForecastOptions,
): Action<Field> {
  const requested = planForecast("fromInitialConditions", checkpoint, options, []);
  const sources: readonly unknown[] = Array.isArray(initial) && initial.length > 0 ? initial : [initial];
  const { action, start } = gatherSources(sources.map(asAction), requested);
  const plan = { ...requested, start };
  return runModel(withMembers(action, memberNumbers(options)).map(initialState(plan)), plan, options.model);
}

function asAction(source: unknown): Action {
  if (source instanceof Action) return source;
  if (source instanceof FieldList) {
    return fromSource(function initialConditions() {
      return source;
    });
  }
  const message = `fromInitialConditions takes an Action, a FieldList or a list of those, not ${describeValue(source)}.`;
  throw new QubeflowError("INVALID_ARGUMENT", message);
}

/** Members that the initial conditions have are selected from them. One set of initial conditions serves all. */
function withMembers(action: Action, members: number[] | undefined): Action {
  if (members === undefined) return action;
  const present = action.qube.axes().number ?? [];
  if (present.length > 1 || [...action.nodes].some(({ dims }) => dims.includes("number"))) {
    const labels = new Set(present.map(String));
    const absent = members.filter((number) => !labels.has(String(number)));
    if (absent.length === 0) return action.select({ number: members });
    const message = `The initial conditions have number=${preview(present)}, so members cannot ask for ${preview(absent)}. Leave members out to run those that exist.`;
    throw new QubeflowError("MISSING_DATA", message, { absent });
  }
  return action.assignCoords({ number: null }).broadcast(fromSource(() => undefined, { number: members }));
}
