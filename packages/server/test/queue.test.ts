import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  rmSync,
  statSync,
  truncateSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { bytesOf, eventually, outcomeOf, type ServerClient } from "@qubeflow/dev/server-client";
import { joined } from "@qubeflow/dev/server-data";
import Database from "libsql";
import { describe, expect, test } from "vitest";
import { MIGRATIONS, Sqlite } from "../src/requests/sqlite/database.ts";
import { setting, stopClock } from "./setting.ts";

const { root, folder, messages, start } = setting();
const one = { param: "2t", date: 20250101, time: 0, step: 0 };
const size = joined(messages, one).length;

/** Holds each retrieval on its worker until it is let go or aborted. */
function turnstile(): { gate(signal: AbortSignal): Promise<void>; held: (() => void)[] } {
  const held: (() => void)[] = [];
  const gate = (signal: AbortSignal): Promise<void> =>
    new Promise((resolve, reject) => {
      held.push(resolve);
      if (signal.aborted) reject(signal.reason);
      signal.addEventListener("abort", () => reject(signal.reason));
    });
  return { gate, held };
}

async function statusesOf(client: ServerClient): Promise<string> {
  return (await client.json("/api/v1/requests")).message.map(({ status }: { status: string }) => status).join(" ");
}

describe("the broker", () => {
  test("serves in order of arrival, and lets a user pass another who is at the limit", async () => {
    const { gate, held } = turnstile();
    const { alice, bob } = await start({ threads: 8, limits: { maxRunningPerUser: 2 } }, gate);
    for (const client of [alice, alice, alice, alice, bob]) await client.submit("forecast", one);
    await eventually(() => held.length === 3);
    expect([await statusesOf(alice), await statusesOf(bob)]).toEqual([
      "processing processing queued queued",
      "processing",
    ]);
    held[1]();
    await eventually(() => held.length === 4);
    expect(await statusesOf(alice)).toBe("processing processed processing queued");
  });

  test("keeps to a collection's limit, across users", async () => {
    const { gate, held } = turnstile();
    const { alice, bob } = await start(
      {
        threads: 8,
        collections: [
          { folder, maxRunning: 1 },
          { folder, name: "other" },
        ],
      },
      gate,
    );
    await alice.submit("forecast", one);
    for (const collection of ["forecast", "other"]) await bob.submit(collection, one);
    await eventually(() => held.length === 2);
    expect(await statusesOf(bob)).toBe("queued processing");
  });

  test("a request that is revoked or runs too long gives up its worker", async () => {
    const { gate, held } = turnstile();
    const { alice } = await start({ threads: 1 }, gate);
    const { bob } = await start({ limits: { maxRunTime: { seconds: 1 } } }, turnstile().gate);
    const endless = await bob.submit("forecast", one);
    const [first] = [await alice.submit("forecast", one), await alice.submit("forecast", one)];
    await eventually(() => held.length === 1);
    await alice.call(first, { method: "DELETE" });
    await eventually(() => held.length === 2);
    expect(await outcomeOf(bob.settled(endless))).toBe(
      "202 The running time is past the server's limit maxRunTime = 1s.",
    );
  });

  test("what was running or queued at a stop finishes after the next start", async () => {
    const { gate, held } = turnstile();
    const first = await start({ threads: 1, limits: { maxRunningPerUser: 2 } }, gate);
    const pollings = [];
    for (const step of [0, 6, 12]) pollings.push(await first.alice.submit("forecast", { ...one, step }));
    await eventually(() => held.length === 1);
    await first.close();
    const { alice } = await start({ state: first.state });
    for (const [place, polling] of pollings.entries()) {
      expect(await bytesOf(alice.call(await alice.location(polling)))).toEqual(
        joined(messages, { ...one, step: 6 * place }),
      );
    }
  });

  test("a fault of the server is logged, and the user learns no more than that", async () => {
    const { alice, log } = await start({}, () => Promise.reject(new TypeError("a secret detail")));
    expect(await outcomeOf(alice.settled(await alice.submit("forecast", one)))).toBe(
      "202 The server failed. Its log has the details.",
    );
    expect(log[0]).toMatch(/^error: TypeError: a secret detail/);
  });
});

describe("garbage", () => {
  test("is collected by age, and then answers 410", async () => {
    const advance = stopClock(Date);
    const { alice, state } = await start({ staging: { maxAge: "1s" } });
    const upload = await alice.submit("forecast", one, { verb: "archive" });
    const polling = await alice.submit("forecast", one);
    const location = await alice.location(polling);
    expect(await statusesOf(alice)).toBe("queued processed");
    advance(1000);
    await eventually(async () => readdirSync(join(state, "staging")).length === 0 && (await statusesOf(alice)) === "");
    for (const address of [polling, location, upload]) {
      expect(await outcomeOf(alice.call(address))).toBe("410 The request has been cleaned up because of its age.");
    }
  });

  test("is collected by size, oldest first", async () => {
    const { alice, state } = await start({ staging: { maxBytes: 2 * size } });
    const locations: string[] = [];
    for (const step of [0, 6, 12])
      locations.push(await alice.location(await alice.submit("forecast", { ...one, step })));
    await eventually(() => readdirSync(join(state, "staging")).length === 2);
    expect(await Promise.all(locations.map(async (each) => (await alice.call(each)).status))).toEqual([410, 200, 200]);
  });

  test("includes what a crash left in staging, but nothing foreign", async () => {
    const store = mkdtempSync(join(root, "staging-"));
    const leftover = `${"a".repeat(32)}-01234567`;
    for (const name of [leftover, "notes.txt"]) writeFileSync(join(store, name), "x");
    await start({ staging: { store } });
    await eventually(() => !existsSync(join(store, leftover)));
    expect(readdirSync(store)).toEqual(["notes.txt"]);
  });

  test("includes what a crash left in scratch, but not the files of a scratch folder that was there before", async () => {
    const scratch = join(mkdtempSync(join(root, "state-")), "scratch");
    mkdirSync(join(scratch, "run"), { recursive: true });
    for (const name of [`${"a".repeat(32)}-01234567`, ".qubeflow-1-x.partial", "thesis.grib"]) {
      writeFileSync(join(scratch, name), "x");
    }
    await start({ state: join(scratch, "..") });
    expect(readdirSync(scratch).sort()).toEqual(["run", "thesis.grib"]);
  });
});

test("a result that was cut short in staging is not served", async () => {
  const { alice, state } = await start();
  const location = await alice.location(await alice.submit("forecast", one));
  truncateSync(join(state, "staging", readdirSync(join(state, "staging"))[0]), size - 1);
  expect(await outcomeOf(alice.call(location))).toMatch(/^410 .*Submit the request again/);
});

describe("the database", () => {
  test("says so when its disk is full, goes on afterwards, and is whole in one file once closed", async () => {
    const path = join(mkdtempSync(join(root, "state-")), "requests.sqlite");
    const sql = new Sqlite(path);
    const accept = (terms: string): void =>
      sql.transaction(() => sql.run("INSERT INTO accepted_terms VALUES ('bob', ?)", terms));
    sql.value("PRAGMA max_page_count = 1");
    expect(() => accept("x".repeat(100_000))).toThrow(expect.objectContaining({ code: "DISK_FULL" }));
    accept("small");
    expect(sql.value("SELECT group_concat(terms) FROM accepted_terms")).toBe("small");
    await sql.close();
    expect(statSync(`${path}-wal`, { throwIfNoEntry: false })?.size ?? 0).toBe(0);
  });

  function stateWith(sql: string): string {
    const state = mkdtempSync(join(root, "state-"));
    new Database(join(state, "requests.sqlite")).exec(sql);
    return state;
  }

  test("of an earlier version is migrated, and its requests finish", async () => {
    const id = "1".repeat(32);
    const record = {
      id,
      secret: id,
      user: "bob",
      collection: "forecast",
      verb: "retrieve",
      protocol: "polytope",
      status: "queued",
    };
    const whole = { ...record, summary: "", message: "", created: 0, queued: 0, modified: 0, attempts: 0 };
    const state = stateWith(`${MIGRATIONS[0]} PRAGMA user_version = 1;
      INSERT INTO requests VALUES (1, '${id}', 'bob', 'forecast', 'queued', 1, 0, '${JSON.stringify(whole)}');
      INSERT INTO request_texts VALUES ('${id}', '"param: msl"')`);
    const { bob } = await start({ state });
    expect(await bytesOf(bob.call(await bob.location(`/api/v1/requests/${id}`)))).toEqual(
      joined(messages, { param: "msl" }),
    );
    expect((await bob.json("/api/v1/termsaccepted/Terms_of_use", { method: "PUT" })).accepted).toBe(true);
  });

  test("of a later version, a damaged one and one in use are refused", async () => {
    await expect(start({ state: stateWith("PRAGMA user_version = 99") })).rejects.toThrow(/schema version 99.*Upgrade/);
    const damaged = mkdtempSync(join(root, "state-"));
    writeFileSync(join(damaged, "requests.sqlite"), "no database ".repeat(100));
    await expect(start({ state: damaged })).rejects.toThrow(/cannot be opened as a database/);
    await expect(start({ state: (await start()).state })).rejects.toMatchObject({ code: "STATE_CONFLICT" });
  });
});

test("telemetry counts requests, and health follows the state folder", async () => {
  const { alice, nobody, state } = await start();
  const location = await alice.location(await alice.submit("forecast", one));
  await bytesOf(nobody.call(location));
  const text = await (await alice.call("/telemetry/v1/metrics")).text();
  expect(text.split("\n")).toEqual(
    expect.arrayContaining([
      'qubeflow_requests{status="processed"} 1',
      'qubeflow_requests_finished_total{collection="forecast",verb="retrieve",status="processed"} 1',
      'qubeflow_collection_fields{collection="forecast"} 104',
      'qubeflow_http_calls_total{route="/api/v1/downloads/:address",status="200"} 1',
      `qubeflow_staging_bytes ${size}`,
    ]),
  );
  expect(await nobody.json("/telemetry/v1/health")).toEqual({ status: "ok", checks: { store: "ok", state: "ok" } });
  rmSync(join(state, "scratch"), { recursive: true });
  expect((await nobody.call("/telemetry/v1/health")).status).toBe(503);
});
