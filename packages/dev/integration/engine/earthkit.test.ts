// The same workflows as in peers/earthkit_workflows.py.
import { askPeer } from "@qubeflow/dev/peers";
import { fromSource, merge, Qube } from "qubeflow";
import { beforeAll, expect, test } from "vitest";

const [NUMBERS, STEPS, LEVELS] = [
  [1, 2, 3],
  [6, 12],
  [500, 850],
];
const OFFSETS = { "2t": 1, msl: 2, t: 3, u: 4 };

function* model(state) {
  for (const step of STEPS) yield state.map((value) => value * step + 1);
}

function allFields(values) {
  const levels = (offset) => new Map(LEVELS.map((level) => [level, values.map((value) => value + offset * level)]));
  return Object.fromEntries(Object.entries(OFFSETS).map(([param, offset]) => [param, levels(offset)]));
}

const weighted = (arrays) =>
  arrays[0].map((_, point) => arrays.reduce((sum, array, index) => sum + array[point] * (index + 1), 0));
const flat = (value) => (typeof value === "number" ? [value] : [...value.values()].flatMap(flat));

const members = fromSource(({ number }) => Float64Array.of(number * 1.5, number ** 2), { number: NUMBERS });
const forecast = members.map(model, { yields: { step: STEPS } });
const fields = forecast.map(allFields);
const surface = Qube.fromDatacube({ param: ["2t", "msl"] });
const pressure = Qube.fromDatacube({ param: ["t", "u"], level: LEVELS });
const expanded = fields.expandAsQube(
  surface.addMetadata({ name: "surface" }).union(pressure.addMetadata({ name: "pressure" })),
);

const WORKFLOWS = {
  yields: forecast,
  ...Object.fromEntries(["sum", "mean", "std", "min", "max", "prod"].map((verb) => [verb, forecast[verb]("number")])),
  ...Object.fromEntries(["add", "subtract", "multiply", "divide"].map((verb) => [verb, forecast[verb](2)])),
  reduce: forecast.reduce(weighted, "number"),
  concatenate: forecast.concatenate("step"),
  difference: forecast.subtract(forecast.multiply(3)),
  select: forecast.select({ number: [3, 1], step: 12 }),
  iselect: forecast.iselect({ number: 1 }),
  join: forecast.select({ number: [3, 1] }).join(forecast.iselect({ number: [1] }), "number"),
  broadcast: members.broadcast(forecast),
  flatten: forecast.flatten("index"),
  transform: forecast.transform((action, by) => action.multiply(by), "factor", [2, 3]),
  split: forecast.split({
    "/double": (array) => array.map((x) => x * 2),
    "/negative": (array) => array.map((x) => -x),
  }),
  setPath: forecast.setPath("/a/b"),
  "merge named": merge({ mean: forecast.mean("number"), spread: forecast.std("number") }),
  "merge pieces": merge(forecast.select({ number: [2, 3] }), forecast.select({ number: [1] })),
  combineBranches: merge({ a: forecast.select({ step: 6 }), b: forecast.select({ step: 12 }) }).combineBranches("step"),
  expand: fields.expand("param", ["t", "u"]),
  "one datacube": fields.expandAsQube(pressure),
  "named branches": expanded,
  "unnamed fork": fields.expandAsQube(surface.union(pressure)),
  "mean of branches": expanded.map((part) => Float64Array.from(flat(part))).mean("number"),
  "select a branch": expanded.select({ level: 850, param: "u" }),
  "map one branch": expanded.map((levels) => flat(levels).map((x) => x * 0.5), { path: "/surface" }),
};

let peer;
beforeAll(async () => {
  peer = await askPeer("main", "earthkit_workflows.py");
});

function comparable(entries) {
  const place = ({ path, coords }) => `${path} ${JSON.stringify(Object.entries(coords).sort())}`;
  return Object.fromEntries(
    [...entries].map((entry) => [place(entry), flat(entry.value).map((x) => Number(x.toPrecision(13)))]),
  );
}

test("both sides build the same list of workflows", () => {
  expect(Object.keys(peer)).toEqual(Object.keys(WORKFLOWS));
});

test.each(Object.keys(WORKFLOWS))("%s gives the paths, coordinates and values of earthkit-workflows", async (name) => {
  expect(comparable(await WORKFLOWS[name].run())).toEqual(comparable(peer[name]));
});
