import { Field, fromSource, Grid, Qube } from "qubeflow";
import { extract, extractFeature } from "qubeflow/features";
import { type Picture, plot } from "qubeflow/plot";
import { expect, test } from "vitest";
import { textsOf } from "./texts.ts";

const grid = Grid.named("10/10");

function fieldsOf(text: string): Field[] {
  return Array.from(Qube.parse(text).identifiers(), (keys) => {
    const value = 270 + Number(keys.number ?? 0) ** 2 + Number(keys.step ?? 0) + Number(keys.level ?? 0) / 100;
    return new Field({ keys, grid, units: "K", values: new Float32Array(grid.size).fill(value) });
  });
}

/** The vertices of the thick lines, as shares of the frame from its left and from its bottom. */
function thickLinesOf(picture: Picture): number[][][] {
  const svg = picture.toSvg();
  const frame = /<rect aria-label="frame"[^>]*>|<rect[^>]*aria-label="frame"[^>]*>/.exec(svg)?.[0] ?? "";
  const [x, y, width, height] = ["x", "y", "width", "height"].map((name) =>
    Number(new RegExp(` ${name}="(.*?)"`).exec(frame)?.[1]),
  );
  return Array.from(svg.matchAll(/<g[^>]*stroke-width="2.2"[^>]*><path d="(.*?)"/g), ([, path]) =>
    path
      .slice(1)
      .split("L")
      .map((pair) => pair.split(",").map(Number))
      .map(([left, top]) => [(left - x) / width, 1 - (top - y) / height]),
  );
}

const ENSEMBLE = fieldsOf("param=2t, date=20250101, time=0, number=1/2/3/4/5, step=0/12/24");
const SERIES = { number: "all", step: "all", feature: { type: "timeseries", points: [[51, -1]] } };

test("a plume has the median of the members, at the grid point nearest to the place", async () => {
  const picture = await plot(ENSEMBLE, { point: [51, -1], range: [270, 320] });
  expect(textsOf(picture).slice(0, 6)).toEqual([
    "2 metre temperature",
    "50°N 0°E · run 2025-01-01 00 UTC",
    "median",
    "25–75%",
    "10–90%",
    "5 members",
  ]);
  const [median] = thickLinesOf(picture);
  expect(median.map(([, height]) => Math.round(270 + 50 * height))).toEqual([279, 291, 303]);
});

test("CoverageJSON in either form gives the picture that the Fields give", async () => {
  const expected = (await plot(ENSEMBLE, { point: [51, -1] })).toSvg();
  for (const dialect of ["ecmwf", "standard"] as const) {
    expect((await plot(await extract(ENSEMBLE, SERIES, { dialect }))).toSvg()).toBe(expected);
  }
});

test("a profile has high pressure at the bottom, a curve for each step and a chart for each parameter", async () => {
  const fields = fieldsOf("date=20250101, time=0, levtype=pl, param=t/pt, level=250/500/1000, step=0/6");
  const feature = { type: "verticalprofile", points: [[0, 0]] };
  const picture = await plot(await extract(fields, { param: "all", step: "all", levelist: "all", feature }));
  expect(textsOf(picture)).toEqual(
    expect.arrayContaining(["step 0 h", "step 6 h", "Temperature", "Potential temperature", "Pressure (hPa)"]),
  );
  const curves = thickLinesOf(picture);
  expect(curves).toHaveLength(4);
  expect(curves[0].map(([, height]) => height.toFixed(1))).toEqual(["1.0", "0.5", "0.0"]);
});

test("results that are numbers need no point, and a few members get a colour each", async () => {
  const results = await fromSource(({ number, step }) => Number(number) * Number(step), {
    number: [1, 2],
    step: [0, 24, 48],
  }).run();
  expect(textsOf(await plot(results, { title: "Growth" }))).toEqual(
    expect.arrayContaining(["Growth", "member 1", "member 2", "48", "Step (h)"]),
  );
});

test("a missing value is a gap", async () => {
  const results = await fromSource(({ step }) => (step === 12 ? Number.NaN : 1), { step: [0, 6, 12, 18, 24] }).run();
  expect((await plot(results)).toSvg()).toMatch(/<path d="M[\d.,]+L[\d.,]+M[\d.,]+L[\d.,]+"/);
});

test("the points of a box are dots on a map", async () => {
  const box = await extract(ENSEMBLE, {
    number: "1/2",
    step: 0,
    feature: {
      type: "boundingbox",
      points: [
        [0, 0],
        [40, 90],
      ],
    },
  });
  expect((await plot(box, { select: { number: 2 }, width: 320 })).toSvg().match(/<circle/g)).toHaveLength(50);
  await expect(plot(box)).rejects.toThrow("these differ in number (1, 2)");
});

test("the Results of extractFeature are drawn as their document, and levelist selects a level", async () => {
  const fields = fieldsOf("param=t, levtype=pl, level=500/850");
  const request = {
    levelist: "all",
    feature: {
      type: "boundingbox",
      points: [
        [0, 0],
        [40, 90],
      ],
    },
  };
  const results = await fromSource(({ level }) => fields[level === 500 ? 0 : 1], { level: [500, 850] })
    .pipe(extractFeature(request))
    .run();
  expect((await plot(results, { select: { levelist: 850 }, width: 320 })).title).toBe("Temperature at 850 hPa");
  await expect(plot(results)).rejects.toMatchObject({ code: "SEVERAL_MATCHES" });
  await expect(plot(results, { select: { lvel: 850 } })).rejects.toThrow(/the keys are .* Closest is level/);
  await expect(plot(results, { point: [0, 0] })).rejects.toThrow("the option point has no effect on a map of points");
});

test("errors", async () => {
  const series = await extract(ENSEMBLE, SERIES);
  series.coverages[1].ranges["2t"].values.pop();
  await expect(plot(series)).rejects.toThrow("2t in coverage 1 has 2 values");
  await expect(plot(series)).rejects.toMatchObject({ code: "INVALID_COVERAGE" });
  await expect(plot(ENSEMBLE, { point: [0, 0], colors: "blues" })).rejects.toThrow("colors has no effect on a chart");
  await expect(plot({ ...series, domainType: "Grid" } as never)).rejects.toThrow('the domainType is "Grid"');
  await expect(plot(fieldsOf("param=2t/msl, step=0"), { point: [0, 0], maxPanels: 1 })).rejects.toThrow(
    "maxPanels = 1",
  );
  await expect(plot(fieldsOf("param=2t"), { point: [0, 0] })).rejects.toThrow("a chart runs along date, step or level");
});
