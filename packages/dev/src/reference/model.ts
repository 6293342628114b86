/**
 * Reads the entries and their doc comments into TypeDoc's model.
 * @module
 */
import { basename } from "node:path";
import { Application, type DeclarationReflection } from "typedoc";
import { repositoryPath } from "../repository.ts";
import { publicEntries } from "../surface/entries.ts";
import { recordWrittenTypes } from "./written-types.ts";

/**
 * A module for each entry, named as users import it, in the order of `package.json`.
 * @throws If a `{@link}` leads nowhere, or a tag is unknown.
 */
export async function readModules(): Promise<DeclarationReflection[]> {
  const entries = publicEntries().map(({ specifier, types }) => ({ specifier, file: basename(types, ".d.ts") }));
  const application = await Application.bootstrap({
    // What several entries export is described under the first, so the main entry goes last.
    entryPoints: [...entries.slice(1), entries[0]].map(({ file }) =>
      repositoryPath("packages/qubeflow/src/entries", `${file}.ts`),
    ),
    tsconfig: repositoryPath("tsconfig.base.json"),
    skipErrorChecking: true,
    excludeInternal: true,
    disableSources: true,
    readme: "none",
    sort: ["source-order"],
    validation: { notExported: false },
    logLevel: "Warn",
  });
  recordWrittenTypes(application.converter);
  const project = await application.convert();
  if (project) application.validate(project);
  if (!project || application.logger.hasErrors() || application.logger.hasWarnings())
    throw new Error("TypeDoc found faults in the doc comments, which it has printed above.");
  return entries.map(({ specifier, file }) => {
    const module = project.getChildByName([file]) as DeclarationReflection;
    module.name = specifier;
    return module;
  });
}
