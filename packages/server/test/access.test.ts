import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { eventually, outcomeOf, ServerClient, sha256 } from "@qubeflow/dev/server-client";
import { joined } from "@qubeflow/dev/server-data";
import { beforeAll, describe, expect, test } from "vitest";
import { servedRoutes, setting, stopClock, type TestServer, USERS } from "./setting.ts";

const { root, folder, messages, start } = setting();
const basic = (pair: string): string => `Basic ${Buffer.from(pair).toString("base64")}`;
let server: TestServer;

beforeAll(async () => {
  server = await start({
    collections: [folder, { name: "closed", folder, roles: ["archive"], terms: [{ id: "Licence" }] }],
  });
});

describe("each route", () => {
  const [broker, stac] = ["/databroker/0.1.0", "/api/v1/stac"];
  const OPEN = [200, 200, 200];
  /** With no token, a wrong one, and that of bob, who owns none of the requests and may not see `closed`. */
  const ROUTES: Record<string, readonly number[]> = {
    "GET /": OPEN,
    "GET /telemetry/v1": OPEN,
    "GET /telemetry/v1/health": OPEN,
    "GET /telemetry/v1/metrics": [401, 401, 403],
    "GET /api/v1/test": OPEN,
    "GET /api/v1/collections": [401, 401, 200],
    "GET /api/v1/requests": [401, 401, 200],
    "GET /api/v1/requests/:name": [401, 401, 404],
    "POST /api/v1/requests/:name": [401, 401, 403],
    "DELETE /api/v1/requests/:id": [401, 401, 404],
    "GET /api/v1/uploads/:id": [401, 401, 404],
    "DELETE /api/v1/uploads/:id": [401, 401, 404],
    // The address is the permission, and the id of a retrieval is neither address.
    "POST /api/v1/uploads/:id": [404, 404, 404],
    "PUT /api/v1/uploads/:id": [404, 404, 404],
    "GET /api/v1/downloads/:address": [404, 404, 404],
    "GET /api/v1/user": [401, 401, 200],
    "POST /api/v1/auth/keys": [401, 401, 200],
    "ALL /api/v1/auth/users": [401, 401, 501],
    "GET /api/v1/datasets": [401, 401, 200],
    "GET /api/v1/datasets/:dataset": [401, 401, 403],
    "GET /api/v1/dataaccess/queryable/:dataset": [401, 401, 403],
    "POST /api/v1/dataaccess/search": [401, 401, 403],
    "POST /api/v1/dataaccess/download": [401, 401, 403],
    "GET /api/v1/dataaccess/download/:job": [401, 401, 404],
    ...Object.fromEntries(
      ["/api/v1", "/dcsi-tac/0.1.0"].flatMap((prefix) => [
        [`GET ${prefix}/terms`, [401, 401, 200]],
        [`GET ${prefix}/termsaccepted`, [401, 401, 200]],
        ...["GET", "PUT", "DELETE"].map((method) => [`${method} ${prefix}/termsaccepted/:id`, [401, 401, 404]]),
      ]),
    ),
    [`GET ${stac}`]: [401, 401, 200],
    [`GET ${stac}/api`]: [401, 401, 200],
    [`GET ${stac}/conformance`]: [401, 401, 200],
    [`GET ${stac}/search`]: [401, 401, 501],
    [`POST ${stac}/search`]: [401, 401, 501],
    [`GET ${stac}/collections`]: [401, 401, 200],
    ...Object.fromEntries(
      ["", "/catalog", "/tree", "/items", "/items/:item", "/items/:item/data", "/items/:item/map"].map((rest) => [
        `GET ${stac}/collections/:collection${rest}`,
        [401, 401, 403],
      ]),
    ),
    [`GET ${broker}/querymetadata/:dataset`]: [401, 401, 403],
    [`POST ${broker}/datarequest`]: [401, 401, 403],
    [`GET ${broker}/datarequest/status/:job`]: [401, 401, 404],
    [`GET ${broker}/datarequest/jobs`]: [401, 401, 200],
    [`GET ${broker}/datarequest/jobs/:job/result`]: [401, 401, 404],
    [`GET ${broker}/datarequest/result/:job`]: [401, 401, 404],
    [`GET ${broker}/datarequest/result/:job/:result`]: [401, 401, 404],
    "POST /gettoken": [401, 401, 200],
    "POST /token": [401, 401, 200],
    "POST /refreshtoken": [400, 400, 400],
  };

  test("is in the table below", () => {
    expect(servedRoutes()).toEqual(Object.keys(ROUTES).sort());
  });

  test("answers no token, a wrong one and another user's as it should, and tells them nothing", async () => {
    const { alice, bob, nobody } = server;
    await alice.json("/api/v1/termsaccepted/Licence", { method: "PUT" });
    const { jobId } = await alice.json(`${broker}/datarequest`, { body: { datasetId: "closed" } });
    await eventually(async () => (await alice.json(`${broker}/datarequest/status/${jobId}`)).complete);
    const [{ id: item }] = (await alice.json(`${stac}/collections/closed/items`)).features;

    for (const [route, statuses] of Object.entries(ROUTES)) {
      const [method, pattern] = route.replace("ALL", "POST").split(" ");
      const path = pattern
        .replace("termsaccepted/:id", "termsaccepted/Licence")
        .replace(method === "POST" ? /:(name|dataset|collection)/ : /:(dataset|collection)/, "closed")
        .replace(/:(name|id|job|address)/, jobId)
        .replace(":item", item)
        .replace(":result", "0");
      const query = path.startsWith(broker)
        ? { datasetId: "closed" }
        : { dataset_id: "closed", location: "qubeflow:request:e30" };
      const found = [];
      for (const client of [nobody, new ServerClient(server.url, "token-of-eve"), bob]) {
        const response = await client.call(path, { method, body: method === "POST" ? query : undefined });
        const text = await response.text();
        found.push(response.status);
        if (response.status === 401) expect(response.headers.get("WWW-Authenticate"), route).toMatch(/^Bearer realm=/);
        if (response.ok) expect(text, route).not.toMatch(new RegExp(`${jobId}|"closed"|Licence|alice`));
      }
      expect(found, route).toEqual(statuses);
    }
    expect((await alice.json(`${broker}/datarequest/status/${jobId}`)).status).toBe("completed");
  });

  test("another user's revoking of all leaves a request alone", async () => {
    const waiting = await server.alice.submit("forecast", {}, { verb: "archive" });
    const revokeAll = (client: ServerClient): Promise<string> =>
      outcomeOf(client.call("/api/v1/requests/all", { method: "DELETE" }));
    expect(await revokeAll(server.bob)).toBe("200 Revoked 0 requests.");
    expect(await revokeAll(server.alice)).toBe("200 Revoked 1 request.");
    expect((await server.alice.call(waiting)).status).toBe(404);
  });
});

describe("tokens", () => {
  const nameBy = async (Authorization: string, { nobody } = server): Promise<string | undefined> =>
    (await (await nobody.call("/api/v1/user", { headers: { Authorization } })).json()).username;

  test.each([
    ["bearer  token-of-bob", "bob"],
    ["EmailKey Alice@example.org:token-of-alice", "alice"],
    [basic("bob:token-of-bob"), "bob"],
    [`Bearer stale, ${basic("bob:token-of-bob")}`, "bob"],
    [basic("alice:token-of-bob"), undefined],
    [`Bearer ${sha256("token-of-bob")}`, undefined],
    ["token-of-bob", undefined],
    ["Bearer", undefined],
    [basic("bob:"), undefined],
  ])("%s is %s", async (header, name) => {
    expect(await nameBy(header)).toBe(name);
  });

  test("a session's token serves for calls only, and a refresh token once", async () => {
    const { nobody } = server;
    const first = await nobody.json("/gettoken", { body: { username: "bob", password: "token-of-bob" } });
    expect([await nameBy(`Bearer ${first.access_token}`), await nameBy(`Bearer ${first.refresh_token}`)]).toEqual([
      "bob",
      undefined,
    ]);
    expect((await nobody.call("/gettoken", { body: { username: "bob", password: first.access_token } })).status).toBe(
      401,
    );
    const second = await nobody.json("/refreshtoken", { body: `refresh_token=${first.refresh_token}` });
    expect(await nameBy(`Bearer ${second.access_token}`)).toBe("bob");
    expect((await nobody.call("/refreshtoken", { body: `refresh_token=${first.refresh_token}` })).status).toBe(400);
  });

  test("sessions outlive a restart but not their user's token, and no token is stored or logged", async () => {
    const first = await start();
    const headers = { Authorization: basic("bob:token-of-bob") };
    const { access_token: token, refresh_token } = await first.nobody.json("/token", {
      headers,
      body: "grant_type=client_credentials",
    });
    const location = await first.bob.location(await first.bob.submit("forecast", { param: "2t" }));
    await first.close();
    const files = readdirSync(first.state).filter((name) => name.startsWith("requests"));
    const kept = files.map((name) => readFileSync(join(first.state, name), "latin1")).join();
    expect(kept).toContain(sha256(token));
    expect(statSync(join(first.state, "requests.sqlite")).mode & 0o077).toBe(0);
    for (const secret of [token, refresh_token, "token-of-bob"]) expect(kept + first.log).not.toContain(secret);
    expect(first.log).toEqual([expect.stringMatching(/^retrieve \w{8} of bob in forecast: processed/)]);
    expect(String(first.log)).not.toContain(location.slice(-32));

    const second = await start({ state: first.state });
    expect(await nameBy(`Bearer ${token}`, second)).toBe("bob");
    await second.close();
    const third = await start({ state: first.state, users: [USERS[0], { name: "bob", tokenHash: sha256("new") }] });
    expect(await nameBy(`Bearer ${token}`, third)).toBeUndefined();
  });
});

test("a folder's name stays text in headers and links, and becomes no path", async () => {
  const name = '..\\"; filename="é <b>%41?#';
  mkdirSync(join(root, name));
  writeFileSync(join(root, name, "a.grib"), joined(messages));
  const { alice, state } = await start({ collections: [join(root, name)] });
  expect((await alice.json("/api/v1/collections")).message).toEqual([name]);
  const data = await alice.call(await alice.location(await alice.submit(name, { param: "2t", target: "../escaped" })));
  expect(data.headers.get("Content-Disposition")).toMatch(
    /^attachment; filename\*=UTF-8''__filename_%C3%A9_b_41__\w{8}\.grib; filename="__filename_b_41__\w{8}\.grib"$/,
  );
  const { href } = (await alice.json("/api/v1/stac")).links.at(-1);
  expect((await alice.json(href)).id).toBe(name);
  expect(readdirSync(join(state, "archive"))).toEqual([expect.stringMatching(/^[\w-]+$/)]);
  expect(
    readdirSync(state)
      .filter((each) => !each.startsWith("requests"))
      .sort(),
  ).toEqual(["archive", "scratch", "staging"]);
});

describe("limits", () => {
  test("of size give 413", async () => {
    const { alice } = await start({
      limits: { maxBodyBytes: 200, maxFields: 20, maxResultBytes: 3000, maxPoints: 5000 },
    });
    const refusal = (request: unknown): Promise<string> => outcomeOf(alice.post("forecast", request));
    expect(await refusal("#".repeat(200))).toBe(
      "413 A body of 232 bytes is past the server's limit maxBodyBytes = 200.",
    );
    expect(await refusal({})).toBe("413 A request for 104 fields is past the server's limit maxFields = 20.");
    expect(await refusal({ param: "2t" })).toMatch(
      /^413 A result of .* bytes is past the server's limit maxResultBytes = 3000/,
    );
    expect(await refusal({ param: "2t", grid: "1/1" })).toMatch(/^413 .* maxPoints = 5000\.$/);
    expect(await refusal({ param: "2t", regrid: { grid: "1/1", maxPoints: 1e9 } })).toMatch(/^413 /);
    expect(await outcomeOf(alice.settled(await alice.submit("forecast", { param: "2t", grid: "10/10" })))).toBe(
      "202 The result is past the server's limit maxResultBytes = 3000.",
    );
  });

  test("of rate give 429 with Retry-After, for each user apart", async () => {
    stopClock(performance);
    const { alice, bob } = await start({ limits: { maxRequestsPerMinute: 3, maxPendingPerUser: 2 } });
    const archive = (): Promise<Response> => alice.post("forecast", {}, { verb: "archive" });
    expect([(await archive()).status, (await archive()).status]).toEqual([202, 202]);
    expect(await outcomeOf(archive())).toMatch(/^429 .* maxPendingPerUser = 2/);
    const refused = await archive();
    expect(refused.headers.get("Retry-After")).toBe("20");
    expect(await outcomeOf(refused)).toMatch(/^429 .* maxRequestsPerMinute = 3/);
    expect((await bob.post("forecast", {})).status).toBe(202);
  });

  test("of calls hold for callers without a token too, and the allowance comes back", async () => {
    const advance = stopClock(performance);
    const { alice, nobody } = await start({ limits: { maxCallsPerSecond: 1 } });
    const status = async (client: ServerClient): Promise<number> => (await client.call("/api/v1/collections")).status;
    expect([await status(nobody), await status(nobody), await status(alice)]).toEqual([401, 429, 200]);
    advance(1000);
    expect(await status(nobody)).toBe(401);
  });
});
