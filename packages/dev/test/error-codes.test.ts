import { readdirSync, readFileSync } from "node:fs";
import { repositoryPath } from "@qubeflow/dev/repository";
import { expect, test } from "vitest";

const CODE = /(?<=["`])(?:[A-Z]{2,}(?:_[A-Z]+)+|USAGE|CANCELLED)(?=["`])/g;
/** Others' codes, names in the environment, and the names of HTTP statuses, which only the server's clients see. */
const NOT_OURS = /"(?:SQLITE|QUBEFLOW|ERR)_\w+"|"BAD_REQUEST"|^ +\d{3}: "\w+",$/gm;

const codesIn = (text) => [...new Set(text.replace(NOT_OURS, "").match(CODE))].sort();
const source = readdirSync(repositoryPath("packages"))
  .filter((name) => name !== "dev" && !name.includes("."))
  .flatMap((name) => {
    const folder = repositoryPath("packages", name, "src");
    const files = readdirSync(folder, { recursive: true }).filter((file) => file.endsWith(".ts"));
    return files.map((file) => readFileSync(`${folder}/${file}`, "utf8").replace(/`/g, "'"));
  })
  .join("\n");

test("these error codes are raised", async () => {
  await expect(`${codesIn(source).join("\n")}\n`).toMatchFileSnapshot("pinned/error-codes.txt");
});

test("the page on errors lists each of them, and no other", () => {
  expect(codesIn(readFileSync(repositoryPath("docs/errors.md"), "utf8"))).toEqual(codesIn(source));
});
