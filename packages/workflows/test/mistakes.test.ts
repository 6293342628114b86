import { range } from "@qubeflow/dev/expectations";
import { branches, Expansion, fromSource, merge, Qube, QubeflowError } from "qubeflow";
import { expect, test } from "vitest";

const source = (coords) => fromSource(() => 0, coords);
const steps = source({ step: range(41).map((index) => 6 * index) });
const tree = merge({
  surface: source({ param: ["2t", "msl"] }),
  pressure: source({ param: ["t"], level: [500, 850] }),
});
const results = await tree.run();
const levels = Qube.parse("level=500/1000");

const MISTAKES = [
  [
    () => steps.select({ step: 7 }),
    "UNKNOWN_LABEL",
    "Cannot select step=7 at /: step has 0, 6, 12, 18, 24, 30, … 240 (41 labels). Closest is 6.",
  ],
  [
    () => tree.select({ param: ["t", "2T"] }),
    "UNKNOWN_LABEL",
    "param=2T at /surface, /pressure: param has 2t, msl, t. Closest is 2t.",
  ],
  [
    () => tree.select({ levl: 500 }),
    "UNKNOWN_DIMENSION",
    'the Action has no dimension "levl". It has: param, level. Closest is level.',
  ],
  [
    () => tree.select({ param: "2t", level: 500 }),
    "NO_MATCH",
    "param matches in /surface; level matches in /pressure.",
  ],
  [() => tree.select({ level: () => false }), "NO_MATCH", "level matches in none (it has 500, 850)."],
  [() => tree.select({ level: [] }), "INVALID_ARGUMENT", "select: level has no labels."],
  [
    () => tree.select({}, { path: "/surfce" }),
    "UNKNOWN_PATH",
    "The paths are: /surface, /pressure. Closest is /surface.",
  ],
  [() => tree.map(String, { path: "/surf" }), "UNKNOWN_PATH", "There is no branch at /surf."],
  [() => tree.nodes.get("/"), "UNKNOWN_PATH", "The paths are: /surface, /pressure."],
  [() => tree.iselect({ level: 2 }), "UNKNOWN_LABEL", "position 2 of level"],
  [() => tree.iselect({ level: [1, -1] }), "DUPLICATE_LABEL", "the label 850 twice"],
  [
    () => tree.iselect({ level: 0.5 }),
    "INVALID_ARGUMENT",
    "whole numbers as positions along level, and was given 0.5.",
  ],
  [
    () => tree.mean("level"),
    "UNKNOWN_DIMENSION",
    'mean: /surface has no dimension "level". It has: param. To work on some branches only, pass { path }.',
  ],
  [() => tree.mean(), "INVALID_ARGUMENT", "mean takes the name of a dimension, and was given undefined."],
  [() => tree.mean("param", { ddof: 1 }), "INVALID_ARGUMENT", "ddof does not apply to mean."],
  [() => tree.reduce(String, "param", { batch_size: 2 }), "UNKNOWN_OPTION", "Closest is batchSize."],
  [() => tree.reduce(String, "param", { batchSize: 1 }), "INVALID_ARGUMENT", "from 2 up as batchSize"],
  [() => tree.quantiles("param", [10, 90]), "INVALID_ARGUMENT", "numbers from 0 to 1"],
  [() => tree.map("smooth"), "INVALID_ARGUMENT", 'map takes a function, and was given "smooth".'],
  [
    () => tree.map(String, { yields: { param: [1] } }),
    "DUPLICATE_DIMENSION",
    "map: /surface already has param (2t, msl).",
  ],
  [
    () => tree.map(String, { yields: ["step", [6]] }),
    "INVALID_ARGUMENT",
    "such as { step: [0, 6] }, and was given an array.",
  ],
  [() => source({ step: [] }), "INVALID_ARGUMENT", "fromSource: step has no labels."],
  [() => source({ step: [6, 12, "6"] }), "DUPLICATE_LABEL", "step would have the label 6 twice, in 6, 12, 6."],
  [() => source({ step: [Number.NaN] }), "INVALID_LABEL", "a label of step is NaN."],
  [() => source({ step: new Set([1]) }), "INVALID_LABEL", "a label of step is a Set."],
  [
    () => source(Object.fromEntries(range(6).map((index) => [`d${index}`, range(1000)]))),
    "LIMIT_EXCEEDED",
    "would hold 1.0e+18",
  ],
  [
    () => merge(steps, steps.select({ step: 6 })),
    "PATH_CONFLICT",
    "the arrays at / overlap: two have values for step=6.",
  ],
  [
    () => merge(source({ a: 1, b: 1 }), source({ a: 2, b: 2 })),
    "PATH_CONFLICT",
    "do not fill one box: there is a=1, b=1, but a=2, b=2.",
  ],
  [() => merge(source({ a: 1 }), source({ a: 2, b: 2 })), "PATH_CONFLICT", "one has a=1, and lacks b."],
  [
    () => merge({ "a/surface": source({ param: "msl" }), a: tree }),
    "PATH_CONFLICT",
    "the arrays at /a/surface overlap",
  ],
  [() => merge({ mean: 5 }), "INVALID_ARGUMENT", 'an Action as "mean", and was given 5.'],
  [
    () => tree.setPath("/pressure", { path: "/surface" }),
    "PATH_CONFLICT",
    "Two branches would have the path /pressure.",
  ],
  [() => tree.setPath("/all"), "SEVERAL_BRANCHES", "several branches (/surface, /pressure)"],
  [
    () => tree.add(source({ level: [500, 700] })),
    "LABEL_MISMATCH",
    "level differ at /pressure. Only in the first: 850. Only in the second: 700.",
  ],
  [
    () => tree.add(merge({ a: steps, b: steps })),
    "PATH_MISMATCH",
    "One side has /surface, /pressure, the other /a, /b.",
  ],
  [() => tree.add("1"), "INVALID_ARGUMENT", 'add takes an Action or a number, and was given "1".'],
  [() => steps.join(steps, "step"), "DUPLICATE_LABEL", "join: step would have the label 0 twice"],
  [() => steps.join(source({}), "step"), "UNKNOWN_DIMENSION", 'join: / has no dimension "step".'],
  [() => tree.combineBranches("param"), "DIMENSION_MISMATCH", "at /surface lacks the dimension level (500, 850)"],
  [() => steps.assignCoords({ step: [1, 2] }), "LABEL_MISMATCH", "step has 41 labels at /"],
  [() => steps.flatten("index", { keep: ["number"] }), "UNKNOWN_DIMENSION", "It has: step."],
  [() => steps.transform(() => 1, "x", [1]), "INVALID_ARGUMENT", "a function that returns an Action, and was given 1."],
  [() => steps.transform((action) => action, "step", [1]), "DUPLICATE_DIMENSION", "already has step"],
  [() => steps.gather(String, { by: "stp" }), "UNKNOWN_DIMENSION", "Closest is step."],
  [
    () => tree.expandAsQube(levels),
    "UNKNOWN_LABEL",
    "level=1000 at /pressure: the Action already has level, with 500, 850.",
  ],
  [
    () => steps.expandAsQube(levels, { dims: ["levelist"] }),
    "UNKNOWN_DIMENSION",
    'the Qube has no dimension "levelist".',
  ],
  [() => steps.expandAsQube(new Expansion(levels)), "INVALID_ARGUMENT", "takes a Qube, and was given an Expansion."],
  [
    () => steps.expandAsQube(Qube.fromDatacubes([{ a: 1 }, { b: 1 }]), { maxBranches: 1 }),
    "LIMIT_EXCEEDED",
    "maxBranches = 1",
  ],
  [() => new Expansion(levels).dropAxis("step"), "UNKNOWN_DIMENSION", "It has: level."],
  [() => branches([levels, levels]), "METADATA_CONFLICT", "level=500"],
  [() => results.get({ level: 501 }), "NO_MATCH", "level has 500, 850. Closest is 500."],
  [() => results.get({ param: "2t", level: 500 }), "NO_MATCH", "at /surface, there is no level, only param."],
  [
    () => results.get({ param: "t" }),
    "SEVERAL_MATCHES",
    "2 results match { param=t }: /pressure (level=500); /pressure (level=850). Narrow them by level (500, 850).",
  ],
];

test.each(MISTAKES.map(([call, ...rest]) => [String(call).slice(6, 90), call, ...rest]))(
  "%s is an error at the call",
  (_, call, code, message) => {
    expect(call).toThrow(QubeflowError);
    expect(call).toThrow(message);
    expect(call).toThrow(expect.objectContaining({ code }));
  },
);
