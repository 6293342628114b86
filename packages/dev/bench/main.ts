/**
 * `npm run bench [-- suite ...]`: runs the suites one after another and prints a table for each.
 * @module
 */
import { readdirSync } from "node:fs";
import { cpus } from "node:os";
import { repositoryPath } from "../src/repository.ts";
import type { Figure } from "./measure.ts";

const folder = repositoryPath("packages/dev/bench/suites");
const known = readdirSync(folder).map((file) => file.replace(/\.ts$/, ""));
const wanted = process.argv.length > 2 ? process.argv.slice(2) : known;
const unknown = wanted.filter((name) => !known.includes(name));
if (unknown.length > 0) throw new Error(`No suite is named ${unknown.join(", ")}. There are: ${known.join(", ")}.`);

console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}`);
for (const name of wanted) {
  const suite: { default: () => Promise<Figure[]> } = await import(`${folder}/${name}.ts`);
  const figures = await suite.default();
  console.log(`\n## ${name}\n\n| Work | Measured | Target | Met |\n| --- | --- | --- | --- |`);
  for (const { work, measured, target, met } of figures) {
    console.log(`| ${work} | ${measured} | ${target} | ${met ? "yes" : "NO"} |`);
  }
}
