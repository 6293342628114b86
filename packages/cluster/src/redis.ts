/**
 * Connects to Redis. The URL may hold a password, so neither it nor the client's errors, which quote the commands that
 * they answer, are ever passed on.
 * @module
 */
import { once } from "node:events";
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
  close(): void;
}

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
  const message =
    "The address of Redis must be redis://[user:password@]host[:port][/database], or rediss:// for TLS. Percent-encode special characters in the password.";
  throw new QubeflowError("INVALID_ARGUMENT", message);
}

export function refusedCommand({ address, describe }: RedisConnection, error: unknown): QubeflowError {
  // A transaction's own error only says that there were others.
  const reason = (error as { previousErrors?: unknown[] } | undefined)?.previousErrors?.[0] ?? error;
  return new QubeflowError("REDIS_FAILED", `Redis at ${address} refused a command: ${describe(reason)}`);
}

export async function connectRedis(url: string): Promise<RedisConnection> {
  const parsed = parseRedisUrl(url);
  const address = `${parsed.protocol}//${parsed.host}${parsed.pathname}`;
  const [username, password] = [parsed.username, parsed.password].map((part) => unescapeText(part) || undefined);
  const describe = (error: unknown): string =>
    password ? messageOf(error).replaceAll(password, "***") : messageOf(error);

  const { Redis } = await import("ioredis");
  const client = new Redis({
    host: parsed.hostname.replace(/^\[|\]$/g, ""),
    port: Number(parsed.port || 6379),
    db: Number(parsed.pathname.slice(1)),
    username,
    password,
    tls: parsed.protocol === "rediss:" ? {} : undefined,
    maxRetriesPerRequest: null,
    connectTimeout: CONNECT_TIMEOUT_MS,
    retryStrategy: (attempt) => Math.min(100 * attempt, 1000),
  });
  // Without a listener, ioredis prints each error whole.
  client.on("error", () => {});
  try {
    await once(client, "ready", { signal: AbortSignal.timeout(CONNECT_TIMEOUT_MS) });
  } catch (error) {
    client.disconnect();
    const { name, code } = error as NodeJS.ErrnoException;
    const reason = name === "AbortError" ? "it does not answer" : describe(error) || code;
    throw new QubeflowError(
      "REDIS_UNREACHABLE",
      `Cannot use Redis at ${address}: ${reason}. Check that it runs, and the address and password.`,
      { address },
    );
  }
  return { client, address, describe, close: () => client.disconnect() };
}
