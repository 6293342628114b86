import fc from "fast-check";
import { Qube, QubeflowError } from "qubeflow";
import {
  formatRequests,
  readQube,
  requestToQube,
  Schema,
  toConstraints,
  toFieldKeys,
  toMarsKeys,
  toRequests,
} from "qubeflow/mars";
import { expect, test } from "vitest";
import { FIELDS, SAMPLES, SCHEMA } from "./samples.ts";

const INSERTS = [
  ..."{}[]=,/:;?-\"'\\#.\n \0é",
  "/to/",
  "/by/0",
  "/to/999999999999",
  "1e999",
  "__proto__",
  "constructor",
  "null",
  "all",
  "off",
];
const RUNS = Number(process.env.MUTATION_RUNS ?? 60);

function mutationsOf(text: string): fc.Arbitrary<string> {
  const edit = fc.tuple(
    fc.nat(text.length),
    fc.constantFrom(0, 0, 1, 3, 12, text.length),
    fc.constantFrom("", ...INSERTS),
  );
  return fc
    .array(fc.noBias(edit), { minLength: 1, maxLength: 3 })
    .map((edits) => edits.reduce((now, [at, cut, insert]) => now.slice(0, at) + insert + now.slice(at + cut), text));
}

async function endsCleanly(work: () => unknown): Promise<void> {
  try {
    await work();
  } catch (error) {
    if (!(error instanceof QubeflowError) || error.code === "FILE_ERROR") throw error;
  }
}

test.each(Object.entries(SAMPLES))("a mutation of %s gives a Qube or one of our errors", async (_name, text) => {
  const readAndUse = async (mutated: string): Promise<void> => {
    const qube = await readQube(Buffer.from(mutated), { onWarning: () => {} });
    expect(qube).toBeInstanceOf(Qube);
    formatRequests(toRequests(toFieldKeys(qube)));
  };
  const property = fc.asyncProperty(mutationsOf(text), (mutated) => endsCleanly(() => readAndUse(mutated)));
  await fc.assert(property, { seed: 4, numRuns: RUNS });
});

test("a mutation of a schema gives a Schema or one of our errors", async () => {
  const parseAndUse = (mutated: string): void => {
    const schema = Schema.parse(mutated);
    expect(schema.order(FIELDS).equals(FIELDS)).toBe(true);
    schema.matchArchive({ class: "d1", date: 20250101, type: "fc", param: 1 });
  };
  const property = fc.asyncProperty(mutationsOf(SCHEMA), (mutated) => endsCleanly(() => parseAndUse(mutated)));
  await fc.assert(property, { seed: 4, numRuns: RUNS * 5 });
});

test("any Qube of fields survives requests, constraints and the other vocabulary", async () => {
  const some = <T>(...labels: T[]): fc.Arbitrary<T[]> => fc.subarray(labels, { minLength: 1 });
  const datacube = fc.record(
    {
      param: some("2t", "t", "tp", "swh"),
      date: some(20241229, 20241230, 20241231, 20250101, 20250102, 20250103, 20250104),
      time: some(0, 15, 600, 1500),
      step: some<number | string>(0, 1, 2, 3, 4, 5, 6, "90m", "0-6"),
      level: some(0.5, 500),
    },
    { requiredKeys: ["param"] },
  );
  const survives = async (datacubes: object[]): Promise<void> => {
    const qube = Qube.fromDatacubes(datacubes as Record<string, number[]>[]);
    const requests = toRequests(qube);
    expect(requests.reduce((sum, request) => sum + requestToQube(request).size, 0)).toBe(qube.size);
    expect(toFieldKeys(requestToQube(formatRequests(requests))).equals(qube)).toBe(true);
    expect(toFieldKeys(toMarsKeys(qube)).equals(qube)).toBe(true);
    const constraints = Buffer.from(JSON.stringify(toConstraints(qube)));
    expect((await readQube(constraints, { format: "cds-constraints" })).equals(qube)).toBe(true);
  };
  await fc.assert(fc.asyncProperty(fc.array(datacube, { minLength: 1, maxLength: 3 }), survives), {
    seed: 4,
    numRuns: RUNS / 2,
  });
});
