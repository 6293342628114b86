// The end of .ci/run: what failed, and then the counts. It is kept short, since often only the tail of a log is saved.
// Arguments: a folder with <step>.log and, for tests, <step>.json; then the steps that failed.
import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { stripVTControlCharacters } from "node:util";

const MAX_EXPLAINED = 8;
const MAX_NAMED = 40;

/**
 * @param {string} text
 * @returns {string[]}
 */
function linesOf(text) {
  const lines = stripVTControlCharacters(text).split("\n");
  return lines.filter((line) => line.trim()).map((line) => `    ${line.slice(0, 200)}`);
}

/**
 * Of a long difference, the first lines that differ say more than the first lines.
 * @param {string} message
 * @returns {string[]}
 */
function gist(message) {
  const lines = linesOf(message);
  const legend = lines.indexOf("    + Received");
  if (legend < 0) return lines.slice(0, 6);
  const differing = lines.slice(legend + 1).filter((line) => /^ {4}[-+]/.test(line));
  return [...lines.slice(0, Math.min(legend - 1, 4)), ...differing.slice(0, 6)];
}

const [folder, ...failedSteps] = process.argv.slice(2);
const reports = new Map(
  readdirSync(folder)
    .filter((file) => file.endsWith(".json"))
    .map((file) => [basename(file, ".json"), JSON.parse(readFileSync(join(folder, file), "utf8"))]),
);
const passed = [...reports.values()].reduce((sum, report) => sum + report.passed, 0);
const failures = [...reports.values()].flatMap((report) => report.failures);
const unexplained = failedSteps.filter((step) => !reports.get(step)?.failures.length);

for (const step of unexplained) {
  console.log(`FAILED npm run ${step}, which ended with:`);
  for (const line of linesOf(readFileSync(join(folder, `${step}.log`), "utf8")).slice(-20)) console.log(line);
}
for (const [place, { name, message }] of failures.slice(0, MAX_NAMED).entries()) {
  console.log([`FAILED ${name}`, ...(place < MAX_EXPLAINED ? gist(message) : [])].join("\n"));
}
if (failures.length > MAX_NAMED) console.log(`and ${failures.length - MAX_NAMED} more`);
if (failedSteps.length > 0) console.log(`Failed steps: ${failedSteps.join(", ")}`);

// A step that broke without a failing test still counts as a failure.
const failed = failures.length + unexplained.length;
console.log(`${passed} passed, ${failed} failed`);
process.exitCode = failed > 0 ? 1 : 0;
