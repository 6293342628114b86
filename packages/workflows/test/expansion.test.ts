import { dimsByPath, range, valuesOf } from "@qubeflow/dev/expectations";
import { branches, Expansion, Field, FieldList, fromSource, Grid, merge, Qube } from "qubeflow";
import { describe, expect, test } from "vitest";

const cube = Qube.fromDatacube;
/** Each part is the identifier that it was picked by. */
const action = fromSource(() => ({ pick: (identifier) => identifier }));
const coordsOf = (expanded, path = "/") => expanded.nodes.get(path).coords;
const steps = cube({ step: [6, 12] });

describe("an Expansion", () => {
  const full = new Expansion(cube({ step: [6, 12], param: ["t", "q"], level: [500, 850] }));

  test("lists its axes", () => {
    expect(new Expansion(cube({ step: [6, 12], param: ["t", "q"] })).axes()).toEqual({
      step: [6, 12],
      param: ["q", "t"],
    });
  });

  test("drops one axis or several, and stays as it was", () => {
    expect(Object.keys(full.dropAxis("level").axes())).toEqual(["step", "param"]);
    expect(Object.keys(full.dropAxis(["step", "level"]).axes())).toEqual(["param"]);
    expect(dimsByPath(full.dropAxis("step").expand(action))).toEqual({ "/": ["param", "level"] });
    expect(full.qube.size).toBe(8);
  });

  test("expands along one dimension", async () => {
    const expanded = new Expansion(cube({ step: [6, 12, 18] })).expand(action);
    expect(valuesOf(await expanded.run())).toEqual([{ step: 6 }, { step: 12 }, { step: 18 }]);
  });

  test("keeps named surface and pressure Qubes apart under a plain union", () => {
    const surface = cube({ step: [6, 12, 18], param: ["2t", "10u", "10v"] }).addMetadata({ name: "surface" });
    const pressure = cube({ step: [6, 12, 18], param: ["t", "u", "v"], level: [500, 850, 1000] }).addMetadata({
      name: "pressure",
    });
    const expanded = new Expansion(surface.union(pressure)).expand(action);
    expect(dimsByPath(expanded)).toEqual({ "/pressure": ["step", "param", "level"], "/surface": ["step", "param"] });
    expect(expanded.size).toBe(36);
  });
});

describe("expandAsQube", () => {
  const full = cube({ step: [6, 12, 18], param: ["t", "q", "u", "v"], level: [500, 850, 1000] });

  test("adds a dimension for each axis, with one task for each part", () => {
    expect(coordsOf(action.expandAsQube(cube({ step: [6, 12, 18, 24, 30] })))).toEqual({ step: [6, 12, 18, 24, 30] });
    expect(action.expandAsQube(full).nodes.get("/").shape).toEqual([3, 4, 3]);
    expect(action.expandAsQube(full).graph().size).toBe(37);
  });

  test("leaves out axes that were removed, or that dims does not list", () => {
    expect(dimsByPath(action.expandAsQube(full.removeByKey("step")))).toEqual({ "/": ["param", "level"] });
    expect(dimsByPath(action.expandAsQube(full.removeByKey(["step", "level"])))).toEqual({ "/": ["param"] });
    const named = steps.product(branches({ first: cube({ param: "t" }), second: cube({ param: "u" }) }));
    expect(dimsByPath(action.expandAsQube(named, { dims: ["step"] }))).toEqual({
      "/first": ["step"],
      "/second": ["step"],
    });
  });

  test("nests named parts under the steps by a product", () => {
    const surface = cube({ param: ["2t", "2d", "10u", "10v", "msl"] }).addMetadata({ name: "surface" });
    const pressure = cube({ param: ["t", "q", "u", "v"], level: [500, 700, 850, 925, 1000] }).addMetadata({
      name: "pressure",
    });
    const expanded = action.expandAsQube(cube({ step: [6, 12, 18, 24] }).product(surface.union(pressure)));
    expect([...expanded.nodes].map(({ path, shape }) => [path, shape])).toEqual([
      ["/pressure", [4, 4, 5]],
      ["/surface", [4, 5]],
    ]);
  });

  test("names branches by letter, or as given", () => {
    const [first, second] = [cube({ param: ["t", "q"] }), cube({ param: ["u", "v"] })];
    const lettered = action.expandAsQube(steps.product(branches([first, second])));
    expect(lettered.paths).toEqual(["/a", "/b"]);
    expect(coordsOf(lettered, "/b")).toEqual({ step: [6, 12], param: ["u", "v"] });
    expect(action.expandAsQube(steps.product(branches({ temperature: first, wind: second }))).paths).toEqual([
      "/temperature",
      "/wind",
    ]);
    expect(action.expandAsQube(branches({ era5: branches({ wind: second }) })).paths).toEqual(["/era5/wind"]);
  });

  test("returns the Action unchanged for an empty Qube", () => {
    expect(action.expandAsQube(Qube.empty())).toBe(action);
  });

  test("makes a path of a name even without a fork, and a scalar coordinate of a single value", async () => {
    const expanded = action.expandAsQube(
      cube({ levtype: "sfc", param: ["2t", "msl"] }).addMetadata({ name: "era5/surface" }),
    );
    expect(coordsOf(expanded, "/era5/surface")).toEqual({ levtype: "sfc", param: ["2t", "msl"] });
    expect((await expanded.run()).get({ param: "msl" })).toEqual({ levtype: "sfc", param: "msl" });
  });

  test("letters a fork past z, around the names that are taken", () => {
    const unnamed = Qube.fromDatacubes(range(27).map((index) => ({ x: index, y: index })));
    const expanded = action.expandAsQube(unnamed.union(cube({ x: "named" }).addMetadata({ name: "b/deep" })));
    expect([...expanded.paths.slice(0, 3), ...expanded.paths.slice(-3)]).toEqual([
      "/b/deep",
      "/a",
      "/c",
      "/z",
      "/aa",
      "/ab",
    ]);
  });

  test("puts an identifier that ends at a fork first", () => {
    const expanded = action.expandAsQube(Qube.fromDatacubes([{ param: "z", level: [500, 850] }, { param: "z" }]));
    expect([coordsOf(expanded, "/a"), coordsOf(expanded, "/b")]).toEqual([
      { param: "z" },
      { param: "z", level: [500, 850] },
    ]);
  });

  test("is not split by metadata other than names", () => {
    const located = cube({ step: 0 })
      .addMetadata({ offset: 0 })
      .union(cube({ step: 6 }).addMetadata({ offset: 99 }));
    expect(dimsByPath(action.expandAsQube(located))).toEqual({ "/": ["step"] });
  });

  test("selects along an axis that the Action has, and picks by the others alone", async () => {
    const stepped = fromSource(() => ({ pick: (identifier) => identifier }), { step: [0, 6, 12, 18] });
    const expanded = stepped.expandAsQube(cube({ step: ["6", 12], param: "2t" }));
    expect([...(await expanded.run())][0]).toEqual({
      path: "/",
      coords: { step: 6, param: "2t" },
      value: { param: "2t" },
    });
    expect(stepped.expandAsQube(steps).graph().size).toBe(2);
  });

  test("expands below each branch, or below one", () => {
    const two = merge({ x: action, y: action });
    expect(two.expandAsQube(steps.addMetadata({ name: "n" }), { path: "/y" }).paths).toEqual(["/x", "/y/n"]);
  });
});

describe("a part is picked by label", () => {
  const qube = cube({ param: ["t"], level: [500, 850] });
  const picked = async (value) =>
    valuesOf(
      await fromSource(() => value)
        .expandAsQube(qube)
        .run(),
    );

  test("from nested objects and Maps, in whatever order and type their keys are", async () => {
    expect(await picked({ t: { 850: "low", 500: "high" } })).toEqual(["high", "low"]);
    expect(
      await picked(
        new Map([
          [
            "t",
            new Map([
              ["850", "low"],
              [500, "high"],
            ]),
          ],
        ]),
      ),
    ).toEqual(["high", "low"]);
  });

  test("by a pick method, which may be asynchronous and lie at any depth", async () => {
    expect(await picked({ t: { pick: async (identifier) => identifier } })).toEqual([{ level: 500 }, { level: 850 }]);
  });

  test("from a FieldList", async () => {
    const grid = Grid.named("90/90");
    const fields = [850, 500].map(
      (level) => new Field({ keys: { param: "t", level }, grid, values: new Float32Array(grid.size) }),
    );
    expect((await picked(new FieldList(fields))).map(({ keys }) => keys.level)).toEqual([500, 850]);
  });

  test.each([
    [
      { t: { 500: 1, 851: 2 } },
      "level=850) failed: There is no level=850 in the value, which at that level has: 500, 851.",
    ],
    [{ t: [1, 2] }, "level=500) failed: Cannot look up level=500 in an array."],
    [
      {
        t: new Map([
          [500, 1],
          ["500", 2],
        ]),
      },
      "level=500) failed: level=500 matches twice",
    ],
  ])("and %o is an error that names the node", async (value, message) => {
    await expect(picked(value)).rejects.toThrow(`Task "pick" at / (param=t, ${message}`);
  });

  test("and never from an object's prototype", async () => {
    await expect(
      fromSource(() => ({}))
        .expand("param", ["toString"])
        .run(),
    ).rejects.toThrow("There is no param=toString");
  });
});
