import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { ServerClient } from "@qubeflow/dev/server-client";
import { readServerOptions, type ServerOptions } from "qubeflow/server";
import { afterEach, expect, test, vi } from "vitest";
import { setting, USERS } from "./setting.ts";

const { root, folder, start } = setting();

afterEach(() => vi.unstubAllEnvs());

function read(content: string | Uint8Array): Promise<ServerOptions> {
  writeFileSync(join(root, "server.yaml"), content);
  return readServerOptions(join(root, "server.yaml"));
}

test("a file's paths start at its folder, and its sizes and tokens are read, in any encoding", async () => {
  const text =
    "collections:\n  - forecast\nstate: kept\nport: '8080'\nlimits: { maxBodyBytes: 2 KiB }\nusers:\n  - { name: carol, tokenEnv: CAROL }\n";
  const options = await read(text);
  expect(options).toMatchObject({
    collections: [{ folder }],
    state: join(root, "kept"),
    port: 8080,
    limits: { maxBodyBytes: 2048 },
  });
  expect(await read(Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`, "utf16le"))).toEqual(options);
  vi.stubEnv("CAROL", "token-of-carol");
  const { url } = await start({ ...options, port: 0 });
  expect((await new ServerClient(url, "token-of-carol").json("/api/v1/user")).username).toBe("carol");
});

test.each([
  ["", /collections: expected at least one folder/],
  ["collections: [a]\nstaging:\n  maxAge:", /staging.maxAge: expected a duration/],
  ["- a", /must hold settings/],
  ["collections: [a]\nthread: 1", /server.yaml has no option "thread".* Closest is threads/],
  ["collections: [a]\nlimits: { maxPoint: 1 }", /server.yaml: limits has no option "maxPoint".* Closest is maxPoints/],
  ["collections: [a]\nlimits: { maxRunTime: 30D }", /limits.maxRunTime: expected at most 20 days/],
  ["collections: [20250101]", /collections\[0\]: expected a folder, in quotes/],
  ["collections: [a]\nlimits: { maxFields: many }", /limits.maxFields: expected number/],
  ["collections: [a]\nstaging: { maxBytes: 4 gallons }", /staging.maxBytes: expected a size/],
  ["collections: [a]\nstaging: { maxAge: soon }", /staging.maxAge/],
  ["collections: [{ name: a/b }]", /collections\[0\].name: expected a name without slashes/],
  ["collections: [a]\npullHosts: [http://a.example]", /pullHosts\[0\]: expected host or host:port/],
  ["collections: [a]\ntoken: secret", /a token does not belong in a file/],
])("a wrong file says where: %j", async (text, message) => {
  await expect(read(text)).rejects.toThrow(message);
});

test.each<[Partial<ServerOptions>, RegExp]>([
  [{ collections: [join(root, "absent")] }, /absent: there is no such file or folder/],
  [{ collections: [join(folder, "surface.grib")] }, /is a file. Give the folder/],
  [{ collections: [folder, folder] }, /Two collections are named forecast/],
  [{ collections: [{ folder, schema: join(folder, "README.txt") }] }, /README.txt, line 1/],
  [{ users: [{ name: "a" }] }, /needs either tokenHash or tokenEnv/],
  [{ users: [{ name: "a", tokenHash: "plain-secret" }] }, /^(?!.*plain-secret).*must be a SHA-256/],
  [{ users: [USERS[1], { ...USERS[1], name: "twin" }] }, /Two users have the same token/],
  [{ users: [], token: "two words" }, /without spaces or commas/],
  [{ threads: 0 }, /needs redis/],
])("a server does not start with wrong options, case %#", async (options, message) => {
  await expect(start(options)).rejects.toThrow(message);
});

test("a port in use is refused, and the state is left free", async () => {
  const state = join(root, "second");
  await expect(start({ state, port: Number(new URL((await start()).url).port) })).rejects.toThrow(/the port is in use/);
  expect((await start({ state })).collections).toEqual([{ name: "forecast", fields: 104 }]);
});

test("without users, the token is QUBEFLOW_TOKEN or a new random one, and the state lies under XDG_STATE_HOME", async () => {
  vi.stubEnv("XDG_STATE_HOME", join(root, "xdg")).stubEnv("QUBEFLOW_TOKEN", "");
  const random = await start({ users: [], state: undefined });
  expect([random.url, random.token, random.state]).toEqual([
    expect.stringMatching(/^http:\/\/127\.0\.0\.1:/),
    expect.stringMatching(/^qf_[\w-]{43}$/),
    expect.stringContaining(join(root, "xdg", "qubeflow", "server", "forecast-")),
  ]);
  expect((await new ServerClient(random.url, random.token).json("/api/v1/user")).roles).toBe("archive, telemetry");
  vi.stubEnv("QUBEFLOW_TOKEN", "chosen");
  const { url, token } = await start({ users: [] });
  expect(token).toBeUndefined();
  expect((await new ServerClient(url, "chosen").call("/api/v1/collections")).status).toBe(200);
});
