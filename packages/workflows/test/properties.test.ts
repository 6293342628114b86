// Random chains of verbs, against the same steps done eagerly on a plain list of entries.
import fc from "fast-check";
import { fromSource, merge, Qube } from "qubeflow";
import { expect, test } from "vitest";

const nameOf = (coords) => JSON.stringify(Object.entries(coords).sort());
const without = (coords, dim) => Object.fromEntries(Object.entries(coords).filter(([name]) => name !== dim));
const labelsOf = (entries, dim) => [...new Set(entries.map(({ coords }) => coords[dim]))];

function reduced(entries, dim, labels, combine) {
  const byName = new Map(entries.map(({ coords, value }) => [nameOf(coords), value]));
  return entries
    .filter(({ coords }) => coords[dim] === labels[0])
    .map(({ coords }) => ({
      coords: without(coords, dim),
      value: combine(labels.map((label) => byName.get(nameOf({ ...coords, [dim]: label })))),
    }));
}

const sum = (values) => values.reduce((total, value) => total + value);
/** Depends on the order of its inputs. */
const mix = (values) => values.reduce((total, value) => (total * 31 + value) % 1009);

const STEPS = [
  ({ action, entries }) => [
    action.map((value) => value + 1),
    entries.map((entry) => ({ ...entry, value: entry.value + 1 })),
  ],
  ({ action, entries }) => [action.map(async (value) => value), entries],
  ({ action, entries, dim, some }) => [
    action.select({ [dim]: some }),
    entries.filter(({ coords }) => some.includes(coords[dim])),
  ],
  ({ action, entries, dim, labels }) => [action.sum(dim), reduced(entries, dim, labels, sum)],
  ({ action, entries, dim, labels }) => [action.reduce(mix, dim), reduced(entries, dim, labels, mix)],
  ({ action, entries, dim, labels }) => [action.reduce(sum, dim, { batchSize: 2 }), reduced(entries, dim, labels, sum)],
  ({ action, entries, fresh }) => [
    action.map(
      async function* (value) {
        yield* [value, value * 2];
      },
      { yields: { [fresh]: [1, 2] } },
    ),
    entries.flatMap(({ coords, value }) =>
      [1, 2].map((by) => ({ coords: { ...coords, [fresh]: by }, value: value * by })),
    ),
  ],
  ({ action, entries, fresh }) => [
    action.broadcast(fromSource(() => 0, { [fresh]: ["p", "q"] })),
    entries.flatMap(({ coords, value }) =>
      ["p", "q"].map((label) => ({ coords: { ...coords, [fresh]: label }, value })),
    ),
  ],
  ({ action, entries, dim, labels }) => {
    const totals = new Map(reduced(entries, dim, labels, sum).map(({ coords, value }) => [nameOf(coords), value]));
    const less = ({ coords, value }) => ({ coords, value: totals.get(nameOf(without(coords, dim))) - value });
    return [action.sum(dim).subtract(action), entries.map(less)];
  },
  ({ action, entries, dim, labels, some }) => {
    const rest = labels.filter((label) => !some.includes(label));
    if (rest.length === 0) return [action, entries];
    const [first, second] = [action.select({ [dim]: some }).add(7), action.select({ [dim]: rest })];
    const raised = entries.map(({ coords, value }) => ({
      coords,
      value: some.includes(coords[dim]) ? value + 7 : value,
    }));
    return [rest.length % 2 ? first.join(second, dim) : merge(first, second), raised];
  },
];

test("any chain of verbs gives what doing it eagerly gives", async () => {
  const step = fc.record({ verb: fc.nat(STEPS.length - 1), dim: fc.nat(), mask: fc.integer({ min: 1, max: 1023 }) });
  const property = fc.asyncProperty(
    fc.array(step, { maxLength: 7 }),
    fc.integer({ min: 1, max: 4 }),
    async (steps, concurrency) => {
      const cube = { a: [3, 1, 2], b: [0, 1, 2, 3, 4, 5, 6, 7, 8], c: [5] };
      const load = ({ a, b }) => a * 100 + b;
      let action = fromSource(load, cube);
      let entries = [...Qube.fromDatacube(cube).identifiers()].map((coords) => ({ coords, value: load(coords) }));
      for (const [index, { verb, dim: choice, mask }] of steps.entries()) {
        const { dims, coords } = action.nodes.get("/");
        if (dims.length === 0) break;
        const dim = dims[choice % dims.length];
        const labels = coords[dim];
        expect(new Set(labels)).toEqual(new Set(labelsOf(entries, dim)));
        const some = labels
          .filter((_, position) => position === mask % labels.length || mask & (1 << position))
          .reverse();
        [action, entries] = STEPS[verb]({ action, entries, dim, labels, some, fresh: `new${index}` });
      }
      const lines = (list) => [...list].map(({ coords, value }) => `${nameOf(coords)} ${value}`).sort();
      expect(lines(await action.run({ concurrency }))).toEqual(lines(entries));
    },
  );
  await fc.assert(property, { seed: 20261219, numRuns: 120 });
});

test("an expansion holds each identifier of any Qube exactly once, and picks it by its own labels", async () => {
  const labels = fc.uniqueArray(fc.constantFrom(1, 2, "a/b", "c d"), { minLength: 1 });
  const cubes = fc.array(
    fc.record({ x: labels, y: labels, z: labels }, { requiredKeys: ["x"], noNullPrototype: true }),
    { minLength: 1, maxLength: 5 },
  );
  const property = fc.asyncProperty(cubes, async (datacubes) => {
    const qube = Qube.fromDatacubes(datacubes);
    const entries = [
      ...(await fromSource(() => ({ pick: nameOf }))
        .expandAsQube(qube)
        .run()),
    ];
    expect(entries.map(({ value }) => value).sort()).toEqual([...qube.identifiers()].map(nameOf).sort());
    expect(entries.filter(({ coords, value }) => nameOf(coords) !== value)).toEqual([]);
  });
  await fc.assert(property, { seed: 20261219, numRuns: 100 });
});
