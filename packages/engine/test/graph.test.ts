import { range } from "@qubeflow/dev/expectations";
import { topologicalGenerations } from "graphology-dag";
import { defineTask, fromSource } from "qubeflow";
import { describe, expect, test } from "vitest";

const load = () => 0;
function* model() {}
const ensemble = (members, steps) =>
  fromSource(load, { number: range(members) })
    .map(model, { yields: { step: range(steps) } })
    .mean("number");

describe("a task graph", () => {
  test("lists each task after its inputs, and says which value of a generator is used", () => {
    expect(ensemble(2, 3).select({ step: 2 }).graph().toJSON()).toEqual({
      version: 1,
      tasks: [
        { name: "load", path: "/", coords: { number: 0 } },
        { name: "model", path: "/", coords: { number: 0 } },
        { name: "load", path: "/", coords: { number: 1 } },
        { name: "model", path: "/", coords: { number: 1 } },
        { name: "mean", path: "/", coords: { step: 2 } },
      ],
      dependencies: [
        { source: 0, target: 1, input: 0 },
        { source: 2, target: 3, input: 0 },
        { source: 1, target: 4, input: 0, output: 2 },
        { source: 3, target: 4, input: 1, output: 2 },
      ],
    });
  });

  test("can be given to JSON.stringify", () => {
    const graph = ensemble(2, 3).graph();
    expect(JSON.parse(JSON.stringify({ graph }))).toEqual({ graph: graph.toJSON() });
  });

  test("shows a long mean as one task with all of its inputs", () => {
    const graph = ensemble(50, 4).graph();
    const exported = graph.toGraphology();
    expect([graph.size, exported.order, exported.size]).toEqual([104, 104, 250]);
    expect(topologicalGenerations(exported).map(({ length }) => length)).toEqual([50, 50, 4]);
    expect(graph.layers.map(({ name, tasks }) => `${name} ${tasks}`)).toEqual(["load 50", "model 50", "mean 4"]);
  });

  test("is drawn task by task when small, and layer by layer when large", async () => {
    const shapes = (svg) => svg.match(/class="node"/g).length;
    const [small, large] = [await ensemble(2, 3).graph().toSvg(), await ensemble(1000, 60).graph().toSvg()];
    expect([shapes(small), shapes(large)]).toEqual([7, 3]);
    expect(small).toContain(">step=2<");
    expect(large).toContain(">1,000 tasks<");
  });

  test("keeps labels as text in DOT and SVG", async () => {
    const graph = fromSource(load, { param: ['"]; x [label="<script>\\N &lt;'] }).graph();
    const svg = await graph.toSvg();
    expect(svg.match(/class="node"/g)).toHaveLength(1);
    expect(svg).toContain("param=&quot;]; x [label=&quot;&lt;script&gt;\\N &amp;lt;");
  });

  test("refuses an export past its limit", () => {
    expect(() => ensemble(2, 3).graph().toDot({ maxExportedTasks: 6 })).toThrow(
      "Exporting 7 tasks one by one is past the limit",
    );
  });
});

test("a misspelt option of an export, or a misspelt trait, is refused", () => {
  const graph = fromSource(() => 1).graph();
  expect(() => graph.toDot({ details: "layers" })).toThrow("Closest is detail.");
  expect(() => graph.toDot({ detail: "layer" })).toThrow('detail must be "tasks" or "layers"');
  expect(() => graph.toJSON({ maxTasks: 1 })).toThrow("Its options: maxExportedTasks.");
  expect(JSON.parse(JSON.stringify({ graph })).graph.tasks).toHaveLength(1);
  expect(() => defineTask(import.meta.url, "write", () => () => 1, { effect: true })).toThrow("Closest is effects.");
});
