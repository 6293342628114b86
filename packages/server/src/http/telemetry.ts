import { access, constants } from "node:fs/promises";
import { setTimeout as after } from "node:timers/promises";
import { Hono } from "hono";
import { hasRole } from "../access/accounts.ts";
import type { Metrics } from "../metrics.ts";
import { Refusal } from "../refusal.ts";
import type { Environment, Frontend } from "./frontend.ts";
import { userOf } from "./gate.ts";

const PATIENCE_MS = 5000;

async function passes(check: Promise<unknown>): Promise<"ok" | "failing"> {
  const answered = check.then(
    () => "ok" as const,
    () => "failing" as const,
  );
  return Promise.race([answered, after(PATIENCE_MS, "failing" as const, { ref: false })]);
}

/** Health needs no token, so that a load balancer can ask, and so it says nothing about the data. */
export function telemetryRoutes({ requests, settings }: Frontend, metrics: Metrics): Hono<Environment> {
  return new Hono<Environment>()
    .get("/", (call) => call.json({ message: ["health", "metrics"] }))
    .get("/health", async (call) => {
      const [store, state] = await Promise.all(
        [requests.archiveCount(), access(settings.scratch, constants.W_OK)].map(passes),
      );
      const isWell = store === "ok" && state === "ok";
      return call.json({ status: isWell ? "ok" : "failing", checks: { store, state } }, isWell ? 200 : 503);
    })
    .get("/metrics", async (call) => {
      if (!hasRole(userOf(call), ["telemetry"])) throw new Refusal(403, "The metrics need the role telemetry.");
      return call.body(await metrics.text(), 200, { "Content-Type": metrics.contentType });
    });
}
