/**
 * The project's Markdown, for the tests that check its code and links.
 * @module
 */
import { readdirSync, readFileSync } from "node:fs";
import { repositoryPath } from "./repository.ts";

export interface Document {
  /** From the root of the repository. */
  readonly path: string;
  readonly text: string;
}

export function documents(): Document[] {
  const pages = readdirSync(repositoryPath("docs"), { recursive: true, encoding: "utf8" }).filter((name) =>
    name.endsWith(".md"),
  );
  return ["README.md", ...pages.map((name) => `docs/${name}`)].map((path) => ({
    path,
    text: readFileSync(repositoryPath(path), "utf8"),
  }));
}

export interface CodeBlock {
  readonly line: number;
  /** The words after the opening fence, such as `ts no-run`. */
  readonly info: readonly string[];
  readonly code: string;
}

export function codeBlocks({ text }: Document): CodeBlock[] {
  return [...text.matchAll(/^```(.*)\n([\s\S]*?)^```$/gm)].map((match) => ({
    line: text.slice(0, match.index).split("\n").length,
    info: match[1].trim().split(/\s+/),
    code: match[2],
  }));
}

/** The anchor that GitHub gives the first heading with this title. */
export function anchorOf(title: string): string {
  return title
    .replace(/\]\([^)]*\)/g, "")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}_\- ]/gu, "")
    .replaceAll(" ", "-");
}
