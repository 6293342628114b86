import { count } from "@qubeflow/errors";
import { Hono } from "hono";
import { hashOf } from "../../access/secrets.ts";
import type { View } from "../../catalogue/catalogue.ts";
import type { Collection } from "../../config/settings.ts";
import { Refusal } from "../../refusal.ts";
import { viewOf } from "../../requests/services.ts";
import { attachment, MEDIA_TYPES } from "../download.ts";
import type { Call, Environment, Frontend } from "../frontend.ts";
import { userOf } from "../gate.ts";
import { wholeNumber } from "../input.ts";
import { choicesIn, withChoices } from "./choices.ts";
import { serviceDescription } from "./description.ts";
import * as stac from "./documents.ts";

/** An Item's data is held in memory while it is sent. */
const MOST_ASSET_BYTES = 2 ** 26;

function pagingOf(call: Call): { page: number; limit: number; offset: number } {
  const page = wholeNumber("page", call.req.query("page"), { least: 1, usual: 1 });
  const limit = wholeNumber("limit", call.req.query("limit"), { least: 1, most: 1000, usual: 20 });
  return { page, limit, offset: (page - 1) * limit };
}

function pageLinks(
  call: Call,
  total: number,
  urlOf: (...paging: string[]) => string,
  type = "application/json",
): object[] {
  const { page, limit } = pagingOf(call);
  const to = (rel: string, other: number): object => stac.link(rel, urlOf(`page=${other}`, `limit=${limit}`), { type });
  return [
    to("self", page),
    stac.link("root", call.get("base") + stac.STAC_PATH),
    ...(page > 1 ? [to("prev", page - 1)] : []),
    ...(page * limit < total ? [to("next", page + 1)] : []),
  ];
}

export function stacRoutes(frontend: Frontend): Hono<Environment> {
  const { desk, threads, settings } = frontend;
  const { catalogue, previewer } = threads;
  const routes = new Hono<Environment>();

  const open = async (call: Call): Promise<{ collection: Collection; view: View; base: string }> => {
    const collection = desk.collection(userOf(call), call.req.param("collection") ?? "");
    return { collection, view: await viewOf(frontend, collection.name), base: call.get("base") };
  };

  const describe = async (call: Call, collection: Collection): Promise<object> => {
    const view = await viewOf(frontend, collection.name);
    return stac.collectionDocument(
      call.get("base"),
      collection,
      await catalogue.overview(view),
      await catalogue.remainder(view, []),
    );
  };

  routes.get("/", (call) => call.json(stac.rootCatalog(call.get("base"), desk.collectionsOf(userOf(call)))));

  routes.get("/api", (call) => {
    userOf(call);
    return call.json(serviceDescription(call.get("base")), 200, { "Content-Type": stac.OPENAPI });
  });

  routes.get("/conformance", (call) => {
    userOf(call);
    return call.json({ conformsTo: stac.CONFORMANCE });
  });

  routes.on(["GET", "POST"], "/search", (call) => {
    userOf(call);
    throw new Refusal(501, "This server has no STAC search. Narrow a collection's items by key, as in items?param=2t.");
  });

  routes.get("/collections", async (call) => {
    const all = desk.collectionsOf(userOf(call));
    const { offset, limit } = pagingOf(call);
    const collections = await Promise.all(all.slice(offset, offset + limit).map((each) => describe(call, each)));
    const links = pageLinks(call, all.length, (...paging) =>
      withChoices(`${call.get("base")}${stac.STAC_PATH}/collections`, [], ...paging),
    );
    return call.json({ collections, numberMatched: all.length, numberReturned: collections.length, links });
  });

  routes.get("/collections/:collection", async (call) =>
    call.json(await describe(call, (await open(call)).collection)),
  );

  routes.get("/collections/:collection/catalog", async (call) => {
    const { collection, view, base } = await open(call);
    const choices = choicesIn(call.req.url);
    return call.json(stac.catalogDocument(base, collection, choices, await catalogue.remainder(view, choices)));
  });

  routes.get("/collections/:collection/tree", async (call) =>
    call.json(await catalogue.tree((await open(call)).view, choicesIn(call.req.url))),
  );

  routes.get("/collections/:collection/items", async (call) => {
    const { collection, view, base } = await open(call);
    const [choices, { offset, limit }] = [choicesIn(call.req.url), pagingOf(call)];
    const { total, items } = await catalogue.fields(view, choices, offset, limit);
    const features = items.map((field) => stac.itemDocument(base, collection.name, field));
    const url = `${stac.collectionUrl(base, collection.name)}/items`;
    const links = pageLinks(call, total, (...paging) => withChoices(url, choices, ...paging), stac.GEOJSON);
    const body = { type: "FeatureCollection", features, numberMatched: total, numberReturned: features.length, links };
    return call.json(body, 200, { "Content-Type": stac.GEOJSON });
  });

  routes.get("/collections/:collection/items/:item", async (call) => {
    const { collection, view, base } = await open(call);
    const { summary } = await catalogue.field(view, call.req.param("item"));
    return call.json(stac.itemDocument(base, collection.name, summary), 200, { "Content-Type": stac.GEOJSON });
  });

  routes.get("/collections/:collection/items/:item/data", async (call) => {
    const { collection, view } = await open(call);
    const { summary, locator } = await catalogue.field(view, call.req.param("item"));
    const most = Math.min(MOST_ASSET_BYTES, settings.limits.maxResultBytes);
    if (summary.bytes > most) {
      throw new Refusal(
        413,
        `This route gives fields of up to ${count(most, "byte")}. Retrieve this one through Polytope.`,
      );
    }
    const name = `${collection.name}_${summary.keys.param}_${hashOf(summary.id).slice(0, 8)}.grib`;
    const headers = { "Content-Type": MEDIA_TYPES.grib, "Content-Disposition": attachment(name) };
    return call.body((await previewer.message(locator)) as Uint8Array<ArrayBuffer>, 200, headers);
  });

  routes.get("/collections/:collection/items/:item/map", async (call) => {
    const { locator } = await catalogue.field((await open(call)).view, call.req.param("item"));
    const width = wholeNumber("width", call.req.query("width"), { least: 320, most: 2000, usual: 900 });
    return call.body((await previewer.preview(locator, width)) as Uint8Array<ArrayBuffer>, 200, {
      "Content-Type": "image/png",
    });
  });

  return routes;
}
