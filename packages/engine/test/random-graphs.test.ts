// Random graphs give the same bits however they are run. Many go into each run, since starting threads is dear.
import { readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { range } from "@qubeflow/dev/expectations";
import { withScratchFolder } from "@qubeflow/dev/repository";
import fc from "fast-check";
import { fromSource, merge } from "qubeflow";
import { expect, test } from "vitest";
import { digestOf, eventually, noise, scale, total, walk } from "./tasks/sample.ts";

const MOST_VALUES = 60;
const layoutOf = (action) => action.nodes.get("/");
const newDim = (action) =>
  range(99)
    .map((index) => `d${index}`)
    .find((name) => !(name in layoutOf(action).coords));

/** Each is given an Action, one of its dimensions, and a number from 2 to 9. */
const GROWING = [
  (action, _, steps) =>
    action
      .map(walk({ steps }), { yields: { [newDim(action)]: range(steps) } })
      .expand("param", ["u", "v"])
      .sum("param"),
  (action, _, steps) =>
    action.map(
      async function* (value) {
        for (const step of range(steps)) yield value + step;
      },
      { yields: { [newDim(action)]: range(steps) } },
    ),
  (action, _, size) => action.broadcast(fromSource(noise(), { [newDim(action)]: range(size) })).map(digestOf()),
  (action, _, size) => action.add(fromSource(noise(), { [newDim(action)]: range(size) })),
  (action, _, by) => action.join(action.map(scale(by)), newDim(action)),
];
const OTHERS = [
  (action, _, by) => action.map(scale(by)),
  (action) => action.map(eventually()),
  (action) => action.map((value) => value / 3),
  (action) => action.map(async (value) => value + 1),
  (action) => action.zip(action.map(eventually()), digestOf()),
  (action, dim) => action.mean(dim),
  (action, dim) => action.subtract(action.std(dim)),
  (action, dim) => action.quantiles(dim, [0.2, 0.7]).sum("quantile"),
  (action, dim, batchSize) => action.reduce(total(), dim, { batchSize }),
  (action, dim) => action.iselect({ [dim]: 0 }),
  (action, dim) => action.select({ [dim]: layoutOf(action).coords[dim].toReversed() }),
  (action, dim) => action.multiply(action.iselect({ [dim]: -1 })),
  (action, dim) => action.gather(digestOf(), { by: dim }),
  (action, dim) =>
    action.consume(
      () => {
        const values = [];
        const add = async ({ position, value }) => values.push([position, value]);
        return { add, finish: () => digestOf()(values.sort(([a], [b]) => a - b)) };
      },
      { by: dim },
    ),
];

function graphOf(steps, seed) {
  return steps.reduce(
    (action, [verb, which, number]) => {
      const { dims } = layoutOf(action);
      const hasRoom = action.size * number <= MOST_VALUES;
      const verbs = dims.length === 0 ? GROWING : [...OTHERS, ...(hasRoom ? GROWING : [])];
      return verbs[verb % verbs.length](action, dims[which % dims.length], number);
    },
    fromSource(noise(), { seed, number: range(1 + (seed % 11)) }),
  );
}

function randomGraphs(seed, numRuns) {
  const step = fc.tuple(fc.nat(), fc.nat(), fc.integer({ min: 2, max: 9 }));
  const recipes = fc.sample(fc.noBias(fc.array(step, { minLength: 2, maxLength: 8 })), { seed, numRuns });
  return recipes.map(graphOf);
}

const mergeAll = (graphs) => merge({ ...graphs });
const lineOf = ({ path, coords, value }) => `${path} ${JSON.stringify(coords)} ${value}`;

/** As a stream, so that the run is also held back by its reader. */
async function lines(action, options) {
  const found = [];
  for await (const entry of action.stream(options)) found.push(lineOf(entry));
  return found.sort();
}

test("random graphs give the same results on threads, into a store, and from a store that has lost parts", () =>
  withScratchFolder(async (store) => {
    const action = mergeAll(randomGraphs(1, 24));
    const expected = [...(await action.run())].map(lineOf).sort();
    expect(new Set(expected.map((line) => line.split(" ").at(-1))).size).toBeGreaterThan(50);

    expect(await lines(action, { concurrency: 1 })).toEqual(expected);
    expect(await lines(action, { threads: 2 })).toEqual(expected);
    expect(await lines(action, { store })).toEqual(expected);
    const folder = join(store, "results");
    for (const [index, name] of readdirSync(folder).entries()) if (index % 3 === 0) rmSync(join(folder, name));
    expect(await lines(action, { store, concurrency: 2 })).toEqual(expected);
  }));
