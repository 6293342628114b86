/**
 * The routes that today's `hda` package calls: a search gives products at once, and each is then ordered by itself.
 * @module
 */
import { Hono } from "hono";
import { z } from "zod";
import type { ProductSummary } from "../../catalogue/products.ts";
import { isMembers, type Members } from "../../catalogue/request-text.ts";
import type { Collection } from "../../config/settings.ts";
import { Refusal } from "../../refusal.ts";
import { viewOf } from "../../requests/services.ts";
import { download } from "../download.ts";
import type { Environment, Frontend } from "../frontend.ts";
import { userOf } from "../gate.ts";
import { geometryOf } from "../geometry.ts";
import { jsonOf, wholeNumber } from "../input.ts";
import { jobOf, notReady, submitJob } from "./jobs.ts";
import { queryable } from "./metadata.ts";
import { fromSearch } from "./queries.ts";
import { acceptedDataset } from "./terms.ts";

/** A location carries its product's request, and is checked like any other request when it comes back. */
const LOCATION_PREFIX = "qubeflow:request:";

const anyObject = z.custom<Members>(isMembers, "expected an object");
const order = z.object({ dataset_id: z.string(), location: z.string() });

function pagingOf(given: Readonly<Record<string, unknown>>): { startIndex: number; itemsPerPage: number } {
  return {
    startIndex: wholeNumber("startIndex", given.startIndex, { least: 0, usual: 0 }),
    itemsPerPage: wholeNumber("itemsPerPage", given.itemsPerPage, { least: 1, most: 1000, usual: 100 }),
  };
}

function featureOf({ name, bbox, start, end, bytes, fields, request }: ProductSummary): object {
  const location = LOCATION_PREFIX + Buffer.from(request).toString("base64url");
  // "ND" is WEkEO's word for a size that is not known yet.
  const properties = { startdate: start, enddate: end, size: bytes ?? "ND", fields, location };
  return { type: "Feature", id: name, bbox, geometry: geometryOf(bbox), properties };
}

export function accessRoutes(frontend: Frontend): Hono<Environment> {
  const { desk, threads } = frontend;
  const routes = new Hono<Environment>();

  const describe = async ({ name, description, license, terms }: Collection): Promise<object> => {
    const { fields, bbox, start, end } = await threads.catalogue.overview(await viewOf(frontend, name));
    const metadata = { title: name, abstract: description, license, fields, bbox, startdate: start, enddate: end };
    return { dataset_id: name, terms: terms.map(({ id }) => id), metadata };
  };

  routes.get("/datasets", async (call) => {
    const all = desk.collectionsOf(userOf(call));
    const paging = pagingOf(call.req.query());
    const features = await Promise.all(
      all.slice(paging.startIndex, paging.startIndex + paging.itemsPerPage).map(describe),
    );
    return call.json({ features, properties: { ...paging, totalResults: all.length } });
  });

  routes.get("/datasets/:dataset", async (call) =>
    call.json(await describe(desk.collection(userOf(call), call.req.param("dataset")))),
  );

  routes.get("/dataaccess/queryable/:dataset", async (call) => {
    const { name } = desk.collection(userOf(call), call.req.param("dataset"));
    return call.json(queryable(name, await threads.catalogue.overview(await viewOf(frontend, name))));
  });

  routes.post("/dataaccess/search", async (call) => {
    const user = userOf(call);
    const body = await jsonOf(call, frontend, anyObject);
    const [{ dataset, text }, paging] = [fromSearch(body), pagingOf(body)];
    const view = await viewOf(frontend, (await acceptedDataset(frontend, user, dataset)).name);
    const { total, items } = await threads.catalogue.search(view, text, paging.startIndex, paging.itemsPerPage);
    return call.json({
      type: "FeatureCollection",
      features: items.map(featureOf),
      properties: { ...paging, totalResults: total },
    });
  });

  routes.post("/dataaccess/download", async (call) => {
    userOf(call);
    const { dataset_id: dataset, location } = await jsonOf(call, frontend, order);
    if (!location.startsWith(LOCATION_PREFIX))
      throw new Refusal(400, "location must be that of a product from a search.");
    const text = Buffer.from(location.slice(LOCATION_PREFIX.length), "base64url").toString();
    return call.json({ download_id: (await submitJob(call, frontend, { dataset, text })).id }, 201);
  });

  routes.get("/dataaccess/download/:job", async (call) => {
    const job = await jobOf(call, frontend);
    const [part, another] = job.result?.parts ?? [];
    return notReady(call, job) ?? download(call, frontend, job, another ? {} : { part });
  });

  return routes;
}
