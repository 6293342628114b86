import fc from "fast-check";
import { type Identifier, type Label, type Metadata, Qube } from "qubeflow/qubed";
import { expect, test } from "vitest";
import {
  anyMetadata,
  anyParts,
  contentOf,
  KEYS,
  LABELS,
  linesOf,
  nameOf,
  type PlainSet,
  partsFrom,
  plainOf,
  qubeOf,
  seeded,
} from "./plain-sets.ts";

const keep = (set: PlainSet, wanted: (name: string, identifier: Identifier) => boolean): PlainSet =>
  new Map([...set].filter(([name, { identifier }]) => wanted(name, identifier)));

function expectCompressed(qube: Qube, order: readonly string[] = qube.keys): void {
  const labels = qube.children.flatMap(({ key, labels }) =>
    labels.map((label) => JSON.stringify([key, String(label)])),
  );
  const subtrees = qube.children.map(({ key, qube }) => JSON.stringify([key, contentOf(qube)]));
  if (new Set(labels).size < labels.length) expect.fail(`Siblings share a label in\n${qube}`);
  if (new Set(subtrees).size < subtrees.length) expect.fail(`Equal siblings are not joined in\n${qube}`);
  for (const { key, qube: below } of qube.children) {
    if (!order.includes(key) || below.size === 0) expect.fail(`${key} is empty or out of order in\n${qube}`);
    expectCompressed(below, order.slice(order.indexOf(key) + 1));
  }
}

function expectSame(qube: Qube, set: PlainSet): void {
  expect(contentOf(qube)).toEqual(linesOf(set));
  expect(qube.size).toBe(set.size);
  expectCompressed(qube);
}

test("a Qube holds exactly the identifiers that it was built from", () => {
  const property = fc.property(anyParts, anyParts, (parts, others) => {
    const [qube, set] = [qubeOf(parts), plainOf(parts)];
    expectSame(qube, set);
    expect([...qube.identifiers()].map(nameOf).sort()).toEqual([...set.keys()].sort());
    expect(Qube.fromDatacubes(qube.datacubes()).equals(qube)).toBe(true);
    const probes = [...plainOf([...parts, ...others])];
    expect(probes.map(([, { identifier }]) => qube.has(identifier))).toEqual(probes.map(([name]) => set.has(name)));
    expect(probes.map(([, { identifier }]) => qube.metadataOf(identifier))).toEqual(
      probes.map(([name]) => set.get(name)?.metadata),
    );
    const pairs = [...set.values()].flatMap(({ identifier }) => Object.entries(identifier).map(String));
    const listed = Object.entries(qube.axes()).flatMap(([key, labels]) => labels.map((label) => `${key},${label}`));
    expect(listed.sort()).toEqual([...new Set(pairs)].sort());
  });
  fc.assert(property, seeded(40));
});

test("set operations agree with plain sets", () => {
  const property = fc.property(anyParts, anyParts, (first, second) => {
    const [left, right, leftSet, rightSet] = [qubeOf(first), qubeOf(second), plainOf(first), plainOf(second)];
    const [leftWins, rightWins] = [plainOf([...second, ...first]), plainOf([...first, ...second])];
    expectSame(left.union(right, { onConflict: "left" }), leftWins);
    expectSame(left.union(right, { onConflict: "right" }), rightWins);
    expectSame(
      left.intersection(right),
      keep(leftWins, (name) => leftSet.has(name) && rightSet.has(name)),
    );
    expectSame(
      left.difference(right),
      keep(leftSet, (name) => !rightSet.has(name)),
    );
    expectSame(
      left.symmetricDifference(right),
      keep(leftWins, (name) => leftSet.has(name) !== rightSet.has(name)),
    );
    expect(left.isSubsetOf(right)).toBe(leftWins.size === rightSet.size);
    expect(left.equals(right)).toBe(leftWins.size === rightSet.size && leftWins.size === leftSet.size);
    expect(left.intersection(right).isSubsetOf(right)).toBe(true);
    expect(left.union(right, { onConflict: "left" }).keys.filter((key) => left.keys.includes(key))).toEqual(left.keys);
    if (String(linesOf(leftWins)) === String(linesOf(rightWins))) expectSame(left.union(right), leftWins);
    else expect(() => left.union(right)).toThrow(/is both/);
  });
  fc.assert(property, seeded(40));
});

test("select agrees with a filter", () => {
  const queries = fc.array(fc.tuple(fc.constantFrom(...KEYS), fc.subarray(LABELS)), { maxLength: 2 });
  const property = fc.property(anyParts, queries, fc.constantFrom("drop", "keep"), (parts, pairs, missing) => {
    const query = Object.fromEntries(pairs);
    const matches = (identifier: Identifier, [key, labels]: [string, Label[]]): boolean =>
      Object.hasOwn(identifier, key) ? labels.map(String).includes(String(identifier[key])) : missing === "keep";
    const wanted = keep(plainOf(parts), (_, identifier) =>
      Object.entries(query).every((pair) => matches(identifier, pair)),
    );
    expectSame(qubeOf(parts).select(query, { missing }), wanted);
  });
  fc.assert(property, seeded(40));
});

test("reorder changes the layout and nothing else", () => {
  const property = fc.property(anyParts, fc.shuffledSubarray(KEYS), (parts, keys) => {
    const qube = qubeOf(parts);
    const reordered = qube.reorder(keys);
    expectSame(reordered, plainOf(parts));
    expect(reordered.keys).toEqual([...new Set([...keys, ...qube.keys])].filter((key) => qube.keys.includes(key)));
    expect(reordered.equals(qube)).toBe(true);
  });
  fc.assert(property, seeded(40));
});

test("identifiers that fall together under removeByKey keep what they agree on", () => {
  const property = fc.property(anyParts, fc.subarray(KEYS), (parts, keys) => {
    const wanted: PlainSet = new Map();
    for (const { identifier: whole, metadata } of plainOf(parts).values()) {
      const identifier = Object.fromEntries(Object.entries(whole).filter(([key]) => !keys.includes(key)));
      const earlier = wanted.get(nameOf(identifier))?.metadata ?? metadata;
      const agreed = Object.entries(metadata).filter(([name, value]) => earlier[name] === value);
      wanted.set(nameOf(identifier), { identifier, metadata: Object.fromEntries(agreed) });
    }
    expectSame(qubeOf(parts).removeByKey(keys), wanted);
  });
  fc.assert(property, seeded(40));
});

test("product pairs every identifier with every other", () => {
  const [lefts, rights] = [KEYS.slice(0, 2), KEYS.slice(2, 4)].map((keys) =>
    partsFrom(keys, LABELS.slice(0, 4), anyMetadata),
  );
  const joined = (left: Metadata, right: Metadata): Metadata =>
    left.name && right.name ? { ...left, ...right, name: `${left.name}/${right.name}` } : { ...left, ...right };
  const property = fc.property(lefts, rights, (first, second) => {
    const pairs = [...plainOf(first).values()].flatMap((left) =>
      [...plainOf(second).values()].map((right): [Identifier, Metadata] => [
        { ...left.identifier, ...right.identifier },
        joined(left.metadata, right.metadata),
      ]),
    );
    expectSame(qubeOf(first).product(qubeOf(second), { onConflict: "right" }), plainOf(pairs));
  });
  fc.assert(property, seeded(40));
});

test("partitionBy puts each identifier under its own value", () => {
  const property = fc.property(anyParts, (parts) => {
    const set = plainOf(parts);
    const partition = qubeOf(parts).partitionBy("name");
    expect([...partition.keys()]).toEqual([...new Set([...set.values()].map(({ metadata }) => metadata.name))].sort());
    for (const [value, part] of partition)
      expectSame(
        part,
        keep(set, (name) => set.get(name)?.metadata.name === value),
      );
  });
  fc.assert(property, seeded(40));
});

test("text and JSON are read back as the same tree, with its metadata", () => {
  const property = fc.property(anyParts, (parts) => {
    const qube = qubeOf(parts);
    expectSame(Qube.parse(String(qube)), plainOf(parts));
    expect(String(Qube.parse(String(qube)))).toBe(String(qube));
    const copy = Qube.fromJSON(JSON.parse(JSON.stringify(qube)));
    expect([copy.keys, ...copy.entries()]).toEqual([qube.keys, ...qube.entries()]);
  });
  fc.assert(property, seeded(40));
});
