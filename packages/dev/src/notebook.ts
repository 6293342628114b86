/**
 * Executes a notebook with tslab, in a project that has qubeflow and a copy of the examples.
 * @module
 */
import { cpSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { askPeer, peerProgram } from "./peers.ts";
import { outputOf } from "./processes.ts";
import { repositoryPath } from "./repository.ts";
import { withUserProject } from "./user-project.ts";

interface Output {
  readonly output_type: string;
  readonly name?: string;
  readonly text?: string;
  readonly data?: Readonly<Record<string, string>>;
}

export interface CellOutput {
  readonly text: string;
  readonly html: string;
  readonly svg: string;
}

export interface NotebookOptions {
  /** More files of the project: their texts by name. */
  readonly files?: Record<string, string>;
  /** The targets of links in the project, by name. */
  readonly links?: Record<string, string>;
  readonly env?: Record<string, string>;
}

/** What each code cell shows. It fails if one of them writes to stderr, which is how tslab reports an error. */
export function executeNotebook(name: string, options: NotebookOptions = {}): Promise<CellOutput[]> {
  return withUserProject({ "package.json": "{}", ...options.files }, async (folder) => {
    cpSync(repositoryPath("examples"), folder, { recursive: true, filter: (path) => !path.endsWith("node_modules") });
    const modules = ["node_modules/tslab", "node_modules/@types"].map((path) => [path, repositoryPath(path)]);
    for (const [path, target] of [...modules, ...Object.entries(options.links ?? {})])
      symlinkSync(target, join(folder, path));
    const tslab = repositoryPath("node_modules/.bin/tslab");
    await outputOf(tslab, [
      "install",
      `--python=${await peerProgram("notebook")}`,
      `--prefix=${folder}`,
      `--binary=${tslab}`,
    ]);
    const env = { ...options.env, JUPYTER_PATH: join(folder, "share/jupyter") };
    const cells = await askPeer<Output[][]>("notebook", "run_notebook.py", [join(folder, name)], { env });
    const failures = cells.flat().filter((output) => output.name === "stderr" || output.output_type === "error");
    if (failures.length > 0) throw new Error(`${name} failed:\n${failures.map(({ text }) => text).join("")}`);
    return cells.map((outputs) => ({
      text: outputs.map(({ text }) => text).join(""),
      html: outputs.map(({ data }) => data?.["text/html"]).join(""),
      svg: outputs.map(({ data }) => data?.["image/svg+xml"]).join(""),
    }));
  });
}
