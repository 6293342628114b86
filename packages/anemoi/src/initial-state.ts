import { defineCodec } from "@qubeflow/engine";
import { checkOptions, preview, QubeflowError } from "@qubeflow/errors";
import { describeKeys, Field, FieldList, type Grid } from "@qubeflow/fields";
import { type Duration, dateTimeKeys, loadParameters, parseDuration, parseStep, stepLabel } from "@qubeflow/mars";
import type { Identifier, Label } from "@qubeflow/qubed-ts";
import { ambiguousInput, InputFinder } from "./inputs/finder.ts";
import { isConstantForcing, type Need } from "./inputs/needs.ts";
import type { Mapping } from "./metadata/patch.ts";
import type { CheckpointMetadata, Variable } from "./metadata/types.ts";
import { outputsOf, type PlacedVariable, variablesOf } from "./outputs.ts";

/** What a predicted Field has unless the model says otherwise. */
interface Usual {
  readonly grid: Grid | undefined;
  readonly units: string | undefined;
}

/** What all members of a forecast share. It is JSON, so tasks can take it as options. */
export interface ForecastPlan {
  readonly metadata: CheckpointMetadata;
  readonly weights?: string;
  /** What was merged into the metadata, which whoever opens the `.ckpt` again must merge too. */
  readonly patch?: Mapping;
  /** In seconds from the start. */
  readonly steps: readonly number[];
  /** In seconds since 1970. Without it, the input decides. */
  readonly start?: number;
}

/**
 * What a model receives: one member's initial conditions, as a FieldList that also says what to predict.
 * The model yields one FieldList for each of `steps`, with a Field for each of `outputs`.
 */
export class InitialState extends FieldList {
  /** The model's variables and times. */
  readonly metadata: CheckpointMetadata;
  /** The path of the `.ckpt`. Undefined if only metadata was read. */
  readonly weights: string | undefined;
  /** The labels of the steps to predict, in order: `6`, `12`, or `"90m"`. */
  readonly steps: readonly Label[];
  /** What to predict at each step, by `levtype`, `param` and `level`, and `dataset` if the model has several. */
  readonly outputs: readonly Identifier[];
  /** The start of the forecast. Undefined if neither the fields nor the caller gave a date. */
  readonly date: Date | undefined;
  /** The member, in an ensemble. */
  readonly number: Label | undefined;
  /** @internal */
  readonly plan: ForecastPlan;
  readonly #finder: InputFinder<Field>;
  readonly #start: number;
  readonly #variables: Map<string, PlacedVariable>;
  readonly #usual = new Map<PlacedVariable, Usual>();

  static {
    defineCodec(import.meta.url, "InitialState", InitialState, {
      encode: (state: InitialState) => ({ fields: [...state], plan: state.plan, number: state.number }),
      decode: ({ fields, plan, number }) => new InitialState(fields, plan, number),
    });
  }

  /** @internal */
  constructor(fields: Iterable<Field>, plan: ForecastPlan, number: Label | undefined) {
    super(fields);
    this.metadata = plan.metadata;
    this.weights = plan.weights;
    this.steps = plan.steps.map((seconds) => stepLabel(seconds));
    this.outputs = outputsOf(plan.metadata).map(({ identifier }) => identifier);
    this.number = number;
    this.plan = plan;
    this.#finder = new InputFinder(this, plan.start);
    const start =
      plan.start === undefined ? this.#finder.defaultStart(plan.metadata) : { time: plan.start, isDated: true };
    this.#start = start?.time ?? 0;
    this.date = start?.isDated ? new Date(start.time * 1000) : undefined;
    this.#variables = new Map(variablesOf(plan.metadata).map((placed) => [textOf(placed.identifier), placed]));
  }

  /**
   * The input field of a variable at the start, or at an `offset` from it. Undefined if there is none.
   * @example state.input({ param: "t", level: 850 }, "-6h")
   */
  input(variable: Identifier, offset: Duration = 0): Field | undefined {
    return this.fieldFor({ ...this.#variable(variable), offset: parseDuration(offset, "offset") });
  }

  /**
   * A predicted Field, with the keys of its variable, step, date and member. The grid and the units default to those
   * of the input. A variable such as precipitation, which covers a period, gets a step range.
   */
  output(
    variable: Identifier,
    step: Label,
    values: Float32Array | Float64Array,
    options: { readonly grid?: Grid; readonly units?: string } = {},
  ): Field {
    checkOptions("output", options, ["grid", "units"]);
    const placed = this.#variable(variable);
    const { identifier } = placed;
    const { start, end } = parseStep(step);
    const from = placed.variable.overPeriod && start === end ? this.#startOfPeriod(placed.variable, end) : start;
    const keys = {
      ...(this.date && dateTimeKeys(this.date)),
      step: stepLabel(from, end),
      ...(this.number !== undefined && { number: this.number }),
      ...identifier,
    };
    const usual = this.#usualOf(placed);
    const grid = options.grid ?? usual.grid ?? gridOfInput(this, placed);
    return new Field({ keys, grid, values, units: options.units ?? usual.units });
  }

  /** Looked up once for all steps. */
  #usualOf(placed: PlacedVariable): Usual {
    let usual = this.#usual.get(placed);
    if (!usual) {
      const input = this.fieldFor({ ...placed, offset: 0 });
      const units = input?.units ?? placed.variable.units ?? loadParameters().find(placed.identifier.param)?.units;
      usual = { grid: input?.grid, units };
      this.#usual.set(placed, usual);
    }
    return usual;
  }

  /** @internal */
  fieldFor(need: Need): Field | undefined {
    return theOnly(this.#finder.find(need, this.#start), need);
  }

  #startOfPeriod({ periodSeconds }: Variable, end: number): number {
    return periodSeconds
      ? Math.max(0, end - periodSeconds)
      : (this.plan.steps.findLast((seconds) => seconds < end) ?? 0);
  }

  /** The variable with these keys, of which those that tell it from no other may be left out. */
  #variable(keys: Identifier): PlacedVariable {
    const exact = this.#variables.get(textOf(keys));
    if (exact) return exact;
    const fitting = [...this.#variables.values()].filter(({ identifier }) =>
      Object.entries(keys).every(([key, label]) => String(identifier[key]) === String(label)),
    );
    if (fitting.length === 1) return fitting[0];
    const names = (fitting.length > 0 ? fitting : [...this.#variables.values()]).map(({ variable }) => variable.name);
    const [code, problem] = fitting.length > 0 ? ["SEVERAL_MATCHES", "several variables"] : ["NO_MATCH", "no variable"];
    throw new QubeflowError(
      code,
      `The model has ${problem} with ${describeKeys(keys)}: it has ${preview(names, "variable")}.`,
    );
  }
}

/** Files joined with `cat` repeat their constants, which does no harm as long as they agree. */
function theOnly(fields: readonly Field[], need: Need): Field | undefined {
  const [first, ...others] = fields;
  const agrees = ({ values }: Field): boolean =>
    values.length === first.values.length && values.every((value, at) => Object.is(value, first.values[at]));
  if (others.length === 0 || (isConstantForcing(need.variable) && others.every(agrees))) return first;
  throw ambiguousInput(need, fields);
}

/** The grid on which a state holds the fields of a dataset. */
export function gridOfInput(state: InitialState, { dataset }: Pick<PlacedVariable, "dataset">): Grid {
  for (const placed of variablesOf(state.metadata)) {
    const input = placed.dataset === dataset && state.fieldFor({ ...placed, offset: 0 });
    if (input) return input.grid;
  }
  const message = `The initial conditions hold no variable of the model's dataset "${dataset.name}", so its grid is unknown.`;
  throw new QubeflowError("MISSING_DATA", message);
}

export function textOf({ dataset, levtype, param, level }: Readonly<Partial<Identifier>>): string {
  return [dataset, levtype, param, level].join("\0");
}
