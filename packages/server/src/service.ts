/**
 * Puts the service together:
 *
 *     frontend → request store → broker → queue → runner → worker thread → staging → frontend
 *
 * The catalogue's thread checks a request before it is stored, and plans it before it runs.
 * @module
 */
import { mkdir } from "node:fs/promises";
import { join } from "node:path";
import { settleWithin } from "@qubeflow/engine";
import { messageOf, QubeflowError } from "@qubeflow/errors";
import { fileError } from "@qubeflow/files";
import { Accounts } from "./access/accounts.ts";
import type { ServerOptions } from "./config/options.ts";
import { type Settings, settingsOf } from "./config/settings.ts";
import { createApp } from "./http/app.ts";
import { listen } from "./http/listen.ts";
import { Metrics } from "./metrics.ts";
import { Broker } from "./requests/broker.ts";
import { Desk } from "./requests/desk.ts";
import { GarbageCollector } from "./requests/garbage.ts";
import { Runner } from "./requests/runner.ts";
import { clearScratch } from "./requests/scratch.ts";
import { type Services, viewOf } from "./requests/services.ts";
import { folderStaging, type Staging } from "./requests/staging.ts";
import type { Backend } from "./requests/store.ts";
import { storeStaging } from "./requests/store-staging.ts";
import type { Threads } from "./threads/pools.ts";

/** A running server. */
export interface Server {
  /** Where it listens, such as `http://127.0.0.1:8000`. */
  readonly url: string;
  /** The random token of a server that was given neither users nor a token. The server itself keeps only its hash. */
  readonly token: string | undefined;
  /** The folder of the database, the staging area and archived fields. */
  readonly state: string;
  /** Each collection with its number of fields at the start. */
  readonly collections: readonly { readonly name: string; readonly fields: number }[];
  /** Stops at once. Unfinished requests are taken up again at the next start, or by another worker. */
  close(): Promise<void>;
}

/** A step of closing may be waiting for a Redis that is gone. */
const CLOSING_PATIENCE_MS = 3000;

async function makeFolder(path: string): Promise<void> {
  await mkdir(path, { recursive: true, mode: 0o700 }).catch((cause) => {
    throw fileError(path, cause);
  });
}

async function openBackend(settings: Settings): Promise<Backend> {
  await makeFolder(settings.state);
  if (settings.redis !== undefined) {
    const { openRedisBackend } = await import("./requests/redis/backend.ts");
    return openRedisBackend(settings.redis, settings, reporter(settings));
  }
  const { openSqliteBackend } = await import("./requests/sqlite/backend.ts").catch((cause) => {
    const found = `The SQLite library libsql does not load on ${process.platform} ${process.arch}`;
    const advice = "Install with optional dependencies, or keep the requests in Redis (--redis).";
    throw new QubeflowError("MODULE_NOT_LOADED", `${found}: ${messageOf(cause).split("\n")[0]}. ${advice}`, { cause });
  });
  return openSqliteBackend(join(settings.state, "requests.sqlite"));
}

async function openStaging(location: string): Promise<Staging> {
  if (!location.includes("://")) return folderStaging(location);
  if (!/^s3:/i.test(location))
    throw new QubeflowError("INVALID_ARGUMENT", "staging.store must be a folder or s3://bucket/prefix.");
  const staging = storeStaging((await import("@qubeflow/cluster")).openStore(location));
  // A wrong bucket or key should stop the start, not the first request.
  await staging.names()[Symbol.asyncIterator]().next();
  return staging;
}

function reporter({ log }: Settings): Services["report"] {
  return (error) =>
    log(`error: ${error instanceof Error && !(error instanceof QubeflowError) ? error.stack : messageOf(error)}`);
}

async function assemble(
  settings: Settings,
  startThreads: (settings: Settings) => Threads,
  atClose: (step: () => unknown) => void,
): Promise<Pick<Server, "url" | "collections">> {
  const report = reporter(settings);
  const backend = await openBackend(settings);
  atClose(() => backend.close());
  for (const folder of [settings.scratch, ...settings.collections.map((each) => each.archiveFolder)])
    await makeFolder(folder);
  // Without Redis, the database's lock shows that no other server is writing here.
  if (settings.redis === undefined) await clearScratch(settings.scratch);
  const staging = await openStaging(settings.staging.store);
  const threads = startThreads(settings);
  atClose(() => threads.close());
  const services: Services = { settings, requests: backend.requests, staging, threads, report };

  await threads.catalogue.checkSchemas();
  const collections = [];
  for (const { name } of settings.collections) {
    collections.push({ name, fields: await threads.catalogue.size(await viewOf(services, name)) });
  }

  const metrics = new Metrics(services);
  const garbage = new GarbageCollector(services, (reason) => metrics.countExpired(reason));
  atClose(() => garbage.stop());
  const broker = new Broker(backend, settings, report);
  const runner = new Runner(services, (record, seconds) => {
    metrics.countFinished(record, seconds);
    garbage.noteStaged(record.staged?.bytes ?? 0);
  });
  atClose(() => Promise.all([broker.stop(), backend.queue.stop(), runner.stop()]));
  if (settings.threads > 0) {
    backend.queue.consume(settings.threads, (id) =>
      runner
        .run(id)
        .catch(report)
        .finally(() => broker.wake()),
    );
  }
  await broker.start();

  const desk = new Desk(services, () => broker.wake());
  const accounts = new Accounts(settings.users, backend.accounts);
  const listener = await listen(
    createApp({ ...services, desk, accounts, accountStore: backend.accounts }, metrics),
    settings,
  );
  atClose(() => listener.close());
  return { url: listener.url, collections };
}

/** @param startThreads Tests give one that stays on the calling thread. */
export async function startService(
  options: ServerOptions,
  startThreads: (settings: Settings) => Threads,
  ownsProcess = false,
): Promise<Server> {
  const { settings, madeToken } = settingsOf(options, ownsProcess);
  const steps: (() => unknown)[] = [];
  let closing: Promise<void> | undefined;
  const closeAll = async (): Promise<void> => {
    for (const step of steps.toReversed()) {
      const done = Promise.resolve().then(step).catch(reporter(settings));
      await (settings.redis === undefined ? done : settleWithin(CLOSING_PATIENCE_MS, [done]));
    }
  };
  try {
    const running = await assemble(settings, startThreads, (step) => steps.push(step));
    return { ...running, token: madeToken, state: settings.state, close: () => (closing ??= closeAll()) };
  } catch (error) {
    await closeAll();
    throw error;
  }
}
