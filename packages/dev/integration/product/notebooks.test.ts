import { executeNotebook } from "@qubeflow/dev/notebook";
import { expect, test } from "vitest";

test("the expansion notebook shows collapsible trees, the graph and its results", async () => {
  const [, qube, action, graph, results] = await executeNotebook("expansion.ipynb");
  expect(qube.html).toMatch(/<details.*levtype.*500\/850/s);
  expect(action.html).toMatch(/<details.*\/pressure \(number, step, param, level\)/s);
  expect(graph.svg.match(/class="node"/g)).toHaveLength(16);
  expect(results.text).toBe(
    "/mean/surface 12 274.00\n/mean/surface 18 273.00\n/frost/surface 12 0.33\n/frost/surface 18 0.67\n",
  );
});

test("the GRIB notebook shows the file's tree, two maps and a plume", async () => {
  const [, , file, results, mean, frost, plume] = await executeNotebook("ensemble-maps.ipynb");
  expect(file.html).toContain("8 × 10 = 80 values");
  expect(results.text).toMatch(/^Field .*param=2t.*step=84/);
  expect(mean.svg).toMatch(/ensemble mean.*°C/s);
  expect(frost.svg).toContain("probability below 273.15");
  expect(plume.svg).toContain("10 members");
});

test("a task from an .mjs file runs on worker threads", async () => {
  const module = `import { isMainThread } from "node:worker_threads";
    import { defineTask } from "qubeflow";
    export const place = defineTask(import.meta.url, "place", () => () => (isMainThread ? "kernel" : "worker"));`;
  const source = `import { fromSource } from "qubeflow";
    import { place } from "./tasks.mjs";
    const results = await fromSource(place(), { number: [1, 2, 3, 4] }).run({ threads: 2 });
    [...results].some(({ value }) => value === "worker")`;
  const cells = [{ cell_type: "code", id: "only", execution_count: null, metadata: {}, outputs: [], source }];
  const metadata = { kernelspec: { name: "tslab", display_name: "TypeScript" } };
  const notebook = JSON.stringify({ cells, metadata, nbformat: 4, nbformat_minor: 5 });
  const [{ text }] = await executeNotebook("own.ipynb", { files: { "tasks.mjs": module, "own.ipynb": notebook } });
  expect(text).toBe("true\n");
});
