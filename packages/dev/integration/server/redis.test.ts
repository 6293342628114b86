import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { Redis } from "ioredis";
import { openGrib } from "qubeflow/grib";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import type { RequestRecord } from "../../../server/src/requests/record.ts";
import { RedisRequests } from "../../../server/src/requests/redis/requests.ts";
import { repositoryPath } from "../../src/repository.ts";
import { bytesOf, eventually, md5, outcomeOf, ServerClient } from "../../src/server-client.ts";
import { joined, messagesOf } from "../../src/server-data.ts";
import type { ServerProcess } from "../../src/server-process.ts";
import { type RedisServer, startRedis, startS3 } from "../../src/servers.ts";
import { scratch } from "./scratch.ts";

const { root, folder, messages, start } = scratch();
const PASSWORD = "password-of-redis";
let redis: RedisServer;

beforeAll(async () => {
  redis = await startRedis({ password: PASSWORD });
});
afterAll(() => redis.stop());

/** Gives a function that starts one more process of a service with these settings. */
function service(
  name: string,
  settings: object,
  env?: Record<string, string>,
): (...args: string[]) => Promise<ServerProcess> {
  const config = join(root, `${name}.yaml`);
  writeFileSync(
    config,
    JSON.stringify({ collections: [folder], redis: redis.url, redisPrefix: name, state: name, ...settings }),
  );
  return (...args) => start(["--config", config, ...args], env);
}

function connect(): Redis {
  const client = new Redis(redis.url);
  onTestFinished(() => client.disconnect());
  return client;
}

async function statusesOf(client: ServerClient): Promise<string[]> {
  return (await client.json("/api/v1/requests")).message.map(({ status }: { status: string }) => status);
}

test("two frontends and two workers share requests, sessions, terms, archives and limits, and outlive a worker", async () => {
  const launch = service("shared", { limits: { maxRunningPerUser: 1, maxPendingPerUser: 4 } });
  const [left, right] = await Promise.all([launch("--threads", "0"), launch("--threads", "0")]);
  await expect(launch("--state", join(root, "elsewhere"))).rejects.toThrow(/use another state folder/);
  const { access_token: token } = await left.client.json("/gettoken", { body: {} });
  await left.client.json("/api/v1/termsaccepted/Terms_of_use", { method: "PUT" });
  expect((await new ServerClient(right.url, token).json("/api/v1/termsaccepted/Terms_of_use")).accepted).toBe(true);

  const long = await left.client.submit("forecast", { levtype: "pl", grid: "0.25/0.25" });
  const short = [];
  for (const step of [0, 6, 12]) short.push(await right.client.submit("forecast", { param: "t", step }));
  expect(await outcomeOf(left.client.post("forecast", {}))).toMatch(/^429 .*maxPendingPerUser/);
  await left.client.call(short.pop() as string, { method: "DELETE" });

  const doomed = await launch("--no-frontend");
  await eventually(async () => (await statusesOf(right.client))[0] === "processing");
  expect(await statusesOf(right.client)).toEqual(["processing", "queued", "queued"]);
  await doomed.stop("SIGKILL");
  const worker = await launch("--no-frontend");
  expect((await openGrib(await bytesOf(right.client.call(await right.client.location(long))))).entries).toHaveLength(
    72,
  );
  for (const [place, polling] of short.entries()) {
    expect(await bytesOf(left.client.call(await left.client.location(polling)))).toEqual(
      joined(messages, { param: "t", step: 6 * place }),
    );
  }

  const cube = { date: 20250301, time: 0, levtype: "sfc", param: "2t", step: 0 };
  expect(await left.client.archive("forecast", cube, joined(messagesOf(cube)))).toBe("200 Archived 1 field.");
  expect(await right.client.retrieve("forecast", cube)).toEqual(joined(messagesOf(cube)));
  expect((await worker.client.call("/api/v1/collections")).status).toBe(404);
  expect(await (await worker.client.call("/telemetry/v1/metrics")).text()).toContain(
    'qubeflow_requests{status="processed"} 5',
  );
  expect(await Promise.all([left, right, worker].map((each) => each.stop("SIGTERM")))).toEqual([0, 0, 0]);
});

test("a script that the client sends again after a broken connection counts once, and its change is not lost", async () => {
  const client = connect();
  const once = client.eval.bind(client) as (...args: unknown[]) => Promise<unknown>;
  Object.assign(client, { eval: (...args: unknown[]) => once(...args).then(() => once(...args)) });
  const requests = new RedisRequests(client, "twice:");
  const record = { id: "a", user: "bob", collection: "forecast", status: "queued" } as RequestRecord;
  expect(await requests.add(record, "", 1)).toBe(true);
  expect(await requests.change("a", ["queued"], { status: "processed" })).toMatchObject({ status: "processed" });
  expect(await requests.add({ ...record, id: "b" }, "", 1)).toBe(true);
});

test("what the first release left in Redis is taken up, and what a later one left is refused", async () => {
  const [client, released] = [connect(), repositoryPath("packages", "server", "test", "released")];
  for (const [command, ...args] of JSON.parse(readFileSync(join(released, "redis.json"), "utf8"))) {
    await client.call(command, ...args);
  }
  cpSync(join(released, "state", "archive"), join(root, "released", "archive"), { recursive: true });
  writeFileSync(join(root, "released", "identity"), "cc4373507c19e09f63984347e116ca8d");
  const launch = service("released", { collections: [{ name: "kept" }] });
  const { client: owner, stop } = await launch();
  expect((await owner.json("/api/v1/termsaccepted/Terms_of_use")).accepted).toBe(true);
  const location = await owner.location("/api/v1/requests/6bd8f252799c83b1372a60c930e3cb61");
  expect(md5(await bytesOf(owner.call(location)))).toBe("QHjz6D0WZ50ffwWSsjdbBQ==");
  await stop();

  await client.set("released:schema", "2");
  await expect(launch()).rejects.toThrow(/schema version 2, and this release knows only up to 1. Upgrade/);
});

test("results are staged in an S3 bucket, served in ranges, and collected by size", async () => {
  const s3 = await startS3();
  try {
    const { client } = await service(
      "bucket",
      { staging: { store: "s3://store/results", maxBytes: "10MB" } },
      s3.env,
    )();
    const request = { param: "2t", date: 20250101, time: 0, grid: "0.25/0.25" };
    const location = await client.location(await client.submit("forecast", request));
    const response = await client.call(location);
    const whole = await bytesOf(response);
    expect([md5(whole), (await openGrib(whole)).entries.length]).toEqual([response.headers.get("Content-MD5"), 3]);
    // Across the border between two chunks, and within the second.
    for (const [first, last] of [
      [4_194_000, 4_195_000],
      [5_000_000, 5_000_009],
    ]) {
      expect(await bytesOf(client.call(location, { headers: { Range: `bytes=${first}-${last}` } }))).toEqual(
        whole.subarray(first, last + 1),
      );
    }
    await client.location(await client.submit("forecast", request));
    const objects = async (): Promise<number> =>
      (await (await fetch(`${s3.env.AWS_ENDPOINT_URL}/store`)).text()).split("<Key>").length - 1;
    await eventually(async () => (await objects()) === 3);
    expect((await client.call(location)).status).toBe(410);
  } finally {
    await s3.stop();
  }
});

test("while Redis is away the answer is 503, work goes on when it is back, it stops on SIGTERM, and no password is printed", async () => {
  const server = await service("outage", {})();
  const health = async (): Promise<number> => (await server.client.call("/telemetry/v1/health")).status;
  await redis.stop();
  await eventually(async () => (await health()) === 503);
  expect(await outcomeOf(server.client.post("forecast", {}))).toBe("503 The request store cannot be reached.");
  redis = await startRedis({ port: redis.port, password: PASSWORD });
  await eventually(async () => (await health()) === 200);
  expect(await server.client.retrieve("forecast", { param: "tp" })).toEqual(joined(messages, { param: "tp" }));
  await redis.stop();
  await eventually(async () => (await health()) === 503);
  // After six seconds BullMQ starts to mend its connection by itself.
  await pause(7000);
  expect(await server.stop("SIGTERM")).toBe(0);
  expect(server.output()).not.toMatch(new RegExp(`${PASSWORD}|\\n +at `));
});
