import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Ajv } from "ajv";
import { openGrib } from "qubeflow/grib";
import { beforeAll, describe, expect, test } from "vitest";
import { sharedIsAbsent, sharedPath } from "../../src/repository.ts";
import { md5, type ServerClient } from "../../src/server-client.ts";
import { scratch } from "./scratch.ts";

const { root, start } = scratch();
const [DIMENSION, TEMPLATE] = ["generalized_datacube:dimension", "generalized_datacube:href_template"] as const;
const SCHEMAS = {
  catalog: "https://schemas.stacspec.org/v1.0.0/catalog-spec/json-schema/catalog.json",
  collection: "https://schemas.stacspec.org/v1.0.0/collection-spec/json-schema/collection.json",
  item: "https://schemas.stacspec.org/v1.0.0/item-spec/json-schema/item.json",
  datacube: "https://stac-extensions.github.io/datacube/v2.2.0/schema.json",
  dimension: "https://stac-extensions.github.io/datacube/v2.2.0/schema.json#/definitions/additional_dimension",
};

interface Link {
  readonly rel: string;
  readonly href?: string;
  readonly body?: { request: object };
  readonly [TEMPLATE]?: string;
  readonly [DIMENSION]?: { type: string; values: string[]; optional: boolean };
}

interface Document {
  readonly links: Link[];
  readonly "qubeflow:fields": number;
}

describe.skipIf(sharedIsAbsent)("STAC over the real files", () => {
  const ajv = new Ajv({ strict: false, validateFormats: false });
  let client: ServerClient;
  let files: string[];

  function expectValid(schema: keyof typeof SCHEMAS, document: Partial<Document>): void {
    expect(ajv.validate(SCHEMAS[schema], document) || ajv.errorsText()).toBe(true);
  }

  beforeAll(async () => {
    const stac = sharedPath("data", "stac");
    const paths = readdirSync(stac, { recursive: true, encoding: "utf8" }).filter((path) =>
      /^(v1\.0\.0|datacube\/v2\.2).*json$/.test(path),
    );
    for (const path of paths) ajv.addSchema(JSON.parse(readFileSync(join(stac, path), "utf8")));
    // The schemas refer to these three, which are not kept with them.
    ajv.addSchema({ required: ["type", "geometry", "properties"] }, "https://geojson.org/schema/Feature.json");
    ajv.addSchema({ type: "object", required: ["type", "coordinates"] }, "https://geojson.org/schema/Geometry.json");
    ajv.addSchema({ type: "object" }, "https://proj.org/schemas/v0.4/projjson.schema.json");

    files = readdirSync(sharedPath("data", "grib"));
    for (const name of files) {
      mkdirSync(join(root, name));
      symlinkSync(sharedPath("data", "grib", name), join(root, name, name));
    }
    const collections = [...files, { name: "all", folder: sharedPath("data", "grib") }];
    writeFileSync(join(root, "server.yaml"), JSON.stringify({ collections }));
    ({ client } = await start(["--config", join(root, "server.yaml")]));
  });

  test("the root, each collection and its items validate, and a broken one does not", async () => {
    const catalog: Document = await client.json("/api/v1/stac");
    expectValid("catalog", catalog);
    expect(() => expectValid("collection", catalog)).toThrow();
    for (const { href } of catalog.links.filter(({ rel }) => rel === "child")) {
      const collection = await client.json(href as string);
      for (const schema of ["collection", "datacube"] as const) expectValid(schema, collection);
      for (const item of (await client.json(`${href}/items?limit=3`)).features) expectValid("item", item);
    }
  });

  test("following the templates narrows to one field, and every catalogue on the way validates", async () => {
    for (const [place, name] of [...files, "all", "all", "all"].entries()) {
      let document: Document = await client.json(`/api/v1/stac/collections/${name}`);
      for (;;) {
        const link = document.links.find((each) => each[DIMENSION]);
        if (!link?.[DIMENSION]) break;
        const { values } = link[DIMENSION];
        expect(ajv.validate(SCHEMAS.dimension, link[DIMENSION]) || ajv.errorsText()).toBe(true);
        const before = document["qubeflow:fields"];
        document = await client.json(
          String(link[TEMPLATE]).replace("{}", encodeURIComponent(values[place % values.length])),
        );
        expectValid("catalog", document);
        expect(document["qubeflow:fields"]).toBeLessThanOrEqual(before);
      }
      expect(document["qubeflow:fields"], name).toBe(1);
    }
  });

  test("the first choices leave no field out of reach, though the files have different keys", async () => {
    const { links, "cube:dimensions": dimensions } = await client.json("/api/v1/stac/collections/all");
    const offered = links.flatMap((link: Link) => link[DIMENSION] ?? []);
    expect(offered.length).toBeGreaterThan(1);
    for (const { type, values } of offered) expect(values, type).toEqual(dimensions[type].values);
  });

  test("every field's own keys ask for it, and the whole collection is every field's original bytes", async () => {
    const { entries } = await openGrib(files.map((name) => sharedPath("data", "grib", name)));
    const served = await openGrib(await client.retrieve("all", {}));
    const digests = async (list: typeof entries): Promise<string[]> =>
      (await Promise.all(list.map(async (entry) => md5(await entry.bytes())))).sort();
    expect(await digests(served.entries)).toEqual(await digests(entries));

    const all = "/api/v1/stac/collections/all";
    const pages = await Promise.all([1, 2].map((page) => client.json(`${all}/items?limit=1000&page=${page}`)));
    const requests = pages.flatMap(({ features }) => features).map(({ properties }) => properties["qubeflow:keys"]);
    expect(requests).toHaveLength(entries.length);
    for (let from = 0; from < requests.length; from += 400) {
      const some = requests
        .slice(from, from + 400)
        .map((keys) => ({ ...keys, expect: Math.min(400, requests.length - from) }));
      await client.submit("all", some);
    }
  });

  test("the usual level types come before the rare ones", async () => {
    const gfs = await client.json("/api/v1/stac/collections/gfs.t12z.pgrbf120.2p5deg.grib2");
    expect(gfs["cube:dimensions"].levtype.values.slice(0, 4)).toEqual(expect.arrayContaining(["pl", "sfc"]));
  });

  test("extents are where the data is", async () => {
    const boxOf = async (name: string): Promise<number[]> =>
      (await client.json(`/api/v1/stac/collections/${name}`)).extent.spatial.bbox[0].map(Math.round);
    expect(await boxOf("era5-levels-members.grib")).toEqual([-180, -90, 180, 90]);
    // NCEP's grid 211 has its corners at 12.19° N 133.46° W, 54.54° N 152.86° W and 57.29° N 49.39° W.
    expect(await boxOf("nam.t00z.awp21100.tm00.grib2")).toEqual([-153, 12, -49, 61]);
  });
});
