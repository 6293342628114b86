import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { runQubeflow } from "@qubeflow/dev/processes";
import { repositoryPath, sharedIsAbsent, sharedPath } from "@qubeflow/dev/repository";
import { runTypeScript, withUserProject } from "@qubeflow/dev/user-project";
import { describe, expect, test } from "vitest";
import { expand, nameOf } from "../../../qubed-ts/test/plain-sets.ts";

const example = repositoryPath("examples", "missing.ts");

test("the example finds what its own listing lacks, and runs a task for each", async () => {
  const { status, stdout, stderr } = await runTypeScript([example], repositoryPath());
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  expect(stdout).toContain("11 fields are listed, and 5 of those requested are missing.");
  expect(stdout).toContain("date=20250101, time=0000, type=fc, levtype=pl, step=12, levelist=850, param=130");
  expect(stdout).toContain("Ran 5 tasks.");
});

describe.skipIf(sharedIsAbsent)("with the real listings", () => {
  const listing = (form: string): string => sharedPath("data", "listings", "fdb", `fdb_list_${form}.gz`);
  // As people write it: other spellings, levels beside the surface, and none of the keys that they do not care about.
  const REQUEST = `RETRIEVE, class=d1, activity=ScenarioMIP, model=icon/ifs-nemo, resolution=high/standard,
    date=2024-11-02/to/2024-11-03, time=0/to/18/by/6, levtype=sfc/pl, levelist=500/875, param=z/T/2t, grid=1/1`;
  const common = {
    class: "d1",
    activity: "scenariomip",
    model: ["icon", "ifs-nemo"],
    resolution: ["high", "standard"],
    date: [20241102, 20241103],
    time: ["0000", "0600", "1200", "1800"],
    param: [129, 130, 167],
  };

  /** By searching the listing's lines for each field. */
  function missingNames(): string[] {
    const lines = gunzipSync(readFileSync(listing("porcelain")))
      .toString()
      .split("\n");
    const held = lines
      .map((line) => `,${line.replace(/[{}]/g, ",")}`)
      .filter((line) => /levtype=sfc|levelist=500,/.test(line));
    const wanted = [
      { ...common, levtype: "sfc" },
      { ...common, levtype: "pl", levelist: [500, 875] },
    ].flatMap(expand);
    const isIn = (field: object, line: string) =>
      Object.entries(field).every(([key, label]) => line.includes(`,${key}=${label},`));
    const absent = wanted.filter((field) => !held.some((line) => isIn(field, line)));
    expect(absent.length).toBeLessThan(wanted.length);
    return absent.map(nameOf).sort();
  }

  test("the example and the command give the fields that a search of the lines does not find", () =>
    withUserProject({ "wanted.req": REQUEST }, async (folder) => {
      const [request, missing] = [join(folder, "wanted.req"), missingNames()];
      for (const form of ["porcelain", "compact"]) {
        const { stdout } = await runQubeflow(["qube", listing(form), "--missing", request, "--to", "datacubes"]);
        expect(JSON.parse(stdout).flatMap(expand).map(nameOf).sort(), form).toEqual(missing);
      }

      const { status, stdout, stderr } = await runTypeScript([example, listing("porcelain"), request], folder);
      expect(status, stderr).toBe(0);
      expect(stderr).toContain("line 56951: this is no entry");
      expect(stdout).toContain(`56950 fields are listed, and ${missing.length} of those requested are missing.`);
      expect(stdout).toContain(`Ran ${missing.length} tasks.`);
      const input = stdout.slice(stdout.indexOf("retrieve,"), stdout.indexOf("Action"));
      const again = await runQubeflow(["qube", "--to", "datacubes"], { input });
      expect(JSON.parse(again.stdout).flatMap(expand).map(nameOf).sort()).toEqual(missing);
    }));
});
