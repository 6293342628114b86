import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { openGrib } from "qubeflow/grib";
import { afterAll, beforeAll, expect, test } from "vitest";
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

async function statusesOf(client: ServerClient): Promise<string[]> {
  return (await client.json("/api/v1/requests")).message.map(({ status }: { status: string }) => status);
}

test("two frontends and two workers share requests, sessions, terms, archives and limits, and outlive a worker", async () => {
  const launch = service("shared", { limits: { maxRunningPerUser: 1, maxPendingPerUser: 4 } });
  const [left, right] = await Promise.all([launch("--workers", "0"), launch("--workers", "0")]);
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

test("while Redis is away the answer is 503, work goes on when it is back, and its password is never printed", async () => {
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
  expect(await server.stop("SIGTERM")).toBe(0);
  expect(server.output()).not.toContain(PASSWORD);
});
