import { cpSync, symlinkSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { askPeer, peerProgram } from "@qubeflow/dev/peers";
import { outputOf } from "@qubeflow/dev/processes";
import { repositoryPath } from "@qubeflow/dev/repository";
import { withUserProject } from "@qubeflow/dev/user-project";
import { expect, test } from "vitest";

/** The outputs of each code cell, from a project in which qubeflow and tslab are installed. */
function execute(notebook) {
  return withUserProject({ "package.json": "{}" }, async (folder) => {
    cpSync(repositoryPath("examples"), folder, { recursive: true, filter: (path) => !path.endsWith("node_modules") });
    for (const name of ["tslab", "@types"])
      symlinkSync(repositoryPath("node_modules", name), join(folder, "node_modules", name));
    const python = await peerProgram("notebook");
    const PATH = [repositoryPath("node_modules/.bin"), dirname(python), process.env.PATH].join(delimiter);
    const env = { PATH, JUPYTER_PATH: join(folder, "share/jupyter") };
    await outputOf("tslab", ["install", `--python=${python}`, `--prefix=${folder}`], { env });
    const cells = await askPeer("notebook", "run_notebook.py", [join(folder, notebook)], { env });
    // tslab reports a failed cell on stderr, and not as an error.
    expect(cells.flat().filter(({ name, output_type }) => name === "stderr" || output_type === "error")).toEqual([]);
    const all = (outputs, read) => outputs.flatMap((output) => read(output) ?? []).join("");
    return cells.map((outputs) => ({
      text: all(outputs, ({ text }) => text),
      html: all(outputs, ({ data }) => data?.["text/html"]),
      svg: all(outputs, ({ data }) => data?.["image/svg+xml"]),
    }));
  });
}

test("the expansion notebook shows collapsible trees, the graph and its results", async () => {
  const [, qube, action, graph, results] = await execute("expansion.ipynb");
  expect(qube.html).toMatch(/<details.*levtype.*500\/850/s);
  expect(action.html).toMatch(/<details.*\/pressure \(number, step, param, level\)/s);
  expect(graph.svg.match(/class="node"/g)).toHaveLength(16);
  expect(results.text).toBe(
    "/mean/surface 12 274.00\n/mean/surface 18 273.00\n/frost/surface 12 0.33\n/frost/surface 18 0.67\n",
  );
});

test("the GRIB notebook shows the file's tree, two maps and a plume", async () => {
  const [, , file, results, mean, frost, plume] = await execute("ensemble-maps.ipynb");
  expect(file.html).toContain("8 × 10 = 80 values");
  expect(results.html).toContain("/frost/surface");
  expect(mean.svg).toMatch(/ensemble mean.*°C/s);
  expect(frost.svg).toContain("probability below 273.15");
  expect(plume.svg).toContain("10 members");
});
