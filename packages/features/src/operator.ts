/**
 * Feature extraction as a step of a workflow. Each Field is cut down where it is made, and only its points travel on.
 * @module
 */
import { type Coords, defineTask } from "@qubeflow/engine";
import { describeValue, preview, QubeflowError } from "@qubeflow/errors";
import { Field } from "@qubeflow/fields";
import type { Action } from "@qubeflow/workflows";
import type { FeatureAnswer } from "./extract.ts";
import { Extraction, type Source, sourceOf } from "./extraction.ts";
import { type ExtractOptions, type Settings, settingsOf } from "./options.ts";
import type { FeatureRequest } from "./request/request.ts";
import { keysLeftOut, missingData } from "./select/errors.ts";
import { matcherOf } from "./select/labels.ts";
import { keysToSay } from "./select/left-out.ts";
import { type Query, queryOf } from "./select/query.ts";

interface Job {
  readonly request: FeatureRequest;
  readonly settings: Settings;
}

interface Cut extends Source {
  readonly values: Float64Array;
}

const files = ({ request }: Job): string[] =>
  typeof request.feature?.shape === "string" ? [request.feature.shape] : [];

const cutFeature = defineTask(
  import.meta.url,
  "cutFeature",
  ({ request, settings }: Job) => {
    const { points } = new Extraction(request, settings);
    return (field: Field, coords: Coords): Cut => {
      if (!(field instanceof Field)) {
        throw new QubeflowError("INVALID_ARGUMENT", `extractFeature takes Fields, not ${describeValue(field)}.`);
      }
      const source = sourceOf(field, coords);
      try {
        const { indices } = points.pointsOf(source.grid, source.keys);
        return { ...source, values: Float64Array.from(indices, (index) => field.values[index]) };
      } catch (error) {
        // The request may not want this field. If it does, `joinFeature` meets the same error before any value.
        if (error instanceof QubeflowError && error.code !== "LIMIT_EXCEEDED")
          return { ...source, values: new Float64Array() };
        throw error;
      }
    };
  },
  { borrows: true, files },
);

const joinFeature = defineTask(
  import.meta.url,
  "joinFeature",
  ({ request, settings }: Job) =>
    (entries: readonly { readonly value: Cut }[]) => {
      const cuts = entries.map(({ value }) => value);
      return new Extraction(request, settings).answer(cuts, async (reads) => reads.map(({ field }) => field.values));
    },
  { files },
);

/**
 * The operator that does what `extract` does, to the Fields of an Action. It gives an Action of one value.
 * Fields whose coordinates the request does not want are never computed.
 * @throws {QubeflowError} At the call for a faulty request, and at `pipe` for labels that the Action lacks or
 * a dimension that the request leaves out.
 * @example const series = (await forecast.pipe(extractFeature(request)).run()).get();
 */
export function extractFeature<const Request extends FeatureRequest>(
  request: Request,
  options: Omit<ExtractOptions, "signal"> = {},
): (action: Action<Field>) => Action<FeatureAnswer<Request>> {
  const settings = settingsOf("extractFeature", options);
  const checked = new Extraction(request, settings).request;
  const job: Job = { request: JSON.parse(JSON.stringify(request)), settings };
  return (action) => {
    const wanted = narrowed(action, queryOf(checked, action.qube.axes(), { ...settings, hasMoreKeys: true }));
    return wanted.map(cutFeature(job)).gather(joinFeature(job)) as Action<FeatureAnswer<Request>>;
  };
}

/** Selects by each key that every remaining branch has. The other keys are known only from the Fields. */
function narrowed(action: Action<Field>, query: Query): Action<Field> {
  const pending = new Set([...query.listed.keys(), ...query.open.keys()]);
  // Beside other types, the control forecast is wanted whatever its number.
  if ((query.listed.get("type")?.length ?? 0) > 1) pending.delete("number");
  let rest = action;
  for (;;) {
    const key = [...pending].find((name) => [...rest.nodes].every(({ coords }) => Object.hasOwn(coords, name)));
    if (key === undefined) return pending.size === 0 ? withoutUnsaid(rest, query) : rest;
    pending.delete(key);
    const match = matcherOf(key, query);
    const held = rest.qube.axes()[key] ?? [];
    const found = [...new Set(held.flatMap((label) => match(label) ?? []))];
    const listed = query.listed.get(key) ?? (found.length > 0 ? found : [query.open.get(key)?.written ?? "all"]);
    if (found.length < listed.length) {
      const identifier = (label: Coords[string]): Coords => ({ [key]: label });
      throw missingData(
        [{ [key]: listed }],
        found.map(identifier),
        held.map((label) => ({ keys: identifier(label) })),
      );
    }
    rest = rest.select({ [key]: (label) => match(label) !== undefined });
  }
}

/** Refuses a dimension that the request leaves out before any Field is computed, rather than after the last. */
function withoutUnsaid(action: Action<Field>, { listed, open }: Query): Action<Field> {
  const axes = action.qube.axes();
  // Steps that end together count as one, which `joinFeature` decides.
  const varying = Object.keys(axes).filter((key) => axes[key].length > 1 && key !== "step");
  const unsaid = keysToSay(varying, [...listed.keys(), ...open.keys()]);
  if (unsaid.length === 0) return action;
  throw keysLeftOut(unsaid.map((key) => [key, preview(axes[key])]));
}
