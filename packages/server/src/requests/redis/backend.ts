/**
 * The back end of several processes: Redis holds the requests, and BullMQ hands them to workers and takes them back
 * from one that has died.
 * @module
 */
import { readFile, writeFile } from "node:fs/promises";
import { join, sep } from "node:path";
import { setTimeout as after } from "node:timers/promises";
import { connectRedis, LIVENESS, type RedisConnection, refusedCommand } from "@qubeflow/cluster";
import { QubeflowError } from "@qubeflow/errors";
import { fileError } from "@qubeflow/files";
import { Queue, Worker } from "bullmq";
import type { Redis } from "ioredis";
import { hasRole } from "../../access/accounts.ts";
import { newId } from "../../access/secrets.ts";
import type { Settings } from "../../config/settings.ts";
import { type AccountStore, type Backend, newerSchema, type WorkQueue } from "../store.ts";
import { RedisRequests } from "./requests.ts";

const SCHEMA_VERSION = 1;
/** The runner counts a request's attempts itself, so BullMQ is told never to give up. */
const WORKER_OPTIONS = { ...LIVENESS, maxStalledCount: 1_000_000 };

function accountStore(redis: Redis, prefix: string): AccountStore {
  return {
    async addSession(hash, session) {
      await redis.set(`${prefix}session:${hash}`, JSON.stringify(session), "PXAT", session.ends);
    },
    session: async (hash) => JSON.parse((await redis.get(`${prefix}session:${hash}`)) ?? "null") ?? undefined,
    removeSession: async (hash) => (await redis.del(`${prefix}session:${hash}`)) > 0,
    acceptedTerms: (user) => redis.smembers(`${prefix}terms:${user}`),
    async setAccepted(user, terms, accepted) {
      await redis[accepted ? "sadd" : "srem"](`${prefix}terms:${user}`, terms);
    },
  };
}

function bullQueue(
  connection: Redis,
  prefix: string,
  report: (error: unknown) => void,
): WorkQueue & { close(): Promise<void> } {
  const queue = new Queue("queue", { connection, prefix }).on("error", report);
  let worker: Worker | undefined;
  return {
    async add(id) {
      // BullMQ refuses an id that is all digits.
      await queue.add("request", id, { jobId: `request-${id}`, removeOnComplete: true, removeOnFail: true });
    },
    consume(concurrency, run) {
      worker = new Worker("queue", ({ data }) => run(data), { connection, prefix, concurrency, ...WORKER_OPTIONS });
      worker.on("error", report);
    },
    stop: async () => worker?.close(connection.status !== "ready"),
    close: () => queue.close(),
  };
}

/** While Redis is away, the same error comes several times a second. */
function reportOnce(
  { address, describe }: RedisConnection,
  report: (error: unknown) => void,
): (error: unknown) => void {
  let last = { problem: "", at: 0 };
  return (error) => {
    const problem = `Redis at ${address}: ${describe(error)}`;
    if (problem === last.problem && Date.now() - last.at < 60_000) return;
    last = { problem, at: Date.now() };
    report(problem);
  };
}

/** The first process to write a value decides it for all. */
async function agree(redis: Redis, key: string, proposal: string): Promise<string | null> {
  await redis.set(key, proposal, "NX");
  return redis.get(key);
}

/** What one process stages or archives in a folder of its own, no other would ever find. */
async function requireSharedState(redis: Redis, prefix: string, settings: Settings): Promise<void> {
  const { state, staging, collections, users } = settings;
  const mayArchive = collections.some(({ archiveRoles }) => users.some((user) => hasRole(user, archiveRoles)));
  if (!mayArchive && !staging.store.startsWith(state + sep)) return;
  const path = join(state, "identity");
  await writeFile(path, newId(), { flag: "wx" }).catch(async (error) => {
    if (error.code !== "EEXIST") throw fileError(path, error);
    // Another process may be writing it this moment.
    if ((await readFile(path, "utf8")) === "") await after(500);
  });
  const identity = await readFile(path, "utf8");
  if ((await agree(redis, `${prefix}state`, identity)) === identity) return;
  const advice = "Give them all one shared folder as state, or give this one another redisPrefix.";
  throw new QubeflowError(
    "STATE_CONFLICT",
    `The servers on this Redis use another state folder than ${state}. ${advice}`,
  );
}

export async function openRedisBackend(
  url: string,
  settings: Settings,
  report: (error: unknown) => void,
): Promise<Backend> {
  const connection = await connectRedis(url);
  const [redis, prefix] = [connection.client, `${settings.redisPrefix}:`];
  try {
    const version = Number(await agree(redis, `${prefix}schema`, String(SCHEMA_VERSION)));
    if (version > SCHEMA_VERSION) throw newerSchema(`${prefix} on ${connection.address}`, version, SCHEMA_VERSION);
    await requireSharedState(redis, prefix, settings);
  } catch (error) {
    connection.close();
    throw error instanceof QubeflowError ? error : refusedCommand(connection, error);
  }
  const queue = bullQueue(redis, settings.redisPrefix, reportOnce(connection, report));
  return {
    requests: new RedisRequests(redis, prefix),
    accounts: accountStore(redis, prefix),
    queue,
    async close() {
      // Without a server to answer, BullMQ would wait for ever.
      if (redis.status === "ready") await queue.close();
      connection.close();
    },
  };
}
