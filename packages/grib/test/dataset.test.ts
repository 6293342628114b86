import { inspect } from "node:util";
import { COMMON_GRIDS } from "@qubeflow/dev/encoding-cases";
import { Field, Grid, type GridDefinition, type Identifier, Qube } from "qubeflow";
import { encodeGrib, type GribFile, openGrib } from "qubeflow/grib";
import { beforeAll, describe, expect, test } from "vitest";

const area = { kind: "regular_ll", nx: 3, ny: 2, north: 50, south: 40, west: -10, east: 10 } as const;

/** Each value spells its member, step and level, and its position is in the fraction. */
function messageOf(keys: Identifier, definition: GridDefinition = area): Uint8Array {
  const grid = Grid.fromJSON(definition);
  const whole = 1e5 * Number(keys.number ?? 0) + 1e3 * Number(keys.step ?? 0) + Number(keys.level ?? 0);
  const values = grid.latitudes().map((latitude, point) => whole + latitude / 100 + grid.longitudes()[point] / 1e4);
  return encodeGrib(new Field({ keys: { date: 20250101, time: 0, ...keys }, grid, values }), { packing: "ieee" });
}

const open = (...messages: Uint8Array[]): Promise<GribFile> =>
  openGrib(Buffer.concat(messages), { precision: "float64" });
const rounded = ({ values }: { values: ArrayLike<number> }): number[] =>
  Array.from(values, (value) => Number(value.toFixed(4)));

let file: GribFile;
beforeAll(async () => {
  const times = { time: [0, 1200], step: [0, 12] };
  const cubes = [
    { param: "t", level: [500, 850], number: [0, 1, 2], ...times },
    { param: "z", level: [500, 700, 850], number: [0, 1, 2], ...times },
    { param: ["10u", "2t"], ...times },
  ];
  const identifiers = cubes.flatMap((cube) => [...Qube.fromDatacube(cube).identifiers()]);
  const lost = ({ param, level, number }: Identifier): boolean => param === "z" && level === 700 && number === 2;
  const typed = (keys: Identifier): Identifier => ({ ...keys, type: ["cf", "pf", "pf"][Number(keys.number)] ?? "fc" });
  file = await open(...identifiers.filter((keys) => !lost(keys)).map((keys) => messageOf(typed(keys))));
});

describe("dimensions", () => {
  test("variables share a dimension where their labels agree, and get another where they differ", () => {
    expect(inspect(file.dataset())).toBe(
      [
        "GribDataset of 4 variables in 64 fields",
        "t (number: 3, time: 2, step: 2, level: 2, latitude: 2, longitude: 3) Temperature [K]",
        "z (number: 3, time: 2, step: 2, level_2: 3, latitude: 2, longitude: 3) Geopotential [m**2 s**-2]",
        "10u (time: 2, step: 2, height: 1, latitude: 2, longitude: 3) 10 metre U wind component [m s**-1]",
        "2t (time: 2, step: 2, height_2: 1, latitude: 2, longitude: 3) 2 metre temperature [K]",
      ].join("\n  "),
    );
    expect(file.dataset().dims).toMatchObject({ level: 2, level_2: 3, height: 1 });
    expect(file.dataset().coordinate("height_2").values).toEqual([2]);
  });

  test("the valid time is computed over time and step", () => {
    expect(file.dataset().coordinate("valid_time")).toEqual({
      dims: ["time", "step"],
      shape: [2, 2],
      values: ["2025-01-01T00:00:00Z", "2025-01-01T12:00:00Z", "2025-01-01T12:00:00Z", "2025-01-02T00:00:00Z"],
    });
  });

  test("the valid time can be the dimension, with the start beside it only where forecasts overlap", () => {
    const dimsOf = (part: GribFile): readonly string[] => part.dataset({ time: "valid" }).get("2t").dims.slice(0, -3);
    expect(dimsOf(file.select({ time: 0 }))).toEqual(["valid_time"]);
    expect(dimsOf(file)).toEqual(["time", "valid_time"]);
  });

  test("another key is a dimension only where it is needed", async () => {
    const mixed = await open(
      ...["0001", "0002"].flatMap((expver) => [
        messageOf({ param: "msl", expver, time: 0, stream: "oper" }),
        messageOf({ param: "msl", expver, time: 600, stream: "scda" }),
      ]),
    );
    expect(mixed.dataset().get("msl").dims).toEqual(["expver", "time", "step", "latitude", "longitude"]);
  });

  test("a parameter on two types of level or two grids gives a variable for each", async () => {
    const keys = { param: "t", level: 100 };
    const mixed = await open(
      messageOf(keys),
      messageOf({ ...keys, levtype: "ml" }),
      messageOf(keys, COMMON_GRIDS.octahedral),
    );
    expect([...mixed.dataset().variables.keys()]).toEqual(["t_isobaricInhPa_10/10", "t_isobaricInhPa_O9", "t_hybrid"]);
    expect(() => mixed.dataset().get("t")).toThrow(
      "That parameter is t_isobaricInhPa_10/10, t_isobaricInhPa_O9, t_hybrid.",
    );
  });
});

describe("slicing", () => {
  test("by label: one label drops a dimension, and a list keeps it in its own order", async () => {
    const z = file.dataset().get("z");
    const slice = z.select({
      number: [2, 1],
      time: new Date("2025-01-01T12:00Z"),
      step: 12,
      level: [700, 850],
      latitude: 40,
      longitude: 350,
    });
    expect(slice.dims).toEqual(["number", "level_2"]);
    expect(rounded(await slice.read())).toEqual([Number.NaN, 212850.399, 112700.399, 112850.399]);
    expect(slice.coordinate("valid_time")).toEqual({ dims: [], shape: [], values: ["2025-01-02T00:00:00Z"] });
  });

  test("by position, and again on the result", async () => {
    const t = file
      .dataset()
      .get("t")
      .iselect({ number: { start: 1 }, time: 0, step: -1, level: 0, longitude: { step: 2 } });
    const slice = t.iselect({ number: 1 }).select({ latitude: (degrees) => Number(degrees) > 45 });
    expect(slice.coordinate("longitude").values).toEqual([-10, 10]);
    expect(rounded(await slice.read())).toEqual([212500.499, 212500.501]);
  });

  test.each([{}, { northwards: true, westwards: true }, { columnsFirst: true }, { alternating: true }])(
    "rows run north to south and west to east, when the file has %j",
    async (scanning) => {
      const variable = (await open(messageOf({ param: "msl" }, { ...area, scanning }))).dataset().get("msl");
      expect(rounded(await variable.read())).toEqual([0.499, 0.5, 0.501, 0.399, 0.4, 0.401]);
    },
  );

  test.each([
    ["Lambert", ["y", "x"]],
    ["rotated", ["rotated_latitude", "rotated_longitude"]],
    ["octahedral", ["point"]],
  ])("on a %s grid, latitude and longitude are computed for each point", async (name, dims) => {
    const whole = (await open(messageOf({ param: "msl" }, COMMON_GRIDS[name]))).dataset().get("msl");
    const slice = whole.iselect({ time: 0, step: 0, [dims[0]]: [3, 1] });
    expect(slice.dims).toEqual(dims);
    const [latitudes, longitudes] = ["latitude", "longitude"].map((each) => slice.coordinate(each).values as number[]);
    expect([...(await slice.read()).values]).toEqual(
      latitudes.map((latitude, at) => latitude / 100 + longitudes[at] / 1e4),
    );
  });

  test("mistakes name what exists", async () => {
    const t = file.dataset().get("t");
    expect(() => t.select({ level: 800 })).toThrow("Cannot select level=800 of t: level has 500, 850. Closest is 850.");
    expect(() => t.select({ levels: 500 })).toThrow(/t has no dimension levels.*Closest is level\./);
    expect(() => t.iselect({ number: 3 })).toThrow("it has positions 0 to 2, and not 3");
    expect(() => t.iselect({ number: { step: 0 } })).toThrow("a step of 1 or more");
    await expect(t.read({ maxValues: 100 })).rejects.toThrow(
      "Reading 144 values of t is past the limit maxValues = 100",
    );
  });
});

describe("keys", () => {
  test("distinct labels, in all and for each parameter", () => {
    const dataset = file.dataset();
    expect(dataset.distinct("typeOfLevel")).toEqual(["heightAboveGround", "isobaricInhPa"]);
    expect(dataset.distinct("level", { by: "param" }).get("z")).toEqual([500, 700, 850]);
    expect(dataset.one("date")).toBe(20250101);
    expect(() => dataset.one("step")).toThrow("step has 2 labels and not one: 0, 12.");
    expect(() => dataset.distinct("parm")).toThrow("Closest is param.");
  });

  test("filtering, also by a computed time", () => {
    const part = file.dataset().select({ param: ["z", "2t"], number: 1, valid_time: "2025-01-02" });
    expect([...part.variables.keys()]).toEqual(["z"]);
    expect(part.dims).toEqual({ number: 1, time: 1, step: 1, level: 3, latitude: 2, longitude: 3 });
    expect(part.select({ level: 1 }).variables.size).toBe(0);
  });
});
