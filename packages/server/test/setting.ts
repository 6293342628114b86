/**
 * Servers for the quick tests. Their catalogue and workers stay on the calling thread, since a thread would have to
 * compile the source; the integration tests run the real threads.
 * @module
 */
import { mkdtempSync } from "node:fs";
import { rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { ServerClient, sha256 } from "@qubeflow/dev/server-client";
import { type Message, writeForecast } from "@qubeflow/dev/server-data";
import type { Server, ServerOptions } from "qubeflow/server";
import { afterAll, onTestFinished, vi } from "vitest";
import { Catalogue } from "../src/catalogue/catalogue.ts";
import type { Settings } from "../src/config/settings.ts";
import { createApp } from "../src/http/app.ts";
import { Jobs } from "../src/jobs/jobs.ts";
import { startService } from "../src/service.ts";
import type { Threads } from "../src/threads/pools.ts";

export const USERS = [
  { name: "alice", email: "alice@example.org", tokenHash: sha256("token-of-alice"), roles: ["archive", "telemetry"] },
  { name: "bob", tokenHash: sha256("token-of-bob") },
];

export interface TestServer extends Server {
  readonly alice: ServerClient;
  readonly bob: ServerClient;
  readonly nobody: ServerClient;
  readonly log: string[];
}

/** Awaited before a worker starts on a retrieval. */
type Gate = (signal: AbortSignal) => Promise<void>;

function withoutThreads(settings: Settings, gate?: Gate): Threads {
  const [catalogue, jobs] = [new Catalogue(settings, settings.log), new Jobs(settings)];
  return {
    catalogue,
    previewer: jobs,
    worker: (signal) => ({
      retrieve: async (plan, path) => {
        await gate?.(signal);
        return jobs.retrieve(plan, path);
      },
      checkArchive: jobs.checkArchive.bind(jobs),
      message: jobs.message.bind(jobs),
      preview: jobs.preview.bind(jobs),
    }),
    close: () => catalogue.close(),
  };
}

/** The method and path of each route of the app, sorted. The page's own scripts and styles are not for clients. */
export function servedRoutes(): string[] {
  const { routes } = createApp({ settings: { frontend: true, limits: {} }, threads: {} } as never, undefined as never);
  return routes
    .map(({ method, path }) => `${method} ${path}`)
    .filter((route) => !/\*|\/catalogue\//.test(route))
    .sort();
}

/** Until the test ends, the clock moves only by the returned function, so that a slow machine changes nothing. */
export function stopClock(clock: { now(): number }, at = clock.now()): (milliseconds: number) => void {
  let now = Math.ceil(at);
  const spy = vi.spyOn(clock, "now").mockImplementation(() => now);
  onTestFinished(() => spy.mockRestore());
  return (milliseconds) => {
    now += milliseconds;
  };
}

/** A scratch folder with the collection `forecast`. It and its servers go when the test file ends. */
export function setting(): {
  root: string;
  folder: string;
  messages: Message[];
  start(options?: Partial<ServerOptions>, gate?: Gate): Promise<TestServer>;
} {
  const root = mkdtempSync(join(tmpdir(), "qubeflow-"));
  const folder = join(root, "forecast");
  const servers: Server[] = [];
  afterAll(async () => {
    for (const server of servers) await server.close();
    await rm(root, { recursive: true, maxRetries: 5 });
  });
  return {
    root,
    folder,
    messages: writeForecast(folder),
    async start(options = {}, gate = undefined) {
      const log: string[] = [];
      const state = mkdtempSync(join(root, "state-"));
      const usual = { collections: [folder], users: USERS, port: 0, state, log: (line: string) => log.push(line) };
      const server = await startService({ ...usual, ...options }, (settings) => withoutThreads(settings, gate));
      servers.push(server);
      const [alice, bob, nobody] = ["token-of-alice", "token-of-bob", undefined].map(
        (token) => new ServerClient(server.url, token),
      );
      return { ...server, alice, bob, nobody, log };
    },
  };
}
