/**
 * The independent answer for the property tests: a Qube as a plain Map of its identifiers, and random Qubes to try.
 * @module
 */
import fc from "fast-check";
import { type Datacube, type Identifier, type Label, type Metadata, type Qube, QubeBuilder } from "qubeflow/qubed";

export type PlainSet = Map<string, { identifier: Identifier; metadata: Metadata }>;
export type Part = [Datacube, Metadata];

export const KEYS = ["a", "b", "c d", "__proto__", "e=/"];
export const LABELS: Label[] = [1, "1", 2, "02", "90m", "x/y", "p, q=r", " ", "", '"{', "root"];

/** `QUBEFLOW_PROPERTY_SCALE=100` runs a hundred times as many cases. */
export function seeded(runs: number): { seed: number; numRuns: number } {
  return { seed: 20250101, numRuns: runs * Number(process.env.QUBEFLOW_PROPERTY_SCALE ?? 1) };
}

export function nameOf(identifier: Identifier): string {
  const pairs = Object.entries(identifier).map(([key, label]) => JSON.stringify([key, String(label)]));
  return pairs.sort().join();
}

export function expand(datacube: Datacube): Identifier[] {
  let identifiers: Identifier[] = [{}];
  for (const [key, labels] of Object.entries(datacube)) {
    identifiers = identifiers.flatMap((start) => [labels].flat().map((label) => ({ ...start, [key]: label })));
  }
  return identifiers;
}

/** Where parts overlap, the later one's metadata wins. */
export function plainOf(parts: Iterable<Part>): PlainSet {
  const set: PlainSet = new Map();
  for (const [datacube, metadata] of parts) {
    for (const identifier of expand(datacube)) {
      const name = nameOf(identifier);
      set.set(name, { identifier, metadata: { ...set.get(name)?.metadata, ...metadata } });
    }
  }
  return set;
}

export function qubeOf(parts: Iterable<Part>): Qube {
  const builder = new QubeBuilder({ onConflict: "right" });
  for (const [datacube, metadata] of parts) builder.add(datacube, metadata);
  return builder.build();
}

/** One sorted line for each identifier, with its metadata. */
export function linesOf(set: PlainSet): string[] {
  return [...set].map(([name, { metadata }]) => `${name} ${JSON.stringify(Object.entries(metadata).sort())}`).sort();
}

export function contentOf(qube: Qube): string[] {
  return linesOf(plainOf(qube.entries()));
}

export function partsFrom(keys: string[], labels: Label[], metadata: fc.Arbitrary<Metadata>): fc.Arbitrary<Part[]> {
  const label = fc.constantFrom(...labels);
  const axis = fc.tuple(fc.constantFrom(...keys), fc.oneof(label, fc.array(label, { minLength: 1, maxLength: 4 })));
  const datacube = fc.array(axis, { maxLength: 4 }).map((axes): Datacube => Object.fromEntries(axes));
  return fc.array(fc.tuple(datacube, metadata), { maxLength: 6 });
}

export const anyMetadata: fc.Arbitrary<Metadata> = fc.constantFrom<Metadata[]>(
  {},
  {},
  { name: "low" },
  { name: "high" },
  { name: "low", offset: 7 },
  { offset: "7", "a b": "{/}" },
  { ["__proto__"]: 2 ** 31 - 1, constructor: "x" },
);

/** Some with few keys and labels, so that operands often overlap, and some with every awkward one. */
export const anyParts: fc.Arbitrary<Part[]> = fc.oneof(
  partsFrom(KEYS.slice(0, 3), LABELS.slice(0, 4), anyMetadata),
  partsFrom(KEYS, LABELS, anyMetadata),
);
