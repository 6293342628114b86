// Every later release must open these files. They are never made again.
import { cpSync } from "node:fs";
import { join } from "node:path";
import { bytesOf, md5, outcomeOf, ServerClient } from "@qubeflow/dev/server-client";
import { readServerOptions } from "qubeflow/server";
import { expect, test } from "vitest";
import { setting, stopClock } from "./setting.ts";

const { root, start } = setting();
const released = (name: string): string => join(import.meta.dirname, "released", name);

test("a configuration file of the first release is read", async () => {
  expect(await readServerOptions(released("server.yaml"))).toMatchObject({
    host: "127.0.0.1",
    port: 8080,
    publicUrl: "https://weather.example/data",
    state: released("state"),
    threads: 3,
    rescanSeconds: 30,
    frontend: true,
    redis: "redis://queue.example:6379/2",
    redisPrefix: "weather",
    collections: [
      { folder: released("forecasts") },
      {
        name: "research",
        folder: "/data/runs",
        description: "Runs of the new model.",
        license: "CC-BY-4.0",
        schema: released("fdb.schema"),
        roles: ["staff"],
        archiveRoles: ["modeller"],
        maxRunning: 2,
        terms: [{ id: "Research_licence", title: "Research licence", text: "Not for operational use." }],
      },
    ],
    users: [
      {
        name: "model-team",
        email: "models@weather.example",
        tokenHash: "5d1e0c7a9b3f48e2a6c4d8f01b7e93a52c6f4e8d0a1b3c5d7e9f2a4b6c8d0e1f",
        roles: ["staff", "modeller"],
      },
      { name: "prometheus", tokenEnv: "METRICS_TOKEN" },
    ],
    pullHosts: ["data.weather.example", "store.weather.example:8443"],
    staging: { store: "s3://weather/staging", maxAge: "7D", maxBytes: 2_199_023_255_552 },
    limits: {
      maxBodyBytes: 4096,
      maxUploadBytes: 524_288_000,
      maxArchiveBytes: 1_610_612_736,
      maxResultBytes: 1_073_741_824,
      maxFields: 1,
      maxProducts: 2,
      maxPoints: 3,
      maxValues: 4,
      maxRunTime: "90m",
      maxCallsPerSecond: 5,
      maxRequestsPerMinute: 6,
      maxPendingPerUser: 7,
      maxRunningPerUser: 8,
      maxRunningPerCollection: 9,
    },
  });
});

test("a state folder of the first release keeps its archive, results, requests, sessions and terms", async () => {
  stopClock(Date, Date.parse("2025-06-01T01:00Z"));
  const state = join(root, "released");
  cpSync(released("state"), state, { recursive: true });
  const { url, nobody, collections } = await start({ state, collections: [{ name: "kept" }] });
  const alice = new ServerClient(url, "qf_ZlyCVXCT92Ac-iHBigAhCdB_DThFtZGgxiJ5RGNJZQc");
  const FIELD_MD5 = "QHjz6D0WZ50ffwWSsjdbBQ==";
  const [archived, staged, waiting, interrupted] = [
    "e3e47f8982297d9451b27cba5e706732",
    "cac18c714ca16e625d7276aeffd86a55",
    "9de65f37c3a8765f9cd533fd19d83ee1",
    "9e4c63a99664b1af0231bb7080b56893",
  ];

  expect(collections).toEqual([{ name: "kept", fields: 1 }]);
  expect((await alice.json("/api/v1/termsaccepted/Terms_of_use")).accepted).toBe(true);
  const field = await bytesOf(nobody.call(`/api/v1/downloads/${staged}-836427807632d2eafe464efb63389bf7`));
  expect(md5(field)).toBe(FIELD_MD5);
  expect(await bytesOf(alice.call(await alice.location(`/api/v1/requests/${interrupted}`)))).toEqual(field);

  const common = { timestamp: 1_748_736_000, collection: "kept", status: "processed" };
  const retrieved = { ...common, verb: "retrieve", md5: FIELD_MD5, content_length: 364 };
  const keys = '{"date":20250101,"time":0,"levtype":"sfc","param":"2t","step":0}';
  expect((await alice.json("/api/v1/requests")).message).toMatchObject([
    { ...common, id: archived, verb: "archive", user_request: keys, user_message: "Archived 1 field." },
    { ...retrieved, id: staged, user_request: "param: 2t", user_message: "The request matches 1 field." },
    { ...common, id: waiting, verb: "archive", status: "queued", user_message: "Waiting for the upload." },
    { ...retrieved, id: interrupted, user_request: "step: 0" },
  ]);
  await nobody.call(`/api/v1/uploads/${waiting}`, { body: field });
  expect(await outcomeOf(alice.settled(`/api/v1/uploads/${waiting}`))).toBe("200 Archived 1 field.");
});
