/**
 * Lays out the API reference: a page for each entry, and an index. TypeDoc's own Markdown gives every parameter, result
 * and property a heading or a table, which buries comments as short as ours.
 * @module
 */
import { type DeclarationReflection, type Reflection, ReflectionKind } from "typedoc";
import { outputOf } from "../processes.ts";
import { repositoryPath } from "../repository.ts";
import { commentOf } from "./comments.ts";
import { linksTo, pageOf } from "./links.ts";
import { readModules } from "./model.ts";

import { sectionOf } from "./section.ts";

const NOTICE = "<!-- Generated from the doc comments by `npm run docs`. -->";
const SECTIONS = {
  Functions: ReflectionKind.Function,
  Classes: ReflectionKind.Class,
  Constants: ReflectionKind.Variable,
  Types: ReflectionKind.Interface | ReflectionKind.TypeAlias,
};

function childrenOf(module: DeclarationReflection, kind: ReflectionKind): DeclarationReflection[] {
  return module.getChildrenByKind(kind).sort((a, b) => a.name.localeCompare(b.name, "en"));
}

function contents(module: DeclarationReflection, from?: Reflection): string {
  return Object.entries({ ...SECTIONS, "Also exported here": ReflectionKind.Reference })
    .map(([title, kind]) => ({ title, children: childrenOf(module, kind) }))
    .flatMap(({ title, children }) => (children.length > 0 ? [`- **${title}:** ${linksTo(children, from)}`] : []))
    .join("\n");
}

function entryPage(module: DeclarationReflection): string[] {
  const sections = Object.entries(SECTIONS).flatMap(([title, kind]) => {
    const children = childrenOf(module, kind);
    return children.length > 0 ? [`## ${title}`, ...children.flatMap(sectionOf)] : [];
  });
  return [`# ${module.name}`, ...commentOf(module), contents(module, module), ...sections];
}

function indexPage(modules: readonly DeclarationReflection[]): string[] {
  return [
    "# API reference",
    "What each entry of the package exports. The [README](../../README.md#documentation) lists the guides.",
    ...modules.flatMap((module) => [
      `## [${module.name}](${pageOf(module)})`,
      commentOf(module)[0]
        ?.split("\n\n")[0]
        .replaceAll("](#", `](${pageOf(module)}#`),
      contents(module),
    ]),
  ];
}

/** As `npm run lint` wants it. */
function formatted(name: string, paragraphs: readonly string[]): Promise<string> {
  const biome = repositoryPath("node_modules/@biomejs/biome/bin/biome");
  return outputOf(process.execPath, [biome, "format", `--stdin-file-path=docs/api/${name}`], {
    cwd: repositoryPath(),
    input: `${[NOTICE, ...paragraphs].filter(Boolean).join("\n\n")}\n`,
  });
}

/** The text of each file of `docs/api/`, by name. */
export async function referencePages(): Promise<Map<string, string>> {
  const modules = await readModules();
  const pages = new Map([["README.md", await formatted("README.md", indexPage(modules))]]);
  for (const module of modules) pages.set(pageOf(module), await formatted(pageOf(module), entryPage(module)));
  return pages;
}
