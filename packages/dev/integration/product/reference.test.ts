import { readdirSync, readFileSync } from "node:fs";
import { referencePages } from "@qubeflow/dev/reference/pages";
import { repositoryPath } from "@qubeflow/dev/repository";
import { readSurface } from "@qubeflow/dev/surface/declarations";
import { publicEntries } from "@qubeflow/dev/surface/entries";
import { expect, test } from "vitest";

const names = readdirSync(repositoryPath("docs/api"));
const committed = Object.fromEntries(
  names.map((name) => [name, readFileSync(repositoryPath("docs/api", name), "utf8")]),
);

test("the API reference is current (npm run docs rewrites it)", async () => {
  const pages = await referencePages();
  expect(names.toSorted()).toEqual([...pages.keys()].sort());
  for (const [name, text] of pages) expect(committed[name], name).toBe(text);
});

test("its index lists what the built package exports, entry by entry", () => {
  const listed = committed["README.md"]
    .split(/^## /m)
    .slice(1)
    .flatMap((section) => {
      const lists = section.match(/^- \*\*.*/gm).join();
      return Array.from(lists.matchAll(/\[(\w+)\]/g), ([, name]) => `${/\[(.*?)\]/.exec(section)[1]} ${name}`);
    });
  const { exports } = readSurface(publicEntries());
  expect(listed.sort()).toEqual(exports.map(({ specifier, name }) => `${specifier} ${name}`).sort());
});

test("it shows no tag, no any, nothing marked internal and no path of a checkout", () => {
  const leak =
    /@(internal|module|link|example|throws|param)\b|\bInternal\b|: any ?[;)}|>`]|node_modules|packages\/[\w-]+\/src/;
  const lines = Object.values(committed).flatMap((text) => text.split("\n"));
  expect(lines.filter((line) => leak.test(line) || line.includes(repositoryPath()))).toEqual([]);
});
