import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { askPeer } from "@qubeflow/dev/peers";
import { sharedIsAbsent, sharedPath, withScratchFolder } from "@qubeflow/dev/repository";
import { Qube, QubeflowError } from "qubeflow";
import { readQube, Schema, toMarsKeys } from "qubeflow/mars";
import { describe, expect, test } from "vitest";
import { pathsOf, predicatesOf } from "../../../mars/src/schema/matching.ts";
import { parseRules } from "../../../mars/src/schema/syntax.ts";

type Field = Record<string, string>;

interface FdbAnswers {
  /** For each field its three levels of keys, or null if it was refused. */
  readonly stored: (Field[] | null)[];
  /** For each request the positions of the fields that it finds. */
  readonly retrieved: number[][];
  readonly listings: string[];
}

function askFdb(schemaText: string, work: object): Promise<FdbAnswers> {
  return withScratchFolder((folder) => {
    writeFileSync(join(folder, "schema"), schemaText);
    return askPeer("main", "fdb_archive.py", [join(folder, "schema"), folder], { input: JSON.stringify(work) });
  });
}

function storedByUs(schema: Schema, field: Field): readonly Field[] | null {
  try {
    return schema.matchArchive(field).levels;
  } catch (error) {
    if (error instanceof QubeflowError && error.code === "SCHEMA_MISMATCH") return null;
    throw error;
  }
}

const VALUES: Field = {
  ...{
    class: "od",
    stream: "oper",
    type: "fc",
    levtype: "pl",
    expver: "0001",
    domain: "g",
    time: "0600",
    param: "130",
  },
  ...{ date: "20240229", hdate: "20040229", refdate: "20240201", step: "90m", levelist: "0.50" },
};

/** For rules spread over a schema: a field with every key, one with the needed keys, and one that lacks or adds one. */
function fieldsFor(schemaText: string, rules: number): Field[] {
  const paths = parseRules(schemaText, {}).flatMap(pathsOf);
  const stride = Math.ceil(paths.length / rules);
  return paths.flatMap((path, at) => {
    if (at % stride !== 0 || path.length < 3) return [];
    const predicates = predicatesOf(path);
    const fieldOf = (used: typeof predicates): Field =>
      Object.fromEntries(used.map(({ key, values }) => [key, values?.[at % values.length] ?? VALUES[key] ?? "1"]));
    const needed = predicates.filter(({ presence }) => presence === "required");
    const odd =
      (at / stride) % 2 ? fieldOf(needed.toSpliced(at % needed.length, 1)) : { ...fieldOf(needed), channel: "1" };
    return [fieldOf(predicates), fieldOf(needed), odd];
  });
}

describe.skipIf(sharedIsAbsent)("real schemas", () => {
  const folder = sharedPath("data/schemas");
  const rules = Number(process.env.SCHEMA_RULES ?? 12);

  test.each(sharedIsAbsent ? [] : readdirSync(folder))("%s files and refuses fields as the FDB does", async (file) => {
    const text = readFileSync(join(folder, file), "utf8");
    const schema = await Schema.read(join(folder, file));
    // The FDB's own parser refuses the comma before a bracket that one of the schemas has.
    const { stored } = await askFdb(text.replace(/,(\s*\[)/g, "$1"), { fields: fieldsFor(text, rules) });
    for (const [at, field] of fieldsFor(text, rules).entries()) {
      expect.soft(storedByUs(schema, field), JSON.stringify(field)).toEqual(stored[at]);
    }
    expect(stored.filter(Boolean).length).toBeGreaterThan(0);
    expect(stored).toContain(null);
  });
});

test("requests find the same fields as in the FDB, and its listings read as what was archived", async () => {
  const text = `date: Date; time: Time; step: Step; levelist: Double; param: Param;
    [ class=od, expver, stream=oper/enfo, date, time, domain?g
      [ type=pf, levtype [ step, number, levelist?, param ]]
      [ type, levtype [ step, levelist?, param ]]]`;
  const run = { class: "od", expver: "0001", stream: "enfo", date: "20250101", time: "0000", domain: "g" };
  const archived = Qube.fromDatacubes([
    {
      ...run,
      type: "pf",
      levtype: "pl",
      step: ["6", "90m"],
      number: ["1", "2"],
      levelist: ["500", "850"],
      param: "130",
    },
    { ...run, type: "cf", levtype: "sfc", step: ["0-6", "12"], param: ["167", "228"] },
  ]);
  const fields = [...archived.identifiers()] as Field[];
  const requests = [
    { ...run, type: "cf", levtype: "sfc", step: "12", param: ["167", "165"] },
    { ...run, type: "pf", levtype: "pl", step: ["90m", "12"], number: "2", levelist: ["500", "850"], param: "130" },
  ];
  const forms = [
    [],
    ["--porcelain"],
    ["--porcelain", "--location"],
    ["--compact"],
    ["--compact", "--porcelain"],
    ["--json"],
  ];
  const answers = await askFdb(text, { fields, requests, listings: forms.map((options) => [...options, "class=od"]) });

  const schema = Schema.parse(text);
  const stored = fields.map((field) => Object.assign({}, ...schema.matchArchive(field).levels));
  const found = requests.map((request) => {
    const wanted = Qube.fromDatacubes(schema.matchRetrieve(request).map(({ levels }) => Object.assign({}, ...levels)));
    return [...stored.keys()].filter((at) => wanted.has(stored[at]));
  });
  expect(found).toEqual(answers.retrieved);
  expect(found.map((positions) => positions.length)).toEqual([1, 2]);
  for (const listing of answers.listings) {
    expect((await readQube(Buffer.from(listing), { strict: true })).equals(toMarsKeys(archived)), listing).toBe(true);
  }
  expect(answers.listings).toHaveLength(forms.length);
});
