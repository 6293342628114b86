import { readFileSync } from "node:fs";
import { sharedIsAbsent, sharedPath } from "@qubeflow/dev/repository";
import fc from "fast-check";
import { fromSource, Qube, type QubeflowError } from "qubeflow";
import { expansionCoordinates, readCheckpoint, requiredInputs } from "qubeflow/anemoi";
import { describe, expect, test, vi } from "vitest";
import { version1, version2 } from "./samples.ts";

const stepsOf = (...call: Parameters<typeof expansionCoordinates>) => expansionCoordinates(...call).axes().step;
const anySource = fromSource(() => ({ pick: (identifier: object) => identifier }));

function outputsAndWarnings(metadata: object): { outputs: string[]; warnings: string } {
  const warnings: QubeflowError[] = [];
  const { qube } = expansionCoordinates(metadata, 6, { onWarning: (warning) => warnings.push(warning) }).dropAxis(
    "step",
  );
  const outputs = [...qube.identifiers()].map(
    (keys) => `${qube.metadataOf(keys)?.name}: ${Object.values(keys).join(" ")}`,
  );
  return { outputs: outputs.sort(), warnings: warnings.map(({ message }) => message).join("\n") };
}

describe("the plugin's documented examples", () => {
  const metadata = version1({
    prognostic: ["2t", "t_500", "t_850", "q_137"],
    described: { q_137: { mars: { param: "q", levtype: "ml", levelist: 137 } } },
  });

  test("five days give the steps 6 to 120, with param and level", () => {
    const step = Array.from({ length: 20 }, (_, at) => 6 * (at + 1));
    expect(expansionCoordinates(metadata, "5D").axes()).toEqual({
      step,
      levtype: ["ml", "pl", "sfc"],
      param: ["2t", "q", "t", "tp"],
      level: [137, 500, 850],
    });
  });

  test("expanding an action gives the branches surface, pressure and model", async () => {
    const expanded = expansionCoordinates(metadata, "5D").expand(anySource);
    expect(expanded.paths.toSorted()).toEqual(["/model", "/pressure", "/surface"]);
    expect(expanded.nodes.get("/surface")).toMatchObject({ dims: ["step", "param"], coords: { param: ["2t", "tp"] } });
    expect(expanded.nodes.get("/pressure").coords).toMatchObject({ levtype: "pl", param: "t", level: [500, 850] });
    const results = await expanded.select({ step: 120, param: "q" }).run();
    expect(results.get({})).toEqual({ step: 120, levtype: "ml", param: "q", level: 137 });
  });

  test.each([168, "7D", "168h", "P7D", { days: 7 }])("the lead time %j is seven days", (leadTime) => {
    expect(stepsOf(metadata, leadTime).at(-1)).toBe(168);
  });
});

describe("steps", () => {
  test("are exact for a model of 24 hours and one of 10 minutes", () => {
    expect(stepsOf(version1({ timestep: "24h" }), "3D")).toEqual([24, 48, 72]);
    expect(stepsOf(version1({ timestep: "10m" }), "70m")).toEqual(["10m", "20m", "30m", "40m", "50m", 1, "70m"]);
  });

  test("of a model with several outputs per call end at the first that reaches the lead time", () => {
    expect(stepsOf(version2({ data: {} }, { output_relative_date_indices: [2, 3, 4] }), 20)).toEqual([6, 12, 18, 24]);
  });

  test("follow the offsets that a checkpoint lists", () => {
    const times = { output_offsets: ["1h", "3h", "6h"], rollout_shift: "6h" };
    expect(stepsOf(version2({ data: {} }, times), 9)).toEqual([1, 3, 6, 7, 9]);
  });

  test("of an interpolator are the times that it fills in, in both layouts", () => {
    const times = { timestep: "1h", input_relative_date_indices: [0, 3], output_relative_date_indices: [1, 2] };
    expect(stepsOf(version2({ data: {} }, times, "time-interpolator"), 6)).toEqual([1, 2, 4, 5]);
    const old = version1({ timestep: "1h" });
    old.config.training.explicit_times = { input: [0, 3], target: [1, 2, 3] };
    expect(stepsOf(old, 4)).toEqual([1, 2, 3, 4]);
  });

  test("are the lead time rounded up, whatever the step and the outputs per call", () => {
    const sizes = [
      fc.integer({ min: 1, max: 48 }),
      fc.integer({ min: 1, max: 4 }),
      fc.integer({ min: 1, max: 400 }),
    ] as const;
    const property = fc.property(...sizes, (hours, outputs, lead) => {
      const times = {
        timestep: hours,
        output_relative_date_indices: Array.from({ length: outputs }, (_, at) => at + 2),
      };
      const expected = Array.from({ length: Math.ceil(lead / hours) }, (_, at) => (at + 1) * hours);
      expect(stepsOf(version2({ data: {} }, times), lead)).toEqual(expected);
    });
    fc.assert(property, { seed: 1, numRuns: 40 });
  });

  test.each([
    [0, "must be above zero"],
    ["-6h", "must be above zero"],
    ["soon", '"soon" is no valid lead time'],
    ["1000000000D", "maxSteps = 100000"],
  ])("refuse the lead time %j", (leadTime, message) => {
    expect(() => expansionCoordinates(version1(), leadTime)).toThrow(message);
  });
});

test("a misspelt option is refused, and so is a limit that is no number", () => {
  expect(() => expansionCoordinates(version1(), 6, { datset: "a" } as object)).toThrow("Closest is dataset");
  expect(() => requiredInputs(version1(), { date: 20250101, ...{ leadtime: 6 } })).toThrow("Closest is leadTime");
  expect(() => expansionCoordinates(version1(), 6, { maxSteps: Number.NaN })).toThrow("maxSteps must be a number");
});

describe("variables", () => {
  test("need not share levels, and forcings are no outputs", () => {
    const { outputs, warnings } = outputsAndWarnings(version1({ prognostic: ["t_500", "t_850", "q_850"] }));
    expect(outputs).toEqual(["pressure: pl q 850", "pressure: pl t 500", "pressure: pl t 850", "surface: sfc tp"]);
    expect(warnings).toBe("");
  });

  test("go by their stated keys and not by their names", () => {
    const described = {
      u_100: { mars: { param: "100u", levtype: "sfc" } },
      t_1: { mars: { param: "sot", levtype: "sol", levelist: "1" } },
      heat: { mars: { param: 167, levtype: "sfc", levelist: 2 } },
      salt: { param: "so", levtype: "o3d", levelist: 5 },
    };
    const { outputs, warnings } = outputsAndWarnings(
      version1({ prognostic: Object.keys(described), diagnostic: [], described }),
    );
    expect(outputs).toEqual(["o3d: o3d so 5", "sol: sol sot 1", "surface: sfc 100u", "surface: sfc 2t"]);
    expect(warnings).toBe("");
  });

  const undescribed = (dataset = {}) => ({
    config: { data: { timestep: "6h", forcing: ["insolation"] } },
    dataset: { variables: ["2t", "t_90", "insolation"], ...dataset },
  });

  test("are guessed from their names with a warning, which Node prints once", () => {
    const { outputs, warnings } = outputsAndWarnings(undescribed());
    expect(outputs).toEqual(["pressure: pl t 90", "surface: sfc 2t"]);
    expect(warnings).toContain("the levels of 2t, t_90 are guessed from their names");
    const printed = vi.spyOn(process, "emitWarning").mockImplementation(() => {});
    expansionCoordinates(undescribed(), 6);
    expect(printed).toHaveBeenCalledExactlyOnceWith(warnings, { type: "QubeflowWarning", code: "GUESSED_KEYS" });
    printed.mockRestore();
  });

  test("of old checkpoints take their level type from the requests of the training data", () => {
    const attrs = { data_request: { param_level: { ml: [["t", 90]], sfc: ["2t"] } } };
    expect(outputsAndWarnings(undescribed({ specific: { forward: { attrs } } }))).toEqual({
      outputs: ["model: ml t 90", "surface: sfc 2t"],
      warnings: "",
    });
  });

  test("are read through spaces, capitals and full-width letters, and a level type with other signs is refused", () => {
    const typed = (levtype: string) =>
      version1({ prognostic: ["2t"], described: { "2t": { mars: { param: " 2t", levtype } } } });
    for (const levtype of [" sfc ", "SFC", "ｓｆｃ", ""]) {
      expect(outputsAndWarnings(typed(levtype)).outputs).toEqual(["surface: sfc 2t", "surface: sfc tp"]);
    }
    expect(outputsAndWarnings(typed("")).warnings).toContain("guessed");
    expect(() => outputsAndWarnings(typed("sfc."))).toThrow('2t has the levtype "sfc."');
  });

  test("with the same keys both stay", () => {
    const described = { radar: { mars: { param: "tp", levtype: "sfc" } } };
    const { outputs, warnings } = outputsAndWarnings(version1({ prognostic: ["radar"], described }));
    expect(outputs).toEqual(["surface: sfc radar", "surface: sfc tp"]);
    expect(warnings).toContain("radar would share all keys with another variable");
  });

  test("may be named like members of an object", () => {
    const metadata = { config: { data: { timestep: 6 } }, dataset: { variables: ["__proto__", "constructor"] } };
    expect(outputsAndWarnings(metadata).outputs).toEqual(["surface: sfc __proto__", "surface: sfc constructor"]);
  });
});

describe("several datasets", () => {
  const metadata = version2({ era5: {}, cerra: { prognostic: ["msl"] } });

  test("give a dataset key and paths under each name", () => {
    const expanded = expansionCoordinates(metadata, 12).expand(anySource);
    expect(expanded.paths.toSorted()).toEqual(["/cerra/surface", "/era5/pressure", "/era5/surface"]);
    expect(expanded.nodes.get("/cerra/surface").coords).toMatchObject({ dataset: "cerra", param: ["msl", "tp"] });
  });

  test("can be taken one at a time", () => {
    const { qube } = expansionCoordinates(metadata, 6, { dataset: "cerra" });
    expect(qube.equals(Qube.parse("step=6, levtype=sfc, param=msl/tp"))).toBe(true);
    expect(() => expansionCoordinates(metadata, 6, { dataset: "era" })).toThrow("only era5, cerra. Closest is era5.");
  });
});

describe.skipIf(sharedIsAbsent)("real checkpoints", () => {
  type Answer = { timestepSeconds: number; outputs: Record<string, [string, string, number | null]> };
  const read = (name: string) => readCheckpoint(sharedPath("data", "checkpoints", name));
  const answers: Record<string, Record<string, Answer>> = sharedIsAbsent
    ? {}
    : JSON.parse(readFileSync(sharedPath("expected", "checkpoints.json"), "utf8"));

  test.each(Object.keys(answers).filter((name) => name !== "multi-single.json"))(
    "%s has the outputs and the step that anemoi-inference finds",
    async (name) => {
      const { metadata } = await read(name);
      expect(metadata.warnings).toEqual([]);
      expect(metadata.datasets.map((dataset) => dataset.name)).toEqual(Object.keys(answers[name]));
      for (const [dataset, { timestepSeconds, outputs }] of Object.entries(answers[name])) {
        const step = [1, 2, 3].map((count) => (count * timestepSeconds) / 3600);
        const expected = Object.values(outputs).map(([levtype, param, level]) => ({
          step,
          // The peer has no name for the level type of the ocean's surface.
          levtype: levtype === "unclassified" ? "o2d" : levtype,
          param,
          ...(level !== null && { level }),
        }));
        const { qube } = expansionCoordinates(metadata, step[2], { dataset });
        expect(String(qube.symmetricDifference(Qube.fromDatacubes(expected)))).toBe(String(Qube.empty()));
        expect(qube.size).toBe(3 * Object.keys(outputs).length);
      }
    },
  );

  test("multi-single.json, on which anemoi-inference fails, has the 88 outputs of its own output tensor", async () => {
    const raw = JSON.parse(readFileSync(sharedPath("data", "checkpoints", "multi-single.json"), "utf8"));
    const { qube } = expansionCoordinates(raw, 12);
    const names = [...qube.select({ step: 12 }).identifiers()].map(({ param, level }) =>
      level ? `${param}_${level}` : param,
    );
    expect(names.sort()).toEqual(Object.keys(raw.metadata_inference.data.data_indices.output).sort());
    expect([qube.size, qube.axes().step]).toEqual([176, [6, 12]]);
  });

  test("ocean.json has a branch for its own level type", async () => {
    expect(expansionCoordinates(await read("ocean.json"), "2D").expand(anySource).paths).toEqual(["/o2d"]);
  });

  test("the BRIS checkpoint holds the points of a 20 degree grid", async () => {
    expect(String((await read("bris-checkpoint.ckpt")).grid)).toBe("20/20 (162 points, area 80/0/-80/340)");
  });

  test("the inputs and outputs of a full-size AIFS are those that ECMWF's catalogue lists for AIFS Single 1.1", async () => {
    const catalogue = readFileSync(sharedPath("data", "checkpoints", "fiab-artifacts.json"), "utf8");
    const { artifacts } = JSON.parse(catalogue, (key, value) => (key === "metadata" ? {} : value));
    const { input_qube, output_qube } = artifacts["aifs-single-mse-1.1_w_sdpa"].specific;
    const checkpoint = await read("aifs-n320-115-variables.json");
    const inputs = requiredInputs(checkpoint, { date: 20250101 }).qube.removeByKey(["date", "time"]);
    expect(inputs.equals(Qube.fromJSON(input_qube))).toBe(true);
    expect(expansionCoordinates(checkpoint, 6).dropAxis("step").qube.equals(Qube.fromJSON(output_qube))).toBe(true);
  });

  test("a catalogue of checkpoints is none", async () => {
    await expect(read("fiab-artifacts.json")).rejects.toThrow(/is not an Anemoi checkpoint.*It is a catalogue/);
  });
});
