import { mkdtempSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { openGrib } from "qubeflow/grib";
import { expect, test } from "vitest";
import { askPeer } from "../../src/peers.ts";
import { runQubeflow } from "../../src/processes.ts";
import { ServerClient, sha256 } from "../../src/server-client.ts";
import { joined, messagesOf } from "../../src/server-data.ts";
import { TOKEN } from "../../src/server-process.ts";
import { scratch } from "./scratch.ts";

const { root, folder, messages, start } = scratch();
const newFolder = (): string => mkdtempSync(join(root, "own-"));

async function drive<Seen>(client: string, files: string): Promise<Seen> {
  const server = await start([folder, "--state", newFolder()]);
  return askPeer("main", "server_clients.py", [client, server.url, TOKEN, files], { env: { HOME: newFolder() } });
}

test("polytope-client lists, retrieves, archives and revokes", async () => {
  const files = newFolder();
  const upload = joined(messagesOf({ date: 20250301, time: 0, levtype: "sfc", param: "2t", step: [0, 6] }));
  writeFileSync(join(files, "upload.grib"), upload);
  const seen = await drive<{ before: string[] }>("polytope", files);
  const read = (name: string): Buffer => readFileSync(join(files, name));

  const plain = joined(messages, { param: ["2t", "msl"], date: 20250101, time: 1200 });
  expect(read("plain.grib")).toEqual(plain);
  expect(read("archived.grib")).toEqual(upload);
  // Each field rises by a tenth for each degree of latitude, and its first point is the north pole.
  const atPole = await Promise.all(
    (await openGrib(plain)).entries.map(async (entry) => (await entry.read()).values[0]),
  );
  const regridded = await Promise.all((await openGrib(read("regridded.grib"))).entries.map((entry) => entry.read()));
  expect(regridded.map(({ grid }) => grid.shape)).toEqual(Array(6).fill({ nx: 4, ny: 4 }));
  expect(regridded.map(({ values }) => values[4])).toEqual(atPole.map((value) => expect.closeTo(value - 4, 1)));
  const { ranges } = JSON.parse(String(read("series.covjson"))).coverages[0];
  expect([...ranges["2t"].values, ...ranges.msl.values]).toEqual(atPole.map((value) => expect.closeTo(value - 6, 2)));
  expect(String(read("series.csv"))).toMatch(/2t/);

  expect(seen.before).toHaveLength(6);
  expect(seen).toMatchObject({
    collections: Array(3).fill(["forecast"]),
    after: seen.before.slice(1),
    described: { verb: "retrieve", status: "processed", content_length: plain.length },
    revoked: expect.stringContaining("There is no such request"),
    absent: expect.stringContaining("no field has step=7"),
    stranger: expect.stringContaining("The token is not valid"),
  });
});

test("hda searches and downloads", async () => {
  const files = newFolder();
  const seen = await drive<{ products: string[] }>("hda", files);
  const wanted = [0, 1200].map((time) => joined(messages, { param: ["2t", "msl"], date: 20250102, time }));
  expect(seen.products.map((id) => readFileSync(join(files, "products", `${id}.grib`)))).toEqual(wanted);
  const { entries } = await openGrib(readdirSync(join(files, "cut")).map((name) => join(files, "cut", name)));
  expect(entries.map(({ grid }) => grid.shape)).toEqual(Array(3).fill({ nx: 3, ny: 2 }));
  expect(seen).toMatchObject({
    datasets: ["forecast"],
    keys: expect.arrayContaining(["param", "levelist", "step", "bbox"]),
    volume: Buffer.concat(wanted).length,
    items: 3,
    stranger: expect.stringContaining("401"),
  });
});

test("the command needs only a folder, prints its token once, and stops on SIGTERM", async () => {
  const before = readdirSync(folder);
  const server = await start([folder], { QUBEFLOW_TOKEN: "" });
  const [, token] = /^Token: (\S+)$/m.exec(server.output()) ?? [];
  expect(server.output()).toContain("Collection forecast: 104 fields");
  expect(await new ServerClient(server.url, token).retrieve("forecast", { param: "tp" })).toEqual(
    joined(messages, { param: "tp" }),
  );
  await expect(start([folder])).rejects.toThrow(/error: .* is in use by another server/);
  expect(await server.stop("SIGTERM")).toBe(0);
  expect(server.output().split(token)).toHaveLength(2);
  expect(readdirSync(folder)).toEqual(before);
});

test("the command makes tokens, and tells wrong usage from other errors", async () => {
  const { token, tokenHash } = JSON.parse((await runQubeflow(["serve", "--new-token", "--json"])).stdout);
  expect(tokenHash).toBe(sha256(token));
  expect(await runQubeflow(["serve"])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^error: Give a folder/),
  });
  expect(await runQubeflow(["serve", join(root, "absent")])).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/no such file/),
  });
});

test("without the SQLite library for this platform, the command says what to do", async () => {
  // This variable makes the library look for its binary where there is none.
  await expect(start([folder, "--state", newFolder()], { LIBSQL_JS_DEV: "1" })).rejects.toThrow(
    /error: The SQLite library libsql does not load on .*--redis/,
  );
});

test("a worker is ended at maxRunTime, whatever it is doing, and another takes its place", async () => {
  const config = join(root, "hasty.yaml");
  writeFileSync(config, "limits: { maxRunTime: 10s }\nthreads: 1");
  const { client } = await start([folder, "--config", config, "--state", newFolder()]);
  // 104 fields of 26 million points would take minutes.
  const endless = await client.submit("forecast", { grid: "0.05/0.05", packing: "complex" });
  const behind = await client.submit("forecast", { param: "tp" });
  expect(await (await client.settled(endless)).json()).toEqual({
    status: "failed",
    message: expect.stringMatching(/maxRunTime = 10s/),
  });
  expect((await client.settled(behind)).status).toBe(303);
});
