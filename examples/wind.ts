// From wind components to a map of the speed within a polygon: `npx jiti examples/wind.ts [file.grib]`.
// The file needs u and v at 850, 500 and 250 hPa for one time. Without one, the wind is made up.
import { writeFile } from "node:fs/promises";
import { type Action, Field, fromSource, Grid } from "qubeflow";
import { extractFeature } from "qubeflow/features";
import { fromGrib } from "qubeflow/grib";
import { plot } from "qubeflow/plot";

const LEVELS = [850, 500, 250];
// biome-ignore format: an outline reads best on one line
const NORTH_ATLANTIC = [[36, -46], [61, -46], [71, -11], [61, 26], [36, 16]];

/** A winding jet stream that grows stronger with height. */
function madeUpWind(): Action<Field> {
  const grid = Grid.named("2.5/2.5");
  return fromSource(
    ({ param, level }) => {
      const values = grid.latitudes().map((latitude, point) => {
        const phase = (grid.longitudes()[point] * Math.PI) / 36;
        const jet = ((1100 - level) / 15) * Math.exp(-(((latitude - 50 - 6 * Math.sin(phase)) / 8) ** 2));
        return param === "u" ? jet : 0.5 * jet * Math.cos(phase);
      });
      return new Field({ keys: { param, levtype: "pl", level }, grid, values, units: "m s**-1" });
    },
    { levtype: "pl", param: ["u", "v"], level: LEVELS },
  );
}

const [path] = process.argv.slice(2);
const data = path ? await fromGrib(path) : madeUpWind();

// Nothing is decoded until `run`, and then only these six fields.
const [u, v] = ["u", "v"].map((param) => data.select({ levtype: "pl", level: LEVELS, param }));
const speed = u.power(2).add(v.power(2)).power(0.5).assignKeys({ param: "ws" });
const request = { level: LEVELS, feature: { type: "polygon", shape: NORTH_ATLANTIC } };
const area = (await speed.pipe(extractFeature(request)).run()).get();

// The answer is CoverageJSON: a position [latitude, longitude, level] for each value.
const [{ domain, ranges }] = area.coverages;
const positions = domain.axes.composite.values as number[][];
for (const level of LEVELS) {
  const speeds = ranges.ws.values.filter((_, at) => positions[at][2] === level).filter((value) => value !== null);
  const greatest = speeds.reduce((most, value) => Math.max(most, value));
  console.log(`${level} hPa: up to ${greatest.toFixed(1)} m/s at ${speeds.length} grid points`);
}

const picture = await plot(area, { select: { level: 250 } });
await picture.save("output/wind.png");
await writeFile("output/wind.covjson", JSON.stringify(area));
console.log(`${picture.title}: output/wind.png`);
