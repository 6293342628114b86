/**
 * What every call passes first: who is calling, and whether they call too often.
 * @module
 */
import type { MiddlewareHandler } from "hono";
import { credentialsIn } from "../access/credentials.ts";
import { RateLimit } from "../access/rate.ts";
import type { User } from "../config/settings.ts";
import { Refusal } from "../refusal.ts";
import type { Call, Environment, Frontend } from "./frontend.ts";

export function gate({ accounts, requests, settings }: Frontend): MiddlewareHandler<Environment> {
  const calls = new RateLimit("maxCallsPerSecond", settings.limits.maxCallsPerSecond, 1000);
  return async (call, next) => {
    if (!requests.isReachable) throw new Refusal(503, "The request store cannot be reached.", { "Retry-After": "5" });
    const { headers, socket } = call.env.incoming;
    const user = await accounts.identify(credentialsIn(headers.authorization));
    calls.spend(user ? `user ${user.name}` : `address ${socket.remoteAddress}`);
    call.set("user", user);
    call.set("base", settings.publicUrl ?? call.req.url.slice(0, call.req.url.indexOf("/", "https://".length)));
    await next();
  };
}

export function unauthorized(problem: string): Refusal {
  const info = "Send your token as Bearer TOKEN, as EmailKey EMAIL:TOKEN, or as the password of Basic";
  return new Refusal(401, `${problem} ${info}.`, { "WWW-Authenticate": `Bearer realm="qubeflow", info="${info}"` });
}

/** @throws {Refusal} 401 */
export function userOf(call: Call): User {
  const user = call.get("user");
  if (user) return user;
  // polytope-client fails with an error of its own on a 401 whose message holds the word "expired".
  const isAbsent = call.env.incoming.headers.authorization === undefined;
  throw unauthorized(isAbsent ? "This needs a token." : "The token is not valid, or not that of this user.");
}
