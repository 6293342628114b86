/**
 * Connects to Redis. The URL may hold a password, so neither it nor the client's errors, which quote the commands that
 * they answer, are ever passed on.
 * @module
 */
import { once } from "node:events";
import { isIP } from "node:net";
import { unescape as unescapeText } from "node:querystring";
import { messageOf, QubeflowError } from "@qubeflow/errors";
import type { Redis } from "ioredis";

export interface RedisConnection {
  /** It reconnects for ever, and holds commands back meanwhile, as BullMQ requires. */
  readonly client: Redis;
  /** The URL without its user and password. */
  readonly address: string;
  /** An error's message, without the password. */
  describe(error: unknown): string;
  /** Also ends the connections that BullMQ made from this one. */
  close(): void;
}

/** Options of a BullMQ worker, in milliseconds. A dead one's job is taken up after one lock and two checks: 10 s. */
export const LIVENESS = {
  lockDuration: 6000,
  lockRenewTime: 2000,
  stalledInterval: 2000,
  runRetryDelay: 1000,
} as const;

const CONNECT_TIMEOUT_MS = 10_000;

export function parseRedisUrl(url: string): URL {
  const parsed = typeof url === "string" && URL.canParse(url) ? new URL(url) : undefined;
  if (
    parsed &&
    /^rediss?:$/.test(parsed.protocol) &&
    parsed.hostname &&
    /^(\/\d*)?$/.test(parsed.pathname) &&
    !parsed.search &&
    !parsed.hash
  )
    return parsed;
  const hint = url
    ? "Percent-encode special characters in the password."
    : "None was given. The command line also takes it from QUBEFLOW_REDIS.";
  const message = `The address of Redis must be redis://[user:password@]host[:port][/database], or rediss:// for TLS. ${hint}`;
  throw new QubeflowError("INVALID_ARGUMENT", message);
}

export function refusedCommand({ address, describe }: RedisConnection, error: unknown): QubeflowError {
  // A transaction's own error only says that there were others.
  const reason = (error as { previousErrors?: unknown[] } | undefined)?.previousErrors?.[0] ?? error;
  return new QubeflowError("REDIS_FAILED", `Redis at ${address} refused a command: ${describe(reason)}`);
}

/** BullMQ starts on these, and commands fail later. */
function unfitness(info: string): string | undefined {
  const [version, major, minor] = /(?<=^redis_version:)(\d+)\.(\d+)\S*/m.exec(info) ?? [];
  if (100 * Number(major) + Number(minor) < 602) return `it has version ${version}. Use 6.2 or later.`;
  if (/^(cluster_enabled:1|(redis|server)_mode:sentinel|role:slave)/m.test(info)) {
    return "it is a replica, a sentinel or part of a Redis Cluster. Give the address of a single primary.";
  }
  return undefined;
}

function advice({ code = "" }: NodeJS.ErrnoException): string {
  if (/CERT|SIGNATURE/.test(code)) return "Check the host's name, or set NODE_EXTRA_CA_CERTS to your authority's file.";
  return "Check that it runs, the address and password, and whether it needs redis:// or rediss:// (TLS).";
}

/**
 * Gives the function that closes a client and its duplicates for good. BullMQ waits for jobs on duplicates, and opens one
 * again if it is closed during an outage, which would keep the process alive for ever.
 */
function ownConnections(client: Redis): () => void {
  const owned: Redis[] = [];
  const own = (each: Redis): Redis => {
    owned.push(each);
    // Without a listener, ioredis prints each error whole.
    return each.on("error", () => {});
  };
  const duplicate = client.duplicate.bind(client) as (options: object) => Redis;
  Object.assign(own(client), { duplicate: (options: object) => own(duplicate(options)) });
  return () => {
    for (const each of owned) {
      each.connect = () => Promise.reject(new Error("Connection is closed."));
      each.disconnect();
    }
  };
}

export async function connectRedis(url: string): Promise<RedisConnection> {
  const parsed = parseRedisUrl(url);
  const address = `${parsed.protocol}//${parsed.host}${parsed.pathname}`;
  const [username, password] = [parsed.username, parsed.password].map((part) => unescapeText(part) || undefined);
  const describe = (error: unknown): string =>
    password ? messageOf(error).replaceAll(password, "***") : messageOf(error);

  const { Redis } = await import("ioredis");
  const host = parsed.hostname.replace(/^\[|\]$/g, "");
  const client = new Redis({
    host,
    port: Number(parsed.port || 6379),
    db: Number(parsed.pathname.slice(1)),
    username,
    password,
    // Neither ioredis nor Node names the server in the handshake, and hosted services route by that name.
    tls: parsed.protocol === "rediss:" ? { servername: isIP(host) ? undefined : host } : undefined,
    maxRetriesPerRequest: null,
    connectTimeout: CONNECT_TIMEOUT_MS,
    retryStrategy: (attempt) => Math.min(100 * attempt, 1000),
  });
  const close = ownConnections(client);
  const problem = await once(client, "ready", { signal: AbortSignal.timeout(CONNECT_TIMEOUT_MS) })
    .then(async () => unfitness(await client.info()))
    .catch((error) => {
      if (/^NOAUTH/.test(error.message)) return "it needs a password. Give it as redis://:password@host.";
      const reason = error.name === "AbortError" ? "it does not answer" : describe(error).trim() || error.code;
      return `${reason.replace(/\.$/, "")}. ${advice(error)}`;
    });
  if (problem === undefined) return { client, address, describe, close };
  close();
  throw new QubeflowError("REDIS_UNREACHABLE", `Cannot use Redis at ${address}: ${problem}`, { address });
}
