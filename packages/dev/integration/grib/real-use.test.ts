/**
 * The real files through the built package: Actions on threads, `qubeflow ls`, and damaged copies.
 * @module
 */
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { lastJsonLine, outputOf, runQubeflow } from "@qubeflow/dev/processes";
import { repositoryPath, sharedIsAbsent, sharedPath, withScratchFolder } from "@qubeflow/dev/repository";
import fc from "fast-check";
import { QubeflowError } from "qubeflow";
import { fromGrib, openGrib } from "qubeflow/grib";
import { describe, expect, test } from "vitest";
import { readImage } from "../../../grib/src/packing/jpeg2000/codestream.ts";
import { decodeDeepImage } from "../../../grib/src/packing/jpeg2000/deep.ts";
import { valuesIn } from "../../../grib/test/messages.ts";

const real = (name: string): string => sharedPath("data", "grib", name);
const built = (name: string): string => JSON.stringify(pathToFileURL(repositoryPath("dist", `${name}.js`)).href);
const names = sharedIsAbsent ? [] : readdirSync(real(""));

describe.skipIf(sharedIsAbsent)("Actions", () => {
  test("every file makes one, with a task for each field", async () => {
    for (const name of names) {
      const file = await openGrib(real(name));
      expect([name, (await fromGrib(file)).size]).toEqual([name, file.entries.length]);
    }
  });

  test("an ensemble with a control has 51 members, and a lagged one all of its 28", async () => {
    const storm = await fromGrib(real("ens_storm.grib"));
    expect(storm.nodes.get("/surface")).toMatchObject({ dims: ["step", "number"], shape: [3, 51] });
    const seasonal = await fromGrib(real("forecast_monthly_ukmo.grib"));
    expect(seasonal.nodes.get("/surface")).toMatchObject({
      dims: ["indexingDate", "fcmonth", "number"],
      shape: [2, 3, 28],
    });
  });

  test("a mean is written the same on one thread and on three, and is the mean of the members", () =>
    withScratchFolder(async (folder) => {
      const script = `
        import { fromSource, Qube } from ${built("index")};
        import { fromGrib, openGrib, writeGrib } from ${built("grib")};
        const input = ${JSON.stringify(real("ens_storm.grib"))};
        for (const threads of [1, 3]) {
          await (await fromGrib(input)).mean("number").pipe(writeGrib({ path: threads + ".grib", packing: "ieee" })).run({ threads });
        }
        const file = await openGrib(input);
        const members = Qube.fromDatacube({ param: "z", number: file.qube.axes().number });
        const results = await fromSource(() => file).expandAsQube(members).mean("number").run({ threads: 2 });
        console.log(JSON.stringify(results.get({}).values[100]));`;
      writeFileSync(join(folder, "mean.mjs"), script);
      const expanded = lastJsonLine<number>(await outputOf(process.execPath, ["mean.mjs"], { cwd: folder }));
      expect(readFileSync(join(folder, "3.grib")).equals(readFileSync(join(folder, "1.grib")))).toBe(true);
      const members = await valuesIn((await openGrib(real("ens_storm.grib"))).select({ param: "z" }));
      const wanted = members.reduce((sum, values) => sum + Number(values[100]), 0) / 51;
      const written = await (await openGrib(join(folder, "3.grib"))).pick({ param: "z", type: "em" });
      expect([written.values[100], expanded]).toEqual([expect.closeTo(wanted, 2), expect.closeTo(wanted, 2)]);
    }));
});

describe.skipIf(sharedIsAbsent)("the bytes of real fields", () => {
  test("of messages that hold two stand alone, with the same keys and values", async () => {
    const winds = (await openGrib(real("gfs.t12z.pgrbf120.2p5deg.grib2"))).select({ param: ["u", "v"], levtype: "pv" });
    const alone = await openGrib(await Promise.all(winds.entries.map((entry) => entry.bytes())));
    expect(new Set(winds.entries.map(({ offset }) => offset)).size).toBe(2);
    expect(alone.qube.equals(winds.qube)).toBe(true);
    expect(await valuesIn(alone)).toEqual(await valuesIn(winds));
  });

  test("in JPEG 2000 by JasPer get from our decoder of deep images the integers that OpenJPEG gives", async () => {
    const { entries } = await openGrib([real("flux.grb"), real("gfswave.20210826.t12z.atlocn.0p16.f000.grib2")]);
    for (const entry of entries.slice(0, 7)) {
      const values = (await entry.read({ precision: "float64" })).values.filter((value) => !Number.isNaN(value));
      const integers = decodeDeepImage(readImage(Buffer.from(await entry.bytes()), values.length));
      const other = integers.findIndex((integer) => integer !== integers[0]);
      const step = (values[other] - values[0]) / (integers[other] - integers[0]);
      expect(
        values.every((value, index) => Math.round((value - values[0]) / step) === integers[index] - integers[0]),
      ).toBe(true);
    }
  });

  test("when mutated give values or one of our errors", async () => {
    const files = await Promise.all(names.map((name) => openGrib(real(name))));
    const small = files.map(({ entries }) => entries[0]).filter(({ grid }) => grid.size < 50_000);
    const originals = await Promise.all(small.map((entry) => entry.bytes()));
    const edits = fc.array(fc.tuple(fc.noBias(fc.nat(399)), fc.nat(255)), { minLength: 1, maxLength: 3 });
    let read = 0;
    const property = fc.asyncProperty(fc.constantFrom(...originals), edits, async (original, changes) => {
      const bytes = Buffer.from(original);
      for (const [place, value] of changes) bytes[place % bytes.length] = value;
      try {
        for (const entry of (await openGrib(bytes, { maxPoints: 1e6 })).entries) await entry.read();
        read++;
      } catch (error) {
        if (!(error instanceof QubeflowError)) throw error;
      }
    });
    await fc.assert(property, { seed: 5, numRuns: 3000 });
    expect(read).toBeGreaterThan(500);
  });
});

describe.skipIf(sharedIsAbsent)("qubeflow ls", () => {
  test("prints a tree, a table or JSON", async () => {
    const path = real("wind_20x20.grib");
    const [tree, table, json] = await Promise.all(
      [[], ["--table"], ["--json", "--select", "param=10v"]].map((flags) => runQubeflow(["ls", path, ...flags])),
    );
    expect(tree).toEqual({ status: 0, stderr: "", stdout: `${(await openGrib(path)).qube}\n2 fields\n` });
    expect(table.stdout.split("\n").slice(1)).toEqual(["param  offset", "10u    0", "10v    432", "2 fields", ""]);
    expect(JSON.parse(json.stdout)).toMatchObject([
      { keys: { param: "10v" }, units: "m s**-1", grid: { type: "regular_ll" }, offset: 432 },
    ]);
  });

  test("warns of duplicates, and refuses a truncated file unless told to skip the damage", () =>
    withScratchFolder(async (folder) => {
      const path = join(folder, "cut.grib");
      const whole = readFileSync(real("wind_20x20.grib"));
      writeFileSync(path, Buffer.concat([whole, whole.subarray(0, 700)]));
      const [refused, listed] = await Promise.all([
        runQubeflow(["ls", path]),
        runQubeflow(["ls", path, "--skip-damaged"]),
      ]);
      expect(refused).toMatchObject({
        status: 1,
        stdout: "",
        stderr: expect.stringMatching(/^error: .*cut.grib, byte 1296: .*--skip-damaged\)\.\n$/),
      });
      expect(listed).toMatchObject({ status: 0, stdout: expect.stringMatching(/3 fields\n$/) });
      expect(listed.stderr).toMatch(/^warning: left out: .*byte 1296.*\nwarning: 2 copies of .*param=10u/);
    }));

  test("fails where nothing matches, and with 2 for wrong usage", async () => {
    const path = real("wind_20x20.grib");
    const [none, both] = await Promise.all([
      runQubeflow(["ls", path, "--select", "param=2t"]),
      runQubeflow(["ls", path, "--json", "--table"]),
    ]);
    expect(none).toMatchObject({ status: 1, stderr: expect.stringContaining("param=10u/10v") });
    expect(both.status).toBe(2);
  });
});
