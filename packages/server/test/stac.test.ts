import { mkdtempSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { bytesOf, outcomeOf } from "@qubeflow/dev/server-client";
import { joined, messagesOf } from "@qubeflow/dev/server-data";
import { beforeAll, expect, test } from "vitest";
import { servedRoutes, setting, type TestServer } from "./setting.ts";

const { root, messages, start } = setting();
const COLLECTION = "/api/v1/stac/collections/forecast";
const [DIMENSION, TEMPLATE] = ["generalized_datacube:dimension", "generalized_datacube:href_template"] as const;
let server: TestServer;

interface Link {
  readonly rel: string;
  readonly href: string;
  readonly body: object;
  readonly [DIMENSION]?: { type: string; values: string[]; optional: boolean };
  readonly [TEMPLATE]: string;
}

beforeAll(async () => {
  server = await start();
});

const HEAD = "class=od&expver=0001&stream=oper&domain=g&type=fc";
const catalog = (query: string): Promise<{ links: Link[]; "qubeflow:fields": number }> =>
  server.bob.json(`${COLLECTION}/catalog?${query}`);
const offers = async (query: string): Promise<string[]> =>
  (await catalog(query)).links.flatMap(({ [DIMENSION]: each }) =>
    each ? `${each.type}=${each.values}${each.optional ? "?" : ""}` : [],
  );

test("a link offers a whole dimension, with a template, and all of it as href", async () => {
  expect((await catalog(`${HEAD}&levtype=sfc`)).links.at(-1)).toEqual({
    rel: "child",
    type: "application/json",
    title: "Parameter",
    href: `${server.url}${COLLECTION}/catalog?${HEAD}&levtype=sfc&param=all`,
    [TEMPLATE]: `${server.url}${COLLECTION}/catalog?${HEAD}&levtype=sfc&param={}`,
    [DIMENSION]: {
      type: "param",
      description: "The physical quantity.",
      values: ["2t", "msl", "tp"],
      value_descriptions: [
        "2 metre temperature (K)",
        "Mean sea level pressure (Pa)",
        expect.stringMatching(/^Total precipitation/i),
      ],
      optional: false,
      multiple: true,
    },
  });
});

test("the next dimensions depend on the choices", async () => {
  expect(await offers(`${HEAD}&levtype=pl&param=t`)).toEqual(["levelist=500,850"]);
  expect(await offers(`${HEAD}&levtype=sfc&param=2t`)).toEqual(["date=20250101,20250102"]);
  expect(await offers(`${HEAD}&levtype=sfc,pl&param=2t&param=t`)).toEqual([
    "levelist=500,850?",
    "date=20250101,20250102",
  ]);
  expect(await offers(`${HEAD}&levtype=sfc&param=tp&date=all&time=0000`)).toEqual(["step=0-6,0-12"]);
  expect(await offers(`${HEAD}&levtype=sfc&param=tp&date=all&time=0000&step=0-6`)).toEqual([]);
});

test("a dimension has the labels of the branches that reach it later too, so that no field is out of reach", async () => {
  const folder = mkdtempSync(join(root, "mixed-"));
  const cube = { date: 20250101, time: 0, step: 0 };
  const mixed = [
    { levtype: "sfc", param: "2t" },
    { levtype: "pl", param: "t", level: 500, date: 20250102 },
  ];
  writeFileSync(join(folder, "a.grib"), joined(mixed.flatMap((keys) => messagesOf({ ...cube, ...keys }))));
  const { bob } = await start({ collections: [{ name: "mixed", folder }] });
  const { links } = await bob.json(`/api/v1/stac/collections/mixed/catalog?${HEAD}&levtype=all&param=all`);
  expect(links.at(-1)[DIMENSION]).toMatchObject({ type: "date", values: ["20250101", "20250102"], optional: false });
});

test("the root claims the core and collections, and links to a description of the routes as those ask", async () => {
  const { conformsTo, links } = await server.bob.json("/api/v1/stac");
  expect(conformsTo).toEqual(["https://api.stacspec.org/v1.0.0/core", "https://api.stacspec.org/v1.0.0/collections"]);
  const { href, type } = links.find(({ rel }: Link) => rel === "service-desc");
  const reply = await server.bob.call(href);
  expect(reply.headers.get("Content-Type")).toBe(type);
  const described = Object.keys((await reply.json()).paths).map(
    (path) => `GET /api/v1/stac${path.replace(/\{(\w+)\}/g, ":$1").replace(/\/$/, "")}`,
  );
  expect(described.sort()).toEqual(servedRoutes().filter((route) => /\/stac(?!\/(api|search))/.test(route)));
});

test("a catalogue's own request retrieves as many fields as it counts", async () => {
  const { links, "qubeflow:fields": fields } = await catalog(
    "levtype=sfc,pl&param=2t,t&levelist=500&time=1200&step=6,18",
  );
  const { href, body } = links.find(({ rel }) => rel === "retrieve") as Link;
  const polling = (await server.bob.call(href, { body })).headers.get("Location") as string;
  const wanted = messages.filter(
    ({ keys }) =>
      ["2t", "t"].includes(String(keys.param)) && keys.level !== 850 && keys.time === 1200 && keys.step === 6,
  );
  expect(fields).toBe(wanted.length);
  expect(await bytesOf(server.bob.call(await server.bob.location(polling)))).toEqual(joined(wanted));
});

test("items are the fields, in pages, each with its original bytes", async () => {
  const first = await server.bob.json(`${COLLECTION}/items?param=2t&date=20250102&limit=4`);
  const second = await server.bob.json(first.links.find(({ rel }: Link) => rel === "next").href);
  expect([first.numberMatched, first.features.length, second.features.length]).toEqual([6, 4, 2]);
  const last = second.features[1];
  expect(last.properties).toMatchObject({
    datetime: "2025-01-03T00:00:00Z",
    "qubeflow:keys": { time: "1200", step: 12 },
  });
  expect(await server.bob.json(last.links[0].href)).toEqual(last);
  expect(await bytesOf(server.bob.call(last.assets.data.href))).toEqual(
    joined(messages, { param: "2t", date: 20250102, time: 1200, step: 12 }),
  );
});

test.each([
  ["catalog?param=q", /^404 Nothing is left: no field has param=q/],
  ["catalog?parm=t", /^400 "parm" is no key of this collection.*Closest is param/],
  ["catalog?grid=1/1", /^400 "grid" is no key/],
  ["catalog?param=", /^400 .*empty value/],
  ["catalog?param=%E0", /^400 The query holds a percent sign/],
  ["items?limit=0", /^400 limit must be a whole number from 1 to 1000/],
  ["items/..%2F..%2Fsurface.grib/data", /^404 forecast has no such field/],
])("%s is refused", async (path, outcome) => {
  expect(await outcomeOf(server.bob.call(`${COLLECTION}/${path}`))).toMatch(outcome);
});

test("links use publicUrl where there is one", async () => {
  const { bob } = await start({ publicUrl: "https://weather.example/data/" });
  expect((await bob.json("/api/v1/stac/")).links[0].href).toBe("https://weather.example/data/api/v1/stac");
});
