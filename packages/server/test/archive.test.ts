import { once } from "node:events";
import { readdirSync, writeFileSync } from "node:fs";
import { createServer, type Server as HttpServer, request } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { eventually, md5, outcomeOf } from "@qubeflow/dev/server-client";
import { joined, messagesOf } from "@qubeflow/dev/server-data";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { setting, type TestServer } from "./setting.ts";

const { root, folder, messages, start } = setting();
const cubeOf = (date: number) => ({ date, time: 0, levtype: "sfc", param: ["2t", "msl"], step: [0, 6] });
const dataOf = (date: number): Buffer => joined(messagesOf(cubeOf(date)));
let server: TestServer;
let listed: Source;
let unlisted: Source;

interface Source {
  readonly host: string;
  readonly calls: string[];
  readonly http: HttpServer;
}

/** Serves `/DATE`, a cut or mislabelled form of it, and redirects to `?to=`. */
async function startSource(): Promise<Source> {
  const calls: string[] = [];
  // A connection that timed out just as it was used again would fail a pull.
  const http = createServer({ keepAliveTimeout: 600_000 }, ({ url = "" }, response) => {
    calls.push(url);
    const { pathname, searchParams } = new URL(url, "http://localhost");
    const [, date, flaw] = pathname.split("/");
    if (searchParams.has("to")) return response.writeHead(302, { Location: searchParams.get("to") || url }).end();
    if (!Number(date)) return response.writeHead(404).end();
    const data = dataOf(Number(date));
    response.writeHead(200, {
      "Content-Length": data.length,
      "Content-MD5": md5(flaw === "md5" ? data.subarray(1) : data),
    });
    return flaw === "cut"
      ? response.write(data.subarray(0, data.length / 2), () => eventually(isReceiving).then(() => response.destroy()))
      : response.end(data);
  });
  await once(http.listen(0, "127.0.0.1"), "listening");
  return { http, calls, host: `127.0.0.1:${(http.address() as AddressInfo).port}` };
}

beforeAll(async () => {
  const schema = join(root, "schema");
  writeFileSync(schema, "[ class, expver, stream=oper, date, time, domain? [ type, levtype=sfc [ step, param ]]]");
  [listed, unlisted] = [await startSource(), await startSource()];
  server = await start({
    collections: [{ folder, schema }],
    pullHosts: [listed.host],
    limits: { maxUploadBytes: 10_000 },
  });
});

afterAll(() => {
  for (const { http } of [listed, unlisted]) http.close().closeAllConnections();
});

function storedFiles(): string[] {
  const entries = ["archive", "scratch"].flatMap((part) =>
    readdirSync(join(server.state, part), { recursive: true, withFileTypes: true }),
  );
  return entries.filter((entry) => entry.isFile()).map(({ name }) => name);
}

function isReceiving(): boolean {
  return readdirSync(join(server.state, "scratch")).length > 0;
}

async function expectNothingStored(date: number, before: string[]): Promise<void> {
  await eventually(() => storedFiles().length === before.length);
  expect(await outcomeOf(server.alice.post("forecast", { date }))).toMatch(/^400 In forecast, no field has date/);
}

describe("an upload", () => {
  test("needs no token, and can be retrieved as soon as it is acknowledged", async () => {
    const data = dataOf(20250201);
    const polling = await server.alice.submit("forecast", cubeOf(20250201), { verb: "archive" });
    expect(await outcomeOf(server.alice.call(polling))).toBe("202 Waiting for the upload.");
    const uploaded = await server.nobody.call(polling, { body: data, headers: { "X-Checksum": md5(data, "hex") } });
    expect([uploaded.status, uploaded.headers.get("Location")]).toEqual([202, polling]);
    expect(await (await server.alice.settled(polling)).json()).toEqual({
      status: "processed",
      message: "Archived 4 fields.",
    });
    expect(await server.bob.retrieve("forecast", { date: 20250201 })).toEqual(data);
    expect((await server.nobody.call(polling, { body: data })).status).toBe(409);
    await server.alice.call(polling, { method: "DELETE" });
    expect(await server.bob.retrieve("forecast", { date: 20250201 })).toEqual(data);
  });

  test("replaces a field with the same keys, also after a restart, and leaves the folder alone", async () => {
    const cube = { date: 20250101, time: 0, levtype: "sfc", param: "2t", step: 0 };
    const first = await start();
    const versions = [1, 2].map((offset) => joined(messagesOf(cube, { offset })));
    for (const version of versions) {
      expect(await first.alice.archive("forecast", cube, version)).toBe("200 Archived 1 field.");
      expect(await first.alice.retrieve("forecast", cube)).toEqual(version);
    }
    await first.close();
    expect(await (await start({ state: first.state })).alice.retrieve("forecast", cube)).toEqual(versions[1]);
    expect(await server.alice.retrieve("forecast", cube)).toEqual(joined(messages, cube));
  });

  test("with a wrong MD5, too long or cut off stores nothing, and can be sent again", async () => {
    const [data, before] = [dataOf(20250202), storedFiles()];
    const polling = await server.alice.submit("forecast", cubeOf(20250202), { verb: "archive" });
    const send = (body: Uint8Array, checksum: string): Promise<string> =>
      outcomeOf(server.nobody.call(polling, { body, headers: { "Content-MD5": checksum } }));
    expect(await send(data, md5(data.subarray(1)))).toMatch(/^400 The data has the MD5 \w+, and \w+ was announced/);
    expect(await send(data, "nonsense")).toMatch(/^400 "nonsense" is no MD5 digest/);
    expect(await send(new Uint8Array(), md5(new Uint8Array()))).toMatch(/^400 The data is empty/);
    expect(await send(new Uint8Array(10_001), md5(data))).toMatch(/^413 .* maxUploadBytes = 10000/);

    // The first message is whole, so only the announced length shows that something is missing.
    const cut = request(polling, { method: "POST", headers: { "Content-Length": data.length } }).on("error", () => {});
    cut.write(data.subarray(0, data.length / 4));
    await eventually(isReceiving);
    cut.destroy();
    await expectNothingStored(20250202, before);

    expect(await eventually(async () => /^202.*/.exec(await send(data, md5(data)))?.[0])).toBe(
      "202 The upload has arrived.",
    );
    expect(await outcomeOf(server.alice.settled(polling))).toBe("200 Archived 4 fields.");
  });

  test("without a length is stopped at the limit too", async () => {
    const polling = await server.alice.submit("forecast", cubeOf(20250202), { verb: "archive" });
    const endless = request(polling, { method: "POST" }).on("error", () => {});
    endless.write(new Uint8Array(20_000));
    expect((await once(endless, "response"))[0].statusCode).toBe(413);
    endless.destroy();
  });

  const [cube, data] = [cubeOf(20250203), dataOf(20250203)];
  const upper = { ...cube, levtype: "pl", param: "t", level: 500 };
  test.each([
    ["is no GRIB", cube, Buffer.from("Hello, this is text."), /^The data, byte 0: .*no GRIB message/],
    ["is truncated", cube, data.subarray(0, -9), /^The data, byte \d+/],
    [
      "has more than the request",
      { ...cube, step: 0 },
      data,
      /^The data holds 2 fields that the request does not name/,
    ],
    [
      "has less than the request",
      cube,
      data.subarray(0, 0.75 * data.length),
      /^The data has no field for 1 combination/,
    ],
    ["is something else", { ...cube, date: 20250204 }, data, /^In the data, no field has date=20250204/],
    ["has a field twice", cube, Buffer.concat([data, data]), /more than once/],
    ["does not fit the schema", upper, joined(messagesOf(upper)), /the collection's schema.*levtype/],
  ])("that %s fails and stores nothing", async (_, keys, bytes, reason) => {
    const before = storedFiles();
    const outcome = await server.alice.archive("forecast", keys, bytes);
    expect(outcome.replace("202 ", "")).toMatch(reason);
    expect(outcome).not.toContain(root);
    await expectNothingStored(20250203, before);
  });

  test("that would take the collection past maxArchiveBytes is refused", async () => {
    const { alice } = await start({ limits: { maxArchiveBytes: data.length } });
    expect(await alice.archive("forecast", cube, data)).toBe("200 Archived 4 fields.");
    expect(await alice.archive("forecast", cubeOf(20250204), dataOf(20250204))).toMatch(
      new RegExp(`^202 An archive of .* bytes in forecast is past the server's limit maxArchiveBytes = ${data.length}`),
    );
    expect((await alice.post("forecast", { date: 20250204 })).status).toBe(400);
  });

  test("needs a role, and takes no processing", async () => {
    expect(await outcomeOf(server.bob.post("forecast", cube, { verb: "archive" }))).toMatch(
      /^403 bob has none of the roles/,
    );
    expect(await outcomeOf(server.alice.post("forecast", { grid: "1/1" }, { verb: "archive" }))).toMatch(/^400 /);
  });
});

describe("pulling from a URL", () => {
  const pull = async (url: string, date = 20250206): Promise<string> =>
    outcomeOf(server.alice.settled(await server.alice.submit("forecast", cubeOf(date), { verb: "archive", url })));
  const refusal = (url: string, { alice } = server): Promise<string> =>
    outcomeOf(alice.post("forecast", {}, { verb: "archive", url }));

  test("works from a listed host, through its redirects", async () => {
    expect(await pull(`http://${listed.host}/?to=/20250205`, 20250205)).toBe("200 Archived 4 fields.");
    expect(await server.bob.retrieve("forecast", { date: 20250205 })).toEqual(dataOf(20250205));
  });

  test("never reaches another host, directly or by a redirect", async () => {
    const elsewhere = `http://${unlisted.host}/20250206`;
    expect(await refusal(elsewhere)).toMatch(/^403 The URL is on .* not among this server's pullHosts/);
    expect(await refusal(elsewhere, await start())).toMatch(/^403 This server pulls no data/);
    expect(await refusal(elsewhere, await start({ pullHosts: ["127.0.0.1"] }))).toMatch(/^403 /);
    expect(await refusal(`http://${listed.host}@${unlisted.host}/20250206`)).toMatch(/^400 url must not hold a user/);
    expect(await refusal(`file://${folder}/surface.grib`)).toBe("400 url must be an http or https URL.");
    expect(await pull(`http://${listed.host}/?to=${elsewhere}`)).toMatch(/^202 The URL redirects to .* not among/);
    expect(unlisted.calls).toEqual([]);
  });

  test.each([
    ["/absent", /answered with the status 404/],
    ["/?to=", /redirects more than 5 times/],
    ["/20250206/cut", /broke off/],
    ["/20250206/md5", /was announced/],
  ])("from %s fails and stores nothing", async (path, reason) => {
    const before = storedFiles();
    expect(await pull(`http://${listed.host}${path}`)).toMatch(reason);
    await expectNothingStored(20250206, before);
  });
});
