import { readdirSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { openGrib } from "qubeflow/grib";
import { expect, test } from "vitest";
import { bytesOf, eventually, md5, outcomeOf, type ServerClient } from "../../src/server-client.ts";
import { joined, messagesOf } from "../../src/server-data.ts";
import { scratch } from "./scratch.ts";

const { root, folder, messages, start } = scratch();
const cubeOf = (day: number) => ({
  date: 20300101 + 10_000 * day,
  time: 0,
  levtype: "sfc",
  param: ["2t", "msl"],
  step: [0, 6],
});
const dataOf = (day: number): Buffer => joined(messagesOf(cubeOf(day), { grid: "2/2" }));

test("SIGKILL while waiting, uploading, queued, writing and done loses nothing and keeps nothing half", async () => {
  const state = join(root, "stages");
  const args = [folder, "--state", state, "--threads", "1"];
  const first = await start(args);
  const filesIn = (part: string): string[] => readdirSync(join(state, part));
  const archive = (day: number): Promise<string> => first.client.submit("forecast", cubeOf(day), { verb: "archive" });

  const done = await first.client.location(await first.client.submit("forecast", { param: "tp" }));
  expect(await first.client.archive("forecast", cubeOf(0), dataOf(0))).toBe("200 Archived 4 fields.");
  const [waiting, uploading, uploaded] = [await archive(1), await archive(2), await archive(3)];
  const half = request(uploading, { method: "POST", headers: { "Content-Length": dataOf(2).length } }).on(
    "error",
    () => {},
  );
  half.write(dataOf(2).subarray(0, dataOf(2).length / 2));
  await eventually(() => filesIn("scratch").length === 1);
  const writing = await first.client.submit("forecast", { levtype: "pl", grid: "0.25/0.25" });
  const queued = await first.client.submit("forecast", { param: "t" });
  expect((await first.client.call(uploaded, { body: dataOf(3) })).status).toBe(202);
  await eventually(() => filesIn("scratch").length === 2);
  expect((await first.client.json(writing)).status).toBe("processing");
  await first.stop("SIGKILL");

  const { client } = await start(args);
  const regridded = await client.call(await client.location(writing));
  const bytes = await bytesOf(regridded);
  expect([md5(bytes), (await openGrib(bytes)).entries.length]).toEqual([regridded.headers.get("Content-MD5"), 72]);
  expect(await bytesOf(client.call(await client.location(queued)))).toEqual(joined(messages, { param: "t" }));
  expect(await bytesOf(client.call(done))).toEqual(joined(messages, { param: "tp" }));
  expect(await outcomeOf(client.post("forecast", cubeOf(2)))).toMatch(/^400 .*no field has date/);
  for (const [day, polling] of [waiting, uploading].entries()) await client.call(polling, { body: dataOf(day + 1) });
  for (const polling of [waiting, uploading, uploaded])
    expect(await outcomeOf(client.settled(polling))).toBe("200 Archived 4 fields.");
  for (const day of [0, 1, 2, 3]) expect(md5(await client.retrieve("forecast", cubeOf(day)))).toBe(md5(dataOf(day)));
  expect(filesIn("scratch")).toEqual([]);
});

test("SIGKILL at arbitrary moments under load: every accepted request finishes, and every archive is whole", async () => {
  const args = [folder, "--state", join(root, "load")];
  const retrievals = new Map<string, number>();
  const uploads = new Map<string, number>();
  let days = 0;

  const keepAsking = async (client: ServerClient): Promise<never> => {
    for (;;) {
      const [day, step] = [days++, 6 * (days % 3)];
      retrievals.set(await client.submit("forecast", { param: "t", step }), step);
      const polling = await client.submit("forecast", cubeOf(day), { verb: "archive" });
      if ((await client.call(polling, { body: dataOf(day) })).status === 202) uploads.set(polling, day);
      await client.settled(polling);
    }
  };
  for (const delay of [0, 7, 23, 60, 150]) {
    const server = await start(args);
    const before = uploads.size;
    const asking = Promise.allSettled([1, 2, 3].map(() => keepAsking(server.client)));
    await eventually(() => uploads.size > before + 3);
    await pause(delay);
    await server.stop("SIGKILL");
    await asking;
  }

  const { client } = await start(args);
  for (const [polling, step] of retrievals) {
    expect(await bytesOf(client.call(await client.location(polling)))).toEqual(joined(messages, { param: "t", step }));
  }
  for (const [polling, day] of uploads) {
    expect(await outcomeOf(client.settled(polling))).toMatch(/^200 Archived/);
    expect(md5(await client.retrieve("forecast", cubeOf(day)))).toBe(md5(dataOf(day)));
  }
});
