import { readFileSync } from "node:fs";
import { join } from "node:path";
import { inspect } from "node:util";
import { withScratchFolder } from "@qubeflow/dev/repository";
import { decode } from "fast-png";
import { Field, fromSource, Grid, type GridDefinition } from "qubeflow";
import { extract } from "qubeflow/features";
import { type Picture, type Plottable, plot } from "qubeflow/plot";
import { expect, onTestFinished, test, vi } from "vitest";
import { textsOf } from "./texts.ts";

const KEYS = { param: "t", levtype: "pl", level: 850, date: 20250101, time: 1200, step: 36, number: 3 };
const SMALL = { width: 320 };

function fieldOf(grid: Grid, valueAt: (latitude: number, longitude: number) => number): Field {
  const values = grid.latitudes().map((latitude, index) => valueAt(latitude, grid.longitudes()[index]));
  return new Field({ keys: KEYS, grid, values, units: "K" });
}

const TEMPERATURE = fieldOf(Grid.named("O8"), (latitude) => 300 - Math.abs(latitude) / 2);

/** The colour of the painted field at shares of its width and height. */
function colorsOf(picture: Picture, places: number[][]): string[] {
  const {
    width,
    height,
    data,
    palette = [],
  } = decode(Buffer.from(/base64,([^"]+)/.exec(picture.toSvg())?.[1] ?? "", "base64"));
  return places.map(([x, y]) => String(palette[data[Math.floor(y * height) * width + Math.floor(x * width)]]));
}

test("a map says what it shows", async () => {
  const texts = textsOf(await plot(TEMPERATURE, { width: 760 }));
  expect(texts.slice(0, 2)).toEqual([
    "Temperature at 850 hPa",
    "Run 2025-01-01 12 UTC · step 36 h · valid 2025-01-03 00 UTC · member 3 · grid O8",
  ]);
  expect(texts).toEqual(expect.arrayContaining(["K", "280", "30°N", "120°W"]));
});

const ON_A_MAP = { nx: 21, ny: 21, dx: 200_000, dy: 200_000, scanning: { northwards: true } };
const AREA = { kind: "regular_ll", nx: 21, ny: 21, north: 20, south: -20, west: -20, east: 20 } as const;
test.each<[string, GridDefinition, number, number]>([
  ["global", Grid.named("O8").toJSON(), 0, 0],
  ["across the date line", { ...AREA, west: 160, east: 200, scanning: { northwards: true } }, 0, 180],
  ["rotated", { ...AREA, rotation: { southPoleLatitude: -40, southPoleLongitude: 10 } }, 50, 10],
  [
    "Lambert",
    {
      kind: "lambert",
      ...ON_A_MAP,
      firstLatitude: 29,
      firstLongitude: -20,
      centralLongitude: 0,
      standardParallels: [50, 50],
    },
    50,
    0,
  ],
  [
    "Mercator",
    { kind: "mercator", ...ON_A_MAP, firstLatitude: -18, firstLongitude: 162, trueScaleLatitude: 0 },
    0,
    180,
  ],
  ["scattered", Grid.fromPoints(Grid.fromJSON(AREA).latitudes(), Grid.fromJSON(AREA).longitudes()).toJSON(), 0, 0],
])("north is up and east is right on a grid that is %s", async (_, definition, middleLatitude, middleLongitude) => {
  const quarter = (latitude: number, longitude: number): number =>
    (latitude > middleLatitude ? 0 : 2) + (Math.sin(((longitude - middleLongitude) * Math.PI) / 180) > 0 ? 1 : 0);
  const options = { ...SMALL, levels: [0.5, 1.5, 2.5], colors: ["#f00", "#0f0", "#00f", "#000"] };
  const picture = await plot(fieldOf(Grid.fromJSON(definition), quarter), options);
  expect(
    colorsOf(picture, [
      [0.3, 0.3],
      [0.7, 0.3],
      [0.3, 0.7],
      [0.7, 0.7],
    ]),
  ).toEqual(["255,0,0", "0,255,0", "0,0,255", "0,0,0"]);
});

test("missing values are grey, and the key says so", async () => {
  const picture = await plot(
    fieldOf(Grid.named("10/10"), (latitude) => (latitude > 0 ? Number.NaN : latitude)),
    SMALL,
  );
  const [north, south] = colorsOf(picture, [
    [0.5, 0.2],
    [0.5, 0.8],
  ]);
  expect([north, south === north]).toEqual(["213,216,220", false]);
  expect(textsOf(picture)).toContain("missing");
});

test.each([
  ["constant", 7.25, "7.25"],
  ["tiny", 3e-7, "10⁻⁹ K"],
  ["all missing", Number.NaN, "missing"],
])("a field that is %s has a key too", async (_, value, text) => {
  const picture = await plot(
    fieldOf(TEMPERATURE.grid, () => value),
    SMALL,
  );
  expect(textsOf(picture)).toContain(text);
  expect(picture.toSvg()).not.toMatch(/="[^"]{0,200}(NaN|Infinity)/);
});

test("units convert a temperature with its zero point, and a spread without", async () => {
  const members = fromSource(({ number }) => fieldOf(TEMPERATURE.grid, () => 279.15 + 4 * Number(number)), {
    number: [0, 2],
  });
  const keyOf = async (action: typeof members): Promise<string[]> => {
    const picture = await plot(await action.run(), { ...SMALL, units: "degC" });
    return [picture.title, ...textsOf(picture).slice(-2)];
  };
  expect(await keyOf(members.mean("number"))).toEqual(["Temperature at 850 hPa, ensemble mean", "10", "°C"]);
  expect(await keyOf(members.std("number"))).toEqual([
    "Temperature at 850 hPa, ensemble standard deviation",
    "4",
    "°C",
  ]);
});

test("a spread is still one as CoverageJSON, and as the type es of a file", async () => {
  const spread = TEMPERATURE.with({ values: TEMPERATURE.values.map(() => 4) });
  const statistics = [{ name: "std", over: ["number"], count: 2 }] as const;
  const feature = {
    type: "boundingbox",
    points: [
      [0, 0],
      [40, 90],
    ],
  };
  const keyOf = async (data: Plottable): Promise<string[]> => {
    const picture = await plot(data, { ...SMALL, units: "degC" });
    return [picture.title.replace("Temperature at 850 hPa, ", ""), ...textsOf(picture).slice(-2)];
  };
  const box = await extract(spread.with({ statistics }), { feature });
  expect(await keyOf(box)).toEqual(["standard deviation", "4", "°C"]);
  expect(await keyOf(spread.with({ keys: { ...KEYS, type: "es" } }))).toEqual([
    "ensemble standard deviation",
    "4",
    "°C",
  ]);
});

test("a derivative says that it is one", async () => {
  const { title } = await plot(TEMPERATURE.with({ keys: { ...KEYS, derivative: "y" } }), SMALL);
  expect(title).toBe("Temperature at 850 hPa, northward gradient");
});

test("labels stay text", async () => {
  const picture = await plot(TEMPERATURE.with({ keys: { param: "<script>\u0001&" }, units: '"/><g>' }), SMALL);
  expect(picture.toSvg()).not.toContain("<script");
  expect(textsOf(picture)).toEqual(expect.arrayContaining(["<script> &", '"/><g>']));
});

test("a picture is saved as SVG or as PNG with its text, and shows in a notebook", () =>
  withScratchFolder(async (folder) => {
    const picture = await plot(TEMPERATURE, SMALL);
    await picture.save(join(folder, "map.svg"));
    await picture.save(join(folder, "map.PNG"), { scale: 2 });
    expect(readFileSync(join(folder, "map.svg"), "utf8")).toBe(picture.toSvg());
    const { width, height, data } = decode(readFileSync(join(folder, "map.PNG")));
    expect([width, height]).toEqual([640, 2 * picture.height]);
    // Only the title is in the top rows, so dark pixels there come from the font.
    expect(data.subarray(0, 4 * width * 64).filter((value) => value < 64).length).toBeGreaterThan(3000);
    await expect(picture.save(join(folder, "map.jpg"))).rejects.toThrow("must end in .svg or .png");
    expect(() => picture.toPng({ scale: 1000 })).toThrow("scale must be from 0.1 to");
    expect(() => picture.toPng({ zoom: 2 } as never)).toThrow('toPng has no option "zoom"');

    expect(inspect(picture)).toBe(`Picture "Temperature at 850 hPa", 320 × ${picture.height}`);
    const svg = vi.fn();
    vi.stubGlobal("__tslab__", { require: () => ({ display: { svg } }) });
    onTestFinished(() => void vi.unstubAllGlobals());
    inspect(picture);
    expect(svg.mock.calls).toEqual([[picture.toSvg()]]);
  }));

test.each([
  [TEMPERATURE, { colour: "blues" }, "Closest is colors"],
  [TEMPERATURE, { colors: ['"><script>', "#fff"] }, "colors must be"],
  [TEMPERATURE, { width: 1e6 }, "width must be a whole number from 320 to 4096"],
  [TEMPERATURE, { levels: [2, 1] }, "levels must be 2 to 200 rising numbers, but is [2, 1]"],
  [TEMPERATURE, { area: [30, 0, 60, 20] }, "area must be [north, west, south, east]"],
  [TEMPERATURE, { units: "hPa" }, "no conversion from K to hPa. There are degC, degF"],
  [TEMPERATURE, { point: [120, 30] }, "Is the pair swapped?"],
  [TEMPERATURE, { select: { level: 800 } }, "there is no level=800: level has 850"],
  [fieldOf(Grid.fromJSON(AREA), () => 1), { ...SMALL, area: [60, 90, 30, 180] }, "has no point on this map"],
  [[TEMPERATURE, TEMPERATURE.with({ keys: { ...KEYS, step: 6 } })], {}, "2 Fields, which differ in step (36, 6)"],
  [new Field({ keys: {}, grid: Grid.named("T1"), values: new Float32Array(6) }), {}, "regrid the field"],
  [Promise.resolve(TEMPERATURE), {}, "Await it first"],
  [fromSource(() => TEMPERATURE), {}, "Run it first"],
  [TEMPERATURE, { range: [0, 1], levels: [0, 1] }, "Give one of them"],
  [TEMPERATURE, { select: { level: () => true } }, "select must be labels"],
  [[], {}, "there is no data"],
])("error %#", async (data, options, message) => {
  await expect(plot(data as never, options as never)).rejects.toThrow(message);
});
