import { copyFileSync, mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { bytesOf, eventually, md5, outcomeOf } from "@qubeflow/dev/server-client";
import { joined, messagesOf } from "@qubeflow/dev/server-data";
import fc from "fast-check";
import { openGrib } from "qubeflow/grib";
import { beforeAll, describe, expect, test } from "vitest";
import { setting, type TestServer } from "./setting.ts";

const { root, folder, messages, start } = setting();
const run = { date: 20250101, time: 1200 };
let server: TestServer;

beforeAll(async () => {
  server = await start();
});

const retrieve = (request: unknown): Promise<Buffer> => server.alice.retrieve("forecast", request);
const refusal = (request: unknown): Promise<string> => outcomeOf(server.alice.post("forecast", request));

describe("a plain retrieval", () => {
  test("goes through 202 and 303 to a download that needs no token", async () => {
    const wanted = joined(messages, { param: "2t", ...run });
    const accepted = await server.alice.post("forecast", { param: "2t", ...run });
    expect([accepted.status, accepted.headers.get("Retry-After")]).toEqual([202, "1"]);
    expect(await accepted.json()).toEqual({ status: "queued", message: "The request matches 3 fields." });

    const ready = await server.alice.settled(accepted.headers.get("Location") as string);
    const location = ready.headers.get("Location") as string;
    expect(ready.status).toBe(303);
    expect(await ready.json()).toEqual({ location, contentLength: wanted.length, contentType: "application/x-grib" });

    const data = await server.nobody.call(location);
    expect(Object.fromEntries(data.headers)).toMatchObject({
      "content-length": String(wanted.length),
      "content-md5": md5(wanted),
      "content-type": "application/x-grib",
    });
    expect(await bytesOf(data)).toEqual(wanted);
  });

  test("of a whole file gives that file", async () => {
    expect(await retrieve({ levtype: "sfc" })).toEqual(readFileSync(join(folder, "surface.grib")));
  });

  test.each([
    ["JSON", '{"param": "130.128", "levelist": 500, "date": "2025-01-01", "time": "00:00", "step": "0/to/12/by/12"}'],
    ["YAML", "param: t\nlevel: 500\ndate: 2025-01-01\ntime: 0000\nstep:\n- 0\n- 12\nexpver: 0001\n"],
    ["YAML from Windows", "\ufeffparam: T\r\nlevelist: '500'\r\ndate: 20250101\r\ntime: 0\r\nstep: 0/12\r\n"],
    ["MARS", 'RETRIEVE, class=od, domain=g, param=130, levelist=500, date=20250101, time=00, step=0/12, target="a"'],
    ["a list", [0, 12].map((step) => ({ param: "t", levelist: 500, date: 20250101, time: 0, step }))],
  ])("reads %s", async (_, request) => {
    expect(await retrieve(request)).toEqual(
      joined(messages, { param: "t", level: 500, date: 20250101, time: 0, step: [0, 12] }),
    );
  });

  test("takes a step for the accumulation that ends then", async () => {
    const wanted = joined(messages, { param: ["2t", "tp"], step: [6, "0-6"], ...run });
    expect(await retrieve({ param: "2t/tp", step: 6, ...run })).toEqual(wanted);
  });

  test("gives what a filter of the messages gives, for any choice of labels", async () => {
    const some = <T>(...labels: T[]): fc.Arbitrary<T[]> => fc.shuffledSubarray(labels, { minLength: 1 });
    const cubes = fc.record({
      param: some("t", "u", "v"),
      level: some(500, 850),
      time: some(0, 1200),
      step: some(0, 6, 12),
    });
    const property = fc.asyncProperty(cubes, async (cube) => (await retrieve(cube)).equals(joined(messages, cube)));
    await fc.assert(property, { seed: 10, numRuns: 8 });
  });

  test("serves ranges", async () => {
    const location = await server.alice.location(await server.alice.submit("forecast", { param: "msl" }));
    const whole = joined(messages, { param: "msl" });
    const size = whole.length;
    const get = (headers: Record<string, string>): Promise<Response> => server.nobody.call(location, { headers });
    for (const [range, first, last] of [
      ["10-19", 10, 19],
      ["100-", 100, size - 1],
      ["-4", size - 4, size - 1],
      ["5-99999999", 5, size - 1],
    ] as const) {
      const response = await get({ Range: `bytes=${range}` });
      expect([response.status, response.headers.get("Content-Range")]).toEqual([206, `bytes ${first}-${last}/${size}`]);
      expect(await bytesOf(response)).toEqual(whole.subarray(first, last + 1));
    }
    const beyond = await get({ Range: `bytes=${size}-` });
    expect([beyond.status, beyond.headers.get("Content-Range")]).toEqual([416, `bytes */${size}`]);
    expect(await bytesOf(get({ Range: "bytes=0-1,5-6" }))).toEqual(whole);
    expect(await bytesOf(get({ Range: "bytes=0-1", "If-Range": '"other"' }))).toEqual(whole);
    expect((await server.nobody.call(location, { method: "HEAD" })).headers.get("Content-Length")).toBe(String(size));
  });
});

describe("a request for what is not there", () => {
  test.each([
    [{ param: "2t", step: 7 }, "given param, no field has step=7: step has 0, 6, 12. Closest is 6."],
    [{ number: 1 }, "no field has the key number. Leave it out."],
    [
      { param: "t", levelist: "500/700" },
      "no field has levelist=700: levelist has 500, 850. Closest is 850. To take what there is, add expect=any.",
    ],
    [
      { param: "2t/t", levtype: "pl" },
      "no field has param=2t together with the other keys. To take what there is, add expect=any.",
    ],
    [{ period: ["2024-01-01", "2024-12-31"] }, "no forecast starts within the period."],
  ])("is refused with the reason: %j", async (request, reason) => {
    expect(await refusal(request)).toBe(`400 In forecast, ${reason}`);
  });

  test("gets what there is with expect=any, and is held to a number", async () => {
    expect(await retrieve({ param: "t", levelist: "500/700", expect: "any" })).toEqual(
      joined(messages, { param: "t", level: 500 }),
    );
    expect(await refusal({ param: "2t", expect: 11 })).toBe("400 The request expects 11 fields, and forecast has 12.");
  });

  test("is told which combinations are missing", async () => {
    expect(await refusal({ param: "2t/tp", step: "0/6", ...run })).toBe(
      "202 The request matches 3 fields. There is no field for 1 combination of the labels, such as param=tp, step=0.",
    );
  });

  test.each([
    ["{", /^400 The body, line 1/],
    [{ request: "param: 2t" }, /^400 The body: verb is missing/],
    [{ verb: "retrieve", request: 5 }, /^400 The body: request/],
    [{ verb: "retrieve", request: "" }, /^400 The request is empty/],
    [{ verb: "retrieve", request: "parm: 2t" }, /^400 .*"parm" is no MARS key. Closest is param/],
    [{ verb: "retrieve", request: "list, param=2t" }, /^400 .* It cannot list/],
    [{ verb: "retrieve", request: '{"__proto__": "x"}' }, /^400 .*"__proto__" is no MARS key/],
    [{ verb: "retrieve", request: { format: "netcdf" } }, /^400 format is "netcdf"/],
    [{ verb: "retrieve", request: { step: "0/to/9999999/by/1" } }, /^413 .*server's limit maxLabels/],
    [{ verb: "retrieve", request: [{ grid: "1/1" }, { param: "2t" }] }, /^400 These requests differ/],
  ])("a wrong body is refused: %j", async (body, outcome) => {
    expect(await outcomeOf(server.alice.call("/api/v1/requests/forecast", { body }))).toMatch(outcome);
  });

  test("unknown collections, routes and methods have their own codes", async () => {
    expect(await outcomeOf(server.alice.post("forcast", {}))).toBe(
      '404 There is no collection "forcast". There are: forecast. Closest is forecast.',
    );
    expect(await outcomeOf(server.alice.call("/api/v2/collections"))).toBe("404 There is no such route.");
    expect(await outcomeOf(server.alice.call("/api/v1/collections", { body: {} }))).toBe("405 This route takes GET.");
    expect(await outcomeOf(server.alice.call("/api/v1/auth/users", { body: {} }))).toMatch(/^501 /);
  });
});

describe("processing", () => {
  const valueAt = async (keys: object, latitude: number): Promise<number> => {
    const field = await (await openGrib(joined(messages, { ...run, ...keys }))).entries[0].read();
    return field.values[0] + (latitude - 90) / 10;
  };

  test("grid and area interpolate, in the order of the files", async () => {
    const request = {
      param: "2t/msl",
      step: 0,
      ...run,
      grid: "15/15",
      area: [60, 0, 30, 30],
      interpolation: "bilinear",
    };
    const { entries } = await openGrib(await retrieve(request));
    expect(entries.map(({ keys }) => keys.param)).toEqual(["2t", "msl"]);
    const field = await entries[1].read();
    expect(field.grid.shape).toEqual({ nx: 3, ny: 3 });
    expect(field.values[4]).toBeCloseTo(await valueAt({ param: "msl", step: 0 }, 45), 2);
  });

  test("regrid passes on further options", async () => {
    const regrid = { grid: "45/45", rotation: [-40, 10], windProcessing: "uv-to-uv" };
    const { entries } = await openGrib(await retrieve({ param: "u/v", step: 0, levelist: 500, ...run, regrid }));
    expect(entries.map(({ keys, windsFollowGrid }) => [keys.param, windsFollowGrid])).toEqual([
      ["u", true],
      ["v", true],
    ]);
  });

  test("a feature gives CoverageJSON or CSV", async () => {
    const text =
      "param: 2t\ndate: 20250101\ntime: 1200\nstep: 0/to/12\nfeature:\n  type: timeseries\n  points: [[30, 60]]\n  axes: step\n";
    const { coverages } = JSON.parse(String(await retrieve(text)));
    const wanted = await Promise.all([0, 6, 12].map((step) => valueAt({ param: "2t", step }, 30)));
    expect(coverages[0].ranges["2t"].values).toEqual(wanted.map((value) => expect.closeTo(value, 2)));
    expect(
      String(await retrieve(`${text}format: csv`))
        .trim()
        .split("\n"),
    ).toHaveLength(4);
    expect(await refusal(`${text}grid: 1/1`)).toMatch(/^400 grid does not go with feature/);
  });

  test("what only the data can refuse ends as failed", async () => {
    const polling = await server.alice.submit("forecast", {
      param: "u",
      regrid: { grid: "45/45", windProcessing: "uv-to-uv" },
    });
    const failed = await server.alice.settled(polling);
    expect([failed.status, await failed.json()]).toEqual([
      202,
      { status: "failed", message: expect.stringMatching(/\bv\b/) },
    ]);
  });

  test("no request can name a file, though these exist and would serve", async () => {
    const [grib, shape] = [join(folder, "surface.grib"), join(root, "shape.geojson")];
    writeFileSync(
      shape,
      JSON.stringify({
        type: "Polygon",
        coordinates: [
          [
            [0, 0],
            [70, 0],
            [70, 70],
            [0, 0],
          ],
        ],
      }),
    );
    for (const regrid of [
      { template: grib },
      { grid: "9/9", lsmFile: grib },
      { grid: "9/9", lsm_folder: root },
      { same: grib },
    ]) {
      expect(await refusal({ param: "2t", regrid })).toMatch(/^400 .*refers to files/);
    }
    expect(await refusal({ param: "2t", regrid: { grid: grib } })).toMatch(/^400 .*is not a grid/);
    expect(await refusal({ param: "2t", regrid: { template: [grib] } })).toMatch(/^400 /);
    expect(await refusal({ param: "2t", bitmap: grib })).toMatch(/^400 This server does not take bitmap/);
    expect(await refusal({ param: "2t", step: 0, ...run, feature: { type: "polygon", shape } })).toMatch(/^400 .*file/);
  });
});

describe("the list of requests", () => {
  test("shows each request until it is revoked, and revoking takes its data", async () => {
    const { bob } = server;
    const polling = await bob.submit("forecast", "param: 2t");
    const location = await bob.location(polling);
    const wanted = joined(messages, { param: "2t" });
    expect((await bob.json("/api/v1/requests/forecast")).message).toEqual([
      {
        id: polling.split("/").at(-1),
        timestamp: expect.closeTo(Date.now() / 1000, -3),
        last_modified: expect.closeTo(Date.now() / 1000, -3),
        user: { id: "bob", username: "bob", realm: "qubeflow", roles: [], attributes: {} },
        verb: "retrieve",
        url: location,
        md5: md5(wanted),
        collection: "forecast",
        status: "processed",
        user_message: "The request matches 12 fields.",
        user_request: "param: 2t",
        content_length: wanted.length,
      },
    ]);
    expect(await outcomeOf(bob.call(polling, { method: "DELETE" }))).toBe("200 Revoked 1 request.");
    expect([(await bob.call(polling)).status, (await bob.call(location)).status]).toEqual([404, 404]);
    expect((await bob.json("/api/v1/requests")).message).toEqual([]);
  });
});

describe("the folder", () => {
  const day = (date: number, offset = 0): Buffer =>
    joined(messagesOf({ date, time: 0, levtype: "sfc", param: "2t", step: 0 }, { offset }));

  test("is watched for new files, and a damaged one is reported and left out", async () => {
    const own = mkdtempSync(join(root, "own-"));
    const { alice, log } = await start({ collections: [{ name: "c", folder: own }], rescanSeconds: 0.03 });
    expect(await outcomeOf(alice.post("c", {}))).toBe("400 In c, there are no fields.");
    writeFileSync(join(own, "cut.grib"), Buffer.concat([day(20250301), day(20250302).subarray(0, 100)]));
    writeFileSync(join(own, "later.grib.part"), day(20250303));
    await eventually(async () => (await alice.post("c", {})).status === 202);
    expect(await alice.retrieve("c", {})).toEqual(day(20250301));
    expect(log.filter((line) => /^warning: left out of c: .*cut\.grib, byte \d+/.test(line))).toHaveLength(1);
  });

  test("a file that was replaced since the last look is read again, not served stale", async () => {
    const own = mkdtempSync(join(root, "own-"));
    writeFileSync(join(own, "a.grib"), day(20250301));
    const { alice } = await start({ collections: [{ name: "c", folder: own }] });
    writeFileSync(join(own, "a.grib"), Buffer.concat([day(20250302), day(20250301, 5)]));
    expect(await alice.retrieve("c", { date: 20250301 })).toEqual(day(20250301, 5));
  });

  test("the same field twice, or on two grids, stays apart and can be asked for", async () => {
    const own = mkdtempSync(join(root, "own-"));
    const fine = joined(messagesOf({ date: 20250301, time: 0, levtype: "sfc", param: "2t", step: 0 }, { grid: "O4" }));
    writeFileSync(join(own, "a.grib"), day(20250301));
    copyFileSync(join(own, "a.grib"), join(own, "b.grib"));
    writeFileSync(join(own, "c.grib"), fine);
    const { alice } = await start({ collections: [{ name: "c", folder: own }] });
    expect(await alice.retrieve("c", { sourceGrid: "O4" })).toEqual(fine);
    expect(await alice.retrieve("c", { sourceGrid: "30/30" })).toEqual(Buffer.concat([day(20250301), day(20250301)]));
    expect(await alice.retrieve("c", { copy: 2 })).toEqual(day(20250301));
  });
});
