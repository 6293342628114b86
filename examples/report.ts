// Shows the example's results: a table on the terminal, and a page of pictures.
import { mkdir, writeFile } from "node:fs/promises";
import { resolve } from "node:path";
import type { Action, Field, Identifier, Label, Results } from "qubeflow";
import { plot } from "qubeflow/plot";

const PLACES = { Reading: [51.4, -1.0], Bologna: [44.5, 11.3], Oslo: [59.9, 10.8] };
const MOST_ROWS = 10;

function stepsOf(results: Results<Field>): Label[] {
  return [[...results.nodes][0].coords.step].flat();
}

/** The example's grid has a point every 2°, from the north pole and from Greenwich. */
function valueNear({ grid, values }: Field, [latitude, longitude]: number[]): number {
  return values[grid.indexOf(Math.round((longitude + 360) / 2) % 180, Math.round((90 - latitude) / 2))];
}

export function printTable(results: Results<Field>, variable: Identifier): void {
  const isTemperature = variable.param === "2t";
  const columns = isTemperature ? ["mean", "spread", "frost"] : ["mean", "spread"];
  const formats: Record<string, (value: number) => string> = {
    mean: (value) => (isTemperature ? value - 273.15 : value).toFixed(1),
    spread: (value) => value.toFixed(1),
    frost: (value) => `${Math.round(100 * value)}%`,
  };
  const row = (first: Label, cellsAt: (place: number[]) => string[]): string =>
    String(first).padStart(6) +
    Object.values(PLACES)
      .map((place) =>
        cellsAt(place)
          .map((cell) => cell.padStart(7))
          .join(""),
      )
      .map((cells) => ` │${cells}`)
      .join("");

  console.log(
    isTemperature
      ? "\n2 m temperature in °C, and the probability of frost"
      : `\nThis model has no 2t. Made-up values of ${Object.values(variable).join(" ")}`,
  );
  console.log(
    " ".repeat(6) +
      Object.keys(PLACES)
        .map((name) => ` │${name.padStart(7 * columns.length)}`)
        .join(""),
  );
  console.log(row("step", () => columns));
  const steps = stepsOf(results);
  const every = Math.ceil(steps.length / MOST_ROWS);
  for (const step of steps.filter((_, index) => (index + 1) % every === 0)) {
    console.log(
      row(step, (place) => columns.map((path) => formats[path](valueNear(results.get({ step }, { path }), place)))),
    );
  }
}

interface Shown {
  readonly forecast: Action<Field>;
  readonly chosen: Action<Field>;
  readonly statistics: Action<Field>;
  readonly results: Results<Field>;
}

/** Gives the page's path. */
export async function writePage({ forecast, chosen, statistics, results }: Shown): Promise<string> {
  const step = stepsOf(results).at(-1) as Label;
  const subtitle = `Demonstration model, step ${step}: no forecast`;
  const maps = await Promise.all(
    results.nodes.paths.map((path) => plot(results.get({ step }, { path }), { subtitle })),
  );
  const plume = await plot(await chosen.run(), {
    point: PLACES.Oslo,
    subtitle: "Oslo. Demonstration model: no forecast",
  });
  const page = `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<title>qubeflow: an ensemble</title>
<style>body { font-family: sans-serif; max-width: 960px; margin: 2em auto; padding: 0 1em } body > svg { max-width: 100%; height: auto }</style>
<h1>An ensemble from a demonstration model</h1>
<p>The initial state is made up, and the model only blows it east. This is no forecast.</p>
<h2>What the model can give</h2>
${forecast.toHTML()}
<h2>The tasks that the statistics need</h2>
${await statistics.graph().toSvg()}
<h2>The results</h2>
${[...maps, plume].map((picture) => picture.toSvg()).join("\n")}
</html>
`;
  await mkdir("output", { recursive: true });
  await writeFile("output/ensemble.html", page);
  await maps[0].save("output/mean.png");
  return resolve("output/ensemble.html");
}
