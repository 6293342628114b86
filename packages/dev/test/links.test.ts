import { existsSync, readFileSync } from "node:fs";
import { dirname, relative, resolve } from "node:path";
import { anchorOf, documents } from "@qubeflow/dev/documents";
import { repositoryPath } from "@qubeflow/dev/repository";
import { expect, test } from "vitest";

const withoutCodeBlocks = (text) => text.replace(/^```[\s\S]*?^```$/gm, "");

/** A repeated heading is numbered from its second use on. */
function anchorsIn(text) {
  const anchors = [...withoutCodeBlocks(text).matchAll(/^#+ (.*)$/gm)].map(([, title]) => anchorOf(title));
  return anchors.map((anchor, place) => {
    const earlier = anchors.slice(0, place).filter((other) => other === anchor).length;
    return earlier > 0 ? `${anchor}-${earlier}` : anchor;
  });
}

const links = documents().flatMap(({ path, text }) =>
  [...withoutCodeBlocks(text).matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)].map(([, file, anchor]) => ({
    from: path,
    file: file ? resolve(repositoryPath(dirname(path)), file) : repositoryPath(path),
    anchor,
  })),
);

test("every link in the docs leads to a file, and to a heading in it", () => {
  const files = [...new Set(links.map(({ file }) => file))].filter((file) => file.endsWith(".md") && existsSync(file));
  const anchors = new Map(files.map((file) => [file, anchorsIn(readFileSync(file, "utf8"))]));
  expect(links.filter(({ anchor }) => anchor).length).toBeGreaterThan(10);
  expect(
    links.filter(({ file, anchor }) => !existsSync(file) || (anchor && !anchors.get(file)?.includes(anchor))),
  ).toEqual([]);
});

test("links lead from the README to every page", () => {
  const reached = new Set(["README.md"]);
  for (const page of reached) {
    for (const { from, file } of links) if (from === page) reached.add(relative(repositoryPath(), file));
  }
  expect(
    documents()
      .filter(({ path }) => !reached.has(path))
      .map(({ path }) => path),
  ).toEqual([]);
});
