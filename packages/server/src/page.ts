/**
 * Serves the catalogue page. Its files hold no data, so they need no token; the page asks for one.
 * @module
 */
import { readdirSync, readFileSync } from "node:fs";
import { extname } from "node:path";
import { TREE_STYLE } from "@qubeflow/qubed-ts";
import { Hono } from "hono";
import type { Environment } from "./http/frontend.ts";

const MEDIA_TYPES: Readonly<Record<string, string>> = {
  ".html": "text/html; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".svg": "image/svg+xml",
};

/** Nothing from another host, and no script or style that a label could bring in. */
const POLICY = "default-src 'self'; img-src 'self' blob:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

export function pageRoutes(): Hono<Environment> {
  const folder = new URL("./assets/catalogue/", import.meta.url);
  const routes = new Hono<Environment>();
  for (const name of readdirSync(folder)) {
    const text = readFileSync(new URL(name, folder), "utf8") + (name === "style.css" ? TREE_STYLE : "");
    const headers = { "Content-Type": MEDIA_TYPES[extname(name)], "Content-Security-Policy": POLICY };
    routes.get(name === "index.html" ? "/" : `/catalogue/${name}`, (call) => call.body(text, 200, headers));
  }
  return routes;
}
