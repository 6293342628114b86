/**
 * Messages that ecCodes writes here and now, in more sizes and templates than the committed fixtures hold.
 * @module
 */
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { askPeer } from "@qubeflow/dev/peers";
import { openGrib } from "qubeflow/grib";
import { afterAll, describe, expect, test } from "vitest";
import { PRODUCT_TEMPLATES } from "../../../grib/src/keys/product-templates.ts";
import { RARE_PACKINGS } from "../../../grib/test/rare-packings.ts";
import { answersIn, expectValues, type PackingAnswer } from "../../../grib/test/samples.ts";

interface LabelAnswer {
  readonly name: string;
  readonly mars: Record<string, string>;
  /** Which of the keys that were set the template has. */
  readonly has: readonly string[];
}

const folder = mkdtempSync(join(tmpdir(), "qubeflow-"));
afterAll(() => rmSync(folder, { recursive: true }));
const input = JSON.stringify(Object.keys(PRODUCT_TEMPLATES).map(Number));
await askPeer("main", "grib_samples.py", [folder, "wide", "labels"], { input });

describe("values", async () => {
  const { entries } = await openGrib(join(folder, "wide.grib"));
  test.each(answersIn<PackingAnswer>(folder, "wide"))("$index: $name", (answer) =>
    expectValues(entries[answer.index], answer),
  );

  test("ecCodes reads the messages of the quick tests' rare packings as we expect them", async () => {
    const path = join(folder, "rare.grib");
    writeFileSync(path, Buffer.concat(RARE_PACKINGS.map(({ bytes }) => bytes)));
    expect(await askPeer("main", "grib_values.py", [path])).toEqual(RARE_PACKINGS.map(({ values }) => values));
  });
});

describe("keys", async () => {
  const { entries } = await openGrib(join(folder, "labels.grib"));
  const answers = answersIn<LabelAnswer>(folder, "labels");
  const isTemplate = ({ name }: LabelAnswer): boolean => name.startsWith("template");

  test.each(answers.filter((answer) => !isTemplate(answer)))("$name has the MARS keys", ({ index, mars }) => {
    // The leg is internal to ecCodes, and it knows the domain of waves only on ECMWF's own grids.
    const { levelist, param, time, _leg_number, ...alike } = mars;
    if (alike.domain === "unknown") delete alike.domain;
    // ecCodes infers this one from the generating process, which we keep in reserve.
    if (alike.dataset === "on-demand-extremes-dt") delete alike.model;
    const { keys, paramId } = entries[index];
    const ours = Object.fromEntries(Object.entries(keys).map(([key, label]) => [key, String(label)]));
    const lowered = Object.fromEntries(Object.entries(alike).map(([key, label]) => [key, label.toLowerCase()]));
    expect(ours).toMatchObject({ ...lowered, level: levelist, time: String(Number(time)) });
    expect([paramId, "number" in keys]).toEqual([Number.parseInt(param, 10), "number" in mars]);
  });

  test.each(answers.filter(isTemplate))("$name has its level, step and member", ({ index, has }) => {
    const { keys } = entries[index];
    const isLocalTime = "localTimeMethod" in keys;
    const step = has.includes("lengthOfTimeRange") ? "6-9" : 6;
    expect({ level: keys.level, number: keys.number, step: keys.step }).toEqual({
      level: has.includes("scaledValueOfFirstFixedSurface") ? 850 : undefined,
      number: has.includes("perturbationNumber") ? 7 : undefined,
      step: has.includes("forecastTime") && !isLocalTime ? step : undefined,
    });
  });
});
