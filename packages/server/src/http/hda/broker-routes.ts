/**
 * HDA's data broker, version 0.1.0: a job for each query, with one result for each start of a forecast.
 * @module
 */
import { Hono } from "hono";
import { z } from "zod";
import { Refusal } from "../../refusal.ts";
import type { RequestRecord } from "../../requests/record.ts";
import { viewOf } from "../../requests/services.ts";
import { download } from "../download.ts";
import type { Call, Environment, Frontend } from "../frontend.ts";
import { userOf } from "../gate.ts";
import { jsonOf, wholeNumber } from "../input.ts";
import { jobOf, jobStatus, notReady, submitJob } from "./jobs.ts";
import { queryMetadata } from "./metadata.ts";
import { fromDataRequest } from "./queries.ts";
import { openTerms } from "./terms.ts";

export const BROKER_PATH = "/databroker/0.1.0";

function resultUri({ id }: RequestRecord, place: number): string {
  return `/datarequest/result/${id}/${place}`;
}

function jobReply(job: RequestRecord): object {
  const status = jobStatus(job);
  // A failed job is complete too, or clients that poll for that would never stop.
  const results = job.result?.parts.map((_, place) => resultUri(job, place)) ?? (status === "failed" ? [] : null);
  return {
    jobId: job.id,
    datasetId: job.collection,
    status,
    complete: results !== null,
    results,
    message: job.message,
  };
}

function pageOfResults(call: Call, job: RequestRecord): object {
  const page = wholeNumber("page", call.req.query("page"), { least: 0, usual: 0 });
  const size = wholeNumber("size", call.req.query("size"), { least: 1, most: 1000, usual: 20 });
  const { parts = [], format } = job.result ?? {};
  const broker = call.get("base") + BROKER_PATH;
  const content = parts.slice(page * size, (page + 1) * size).map(({ name, bytes, md5 }, index) => {
    const uri = resultUri(job, page * size + index);
    return {
      resultId: String(page * size + index),
      filename: `${name}.${format}`,
      size: bytes,
      md5,
      uri,
      url: broker + uri,
    };
  });
  const pages = Math.ceil(parts.length / size);
  const linkTo = (other: number): string | null =>
    other >= 0 && other < pages ? `${broker}/datarequest/jobs/${job.id}/result?page=${other}&size=${size}` : null;
  const counts = { itemsInPage: content.length, totItems: parts.length, page, pages };
  return { content, ...counts, nextPage: linkTo(page + 1), previousPage: linkTo(page - 1) };
}

export function brokerRoutes(frontend: Frontend): Hono<Environment> {
  const { desk, threads } = frontend;
  const routes = new Hono<Environment>();

  routes.get("/querymetadata/:dataset", async (call) => {
    const user = userOf(call);
    const collection = desk.collection(user, call.req.param("dataset"));
    const [open] = await openTerms(frontend, user, collection);
    const userTerms = { termsId: (open ?? collection.terms[0])?.id ?? null, accepted: !open };
    const overview = await threads.catalogue.overview(await viewOf(frontend, collection.name));
    return call.json({ datasetId: collection.name, userTerms, ...queryMetadata(overview) });
  });

  routes.post("/datarequest", async (call) => {
    userOf(call);
    return call.json(
      jobReply(await submitJob(call, frontend, fromDataRequest(await jsonOf(call, frontend, z.unknown())))),
    );
  });

  routes.get("/datarequest/status/:job", async (call) => call.json(jobReply(await jobOf(call, frontend))));

  routes.get("/datarequest/jobs", async (call) => {
    const content = (await desk.list(userOf(call))).filter(({ protocol }) => protocol === "hda").map(jobReply);
    return call.json({ content, totItems: content.length });
  });

  routes.get("/datarequest/jobs/:job/result", async (call) => {
    const job = await jobOf(call, frontend);
    return notReady(call, job) ?? call.json(pageOfResults(call, job));
  });

  routes.get("/datarequest/result/:job", async (call) => {
    const job = await jobOf(call, frontend);
    return notReady(call, job) ?? download(call, frontend, job);
  });

  routes.get("/datarequest/result/:job/:result", async (call) => {
    const job = await jobOf(call, frontend);
    const part = job.result?.parts.find((_, place) => String(place) === call.req.param("result"));
    if (job.result && !part) throw new Refusal(404, `The job's results are 0 to ${job.result.parts.length - 1}.`);
    return notReady(call, job) ?? download(call, frontend, job, { part });
  });

  return routes;
}
