/**
 * All routes at one address. The protocols share `/api/v1` without a clash, so every client takes the same URL.
 * @module
 */
import { Hono } from "hono";
import { routePath } from "hono/route";
import type { Metrics } from "../metrics.ts";
import { pageRoutes } from "../page.ts";
import { Refusal, refusalOf } from "../refusal.ts";
import type { Environment, Frontend } from "./frontend.ts";
import { gate } from "./gate.ts";
import { accessRoutes } from "./hda/access-routes.ts";
import { BROKER_PATH, brokerRoutes } from "./hda/broker-routes.ts";
import { termsRoutes } from "./hda/terms.ts";
import { tokenRoutes } from "./hda/tokens.ts";
import { polytopeRoutes } from "./polytope/routes.ts";
import { STAC_PATH } from "./stac/documents.ts";
import { stacRoutes } from "./stac/routes.ts";
import { telemetryRoutes } from "./telemetry.ts";

const HEADERS = new Map([
  ["Cache-Control", "no-store"],
  ["X-Content-Type-Options", "nosniff"],
  ["Referrer-Policy", "no-referrer"],
]);

export function createApp(frontend: Frontend, metrics: Metrics): Hono<Environment> {
  const app = new Hono<Environment>({ strict: false });
  app.use(async (call, next) => {
    for (const [name, value] of HEADERS) call.env.outgoing.setHeader(name, value);
    await next();
    metrics.countCall(routePath(call, -1), call.res.status);
  });
  app.use(gate(frontend));
  app.route("/telemetry/v1", telemetryRoutes(frontend, metrics));
  if (frontend.settings.frontend) {
    app.route("/api/v1", polytopeRoutes(frontend));
    app.route("/api/v1", accessRoutes(frontend));
    app.route("/api/v1", termsRoutes(frontend));
    app.route(STAC_PATH, stacRoutes(frontend));
    app.route(BROKER_PATH, brokerRoutes(frontend));
    app.route("/dcsi-tac/0.1.0", termsRoutes(frontend));
    app.route("/", tokenRoutes(frontend));
    app.route("/", pageRoutes());
  }

  app.notFound((call) => {
    const hasRoute = (method: string): boolean =>
      app.router.match(method, call.req.path)[0].some(([[, route]]) => route.method === method);
    const allowed = ["GET", "POST", "PUT", "DELETE"].filter(hasRoute).join(", ");
    if (allowed) throw new Refusal(405, `This route takes ${allowed}.`, { Allow: allowed });
    throw new Refusal(404, "There is no such route.");
  });

  app.onError((error, call) => {
    const { status, message, code, headers, cause } = refusalOf(error, frontend.settings);
    if (status === 500) frontend.report(cause);
    return call.json({ message, details: code }, status, headers);
  });
  return app;
}
