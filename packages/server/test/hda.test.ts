import { bytesOf, eventually, md5, outcomeOf } from "@qubeflow/dev/server-client";
import { joined } from "@qubeflow/dev/server-data";
import { openGrib } from "qubeflow/grib";
import { beforeAll, describe, expect, test } from "vitest";
import { setting, type TestServer } from "./setting.ts";

const { messages, start } = setting();
const BROKER = "/databroker/0.1.0";
const TERMS = "/dcsi-tac/0.1.0/termsaccepted/Terms_of_use";
let server: TestServer;

beforeAll(async () => {
  server = await start();
  await server.alice.json(TERMS, { method: "PUT" });
});

async function finishedJob(query: object): Promise<{ jobId: string; status: string; results: string[] }> {
  const submitted = await server.alice.json(`${BROKER}/datarequest`, { body: { datasetId: "forecast", ...query } });
  expect(submitted).toMatchObject({ complete: false, results: null, status: "started" });
  return eventually(async () => {
    const job = await server.alice.json(`${BROKER}/datarequest/status/${submitted.jobId}`);
    return job.complete && job;
  });
}

test("terms give 403 until they are accepted, and again once withdrawn", async () => {
  const { bob } = server;
  const ask = (): Promise<Response> => bob.call(`${BROKER}/datarequest`, { body: { datasetId: "forecast" } });
  expect(await bob.json("/dcsi-tac/0.1.0/termsaccepted")).toEqual(["Terms_of_use"]);
  expect(await bob.json(TERMS)).toEqual({ termId: "Terms_of_use", accepted: false });
  expect((await bob.json(`${BROKER}/querymetadata/forecast`)).userTerms).toEqual({
    termsId: "Terms_of_use",
    accepted: false,
  });
  expect(await outcomeOf(ask())).toBe("403 Accept the terms of forecast first: PUT /api/v1/termsaccepted/Terms_of_use");
  expect((await bob.call("/api/v1/dataaccess/search", { body: { dataset_id: "forecast" } })).status).toBe(403);

  expect(await bob.json(TERMS, { method: "PUT" })).toEqual({ termId: "Terms_of_use", accepted: true });
  const { jobId } = await (await ask()).json();
  await bob.json(TERMS, { method: "PUT", body: { accepted: false } });
  expect((await bob.call(`${BROKER}/datarequest/status/${jobId}`)).status).toBe(403);
});

describe("the data broker", () => {
  test("derives querymetadata from the Qube", async () => {
    const { parameters, constraints } = await server.alice.json(`${BROKER}/querymetadata/forecast`);
    const names = (list: { name: string }[]): string[] => list.map(({ name }) => name);
    expect(names(parameters.multiStringSelects)).toEqual(["levtype", "param", "levelist", "date", "time", "step"]);
    expect(names(parameters.stringChoices)).toEqual(expect.arrayContaining(["class", "expver", "stream", "type"]));
    expect(parameters.multiStringSelects[1].details.groupedValueLabels[0].values_labels["2t"]).toBe(
      "2 metre temperature (K)",
    );
    expect(parameters.dateRangeSelects[0].details).toMatchObject({
      start: "2025-01-01T00:00:00.000Z",
      end: "2025-01-02T12:00:00.000Z",
    });
    expect(parameters.boundingBoxes[0].details).toEqual({ extent: [-180, -90, 180, 90], crs: "EPSG:4326" });
    expect(names(constraints)).toEqual(["combinations"]);
  });

  test("gives one result for each forecast in the period, in pages", async () => {
    const { alice } = server;
    const job = await finishedJob({
      stringChoiceValues: [{ name: "class", value: "od" }],
      multiStringSelectValues: [
        { name: "param", values: ["2t", "msl"] },
        { name: "step", value: ["6"] },
      ],
      dateRangeSelectValues: [{ name: "period", start: "2025-01-01T06:00:00Z", end: "2025-01-02" }],
    });
    const runs = [
      [20250101, 1200],
      [20250102, 0],
      [20250102, 1200],
    ];
    const wanted = runs.map(([date, time]) => joined(messages, { param: ["2t", "msl"], step: 6, date, time }));
    expect(job.results).toEqual([0, 1, 2].map((place) => `/datarequest/result/${job.jobId}/${place}`));
    for (const [place, uri] of job.results.entries()) {
      const response = await alice.call(BROKER + uri);
      expect([response.headers.get("Content-MD5"), await bytesOf(response)]).toEqual([
        md5(wanted[place]),
        wanted[place],
      ]);
    }
    expect(await bytesOf(alice.call(BROKER + job.results[1], { headers: { Range: "bytes=-8" } }))).toEqual(
      wanted[1].subarray(-8),
    );
    expect(await bytesOf(alice.call(`${BROKER}/datarequest/result/${job.jobId}`))).toEqual(Buffer.concat(wanted));
    expect((await alice.call(`${BROKER}/datarequest/result/${job.jobId}/3`)).status).toBe(404);

    const first = await alice.json(`${BROKER}/datarequest/jobs/${job.jobId}/result?size=2`);
    expect(first).toMatchObject({ page: 0, pages: 2, totItems: 3, itemsInPage: 2, previousPage: null });
    expect(await alice.json(first.nextPage)).toMatchObject({
      nextPage: null,
      content: [{ filename: expect.stringMatching(/^forecast_20250102_1200_\w{8}\.grib$/), size: wanted[2].length }],
    });
    expect((await alice.json(`${BROKER}/datarequest/jobs`)).content).toContainEqual(job);
  });

  test("reads a box as west, south, east, north, also across the antimeridian", async () => {
    const { results } = await finishedJob({
      stringChoiceValues: [{ name: "param", value: "2t" }],
      boundingBoxValues: [{ name: "bbox", bbox: [150, 0, -150, 30] }],
    });
    const [{ grid }] = (await openGrib(await bytesOf(server.alice.call(BROKER + results[0])))).entries;
    expect([...grid.latitudes()]).toEqual([30, 30, 30, 0, 0, 0]);
    expect([...grid.longitudes()].slice(0, 3).map((each) => (each + 360) % 360)).toEqual([150, 180, 210]);
  });

  test.each([
    [{ stringChoiceValues: [{ name: "param", value: "q" }] }, /^400 In forecast, no field has param=q/],
    [{ stringChoices: [] }, /^400 The query: unknown key "stringChoices"/],
    [{ boundingBoxValues: [{ name: "bbox", bbox: [1, 2, 3] }] }, /^400 The query: boundingBoxValues\[0\].bbox/],
    [{ stringChoiceValues: [0, 6].map((value) => ({ name: "step", value })) }, /^400 The query gives step twice/],
    [{ dateRangeSelectValues: [{ name: "period", start: "2025-02-01", end: "2025-01-01" }] }, /^400 The period ends/],
    [{ datasetId: "other" }, /^404 /],
  ])("refuses %j", async (query, outcome) => {
    expect(
      await outcomeOf(server.alice.call(`${BROKER}/datarequest`, { body: { datasetId: "forecast", ...query } })),
    ).toMatch(outcome);
  });
});

describe("the newer routes", () => {
  const search = (query: object) =>
    server.alice.json("/api/v1/dataaccess/search", { body: { dataset_id: "forecast", ...query } });

  test("search in pages, and download a product under its name", async () => {
    const { alice } = server;
    const { features, properties } = await search({ param: ["t"], dtstart: "2025-01-02T00:00:00.000Z", startIndex: 1 });
    const wanted = joined(messages, { param: "t", date: 20250102, time: 1200 });
    expect(properties).toEqual({ startIndex: 1, itemsPerPage: 100, totalResults: 2 });
    expect(features).toMatchObject([
      {
        properties: {
          size: wanted.length,
          fields: 6,
          startdate: "2025-01-02T12:00:00Z",
          enddate: "2025-01-03T00:00:00Z",
        },
      },
    ]);
    const body = { dataset_id: "forecast", product_id: features[0].id, location: features[0].properties.location };
    const address = `/api/v1/dataaccess/download/${(await alice.json("/api/v1/dataaccess/download", { body })).download_id}`;
    await eventually(async () => (await alice.call(address, { method: "HEAD" })).status === 200);
    const data = await alice.call(address);
    expect(data.headers.get("Content-Disposition")).toBe(`attachment; filename="${features[0].id}.grib"`);
    expect(await bytesOf(data)).toEqual(wanted);
  });

  test("a search may find nothing, but not use an unknown key", async () => {
    expect((await search({ param: "q" })).features).toEqual([]);
    await expect(search({ parm: "t" })).rejects.toThrow(/^400 .*Closest is param/);
  });

  test("queryable lists every key with its values", async () => {
    const { properties } = await server.alice.json("/api/v1/dataaccess/queryable/forecast");
    expect(properties.time.items.oneOf.map((each: { const: string }) => each.const)).toEqual(["0000", "1200"]);
  });
});
