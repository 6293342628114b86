/**
 * A request as a program. Labels are written as JSON, which all three languages read as text. The token stays out.
 * @module
 */

/** @typedef {{ server: string, collection: string, url: string, request: import("./api.js").Request }} Subject */

/**
 * @param {Subject["request"]} request
 * @param {string} indent
 * @returns {string}
 */
function literal(request, indent) {
  const text = (/** @type {string} */ label) => JSON.stringify(label);
  const lines = Object.entries(request).map(
    ([key, value]) =>
      `${indent}${text(key)}: ${Array.isArray(value) ? `[${value.map(text).join(", ")}]` : text(value)},\n`,
  );
  return lines.length > 0 ? `{\n${lines.join("")}}` : "{}";
}

/**
 * @param {string} text
 * @returns {string}
 */
function shellWord(text) {
  return `'${text.replaceAll("'", `'\\''`)}'`;
}

/** @type {Record<string, (subject: Subject) => string>} */
export const SNIPPETS = {
  typescript: ({ url, request }) => `import { writeFile } from "node:fs/promises";
import { setTimeout } from "node:timers/promises";

const request = ${literal(request, "  ")};
const headers = { Authorization: "Bearer " + process.env.QUBEFLOW_TOKEN };
const body = JSON.stringify({ verb: "retrieve", request });
const url = ${JSON.stringify(url)};
let reply = await fetch(url, { method: "POST", headers, body });
while (reply.status !== 200) {
  const { status, message } = await reply.json();
  if (reply.status !== 202 || status === "failed") throw new Error(message);
  await setTimeout(500);
  reply = await fetch(reply.headers.get("Location")!, { headers });
}
await writeFile("result.grib", reply.body!);`,

  python: ({ server, collection, request }) => `import os
from polytope.api import Client

request = ${literal(request, "    ")}
client = Client(
    address=${JSON.stringify(server)},
    user_key=os.environ["QUBEFLOW_TOKEN"],${server.startsWith("http:") ? "\n    insecure=True," : ""}
)
client.retrieve(${JSON.stringify(encodeURIComponent(collection))}, request, "result.grib")`,

  curl: ({ url, request }) => `auth="Authorization: Bearer $QUBEFLOW_TOKEN"
poll=$(curl -sS -H "$auth" -o reply.json -w '%header{location}' \\
  --json ${shellWord(JSON.stringify({ verb: "retrieve", request }))} \\
  ${shellWord(url)})
while grep -Eq '"status":"(queued|processing)"' reply.json; do
  sleep 1
  data=$(curl -sS -H "$auth" -o reply.json -w '%{redirect_url}' "$poll")
done
if grep -q '"location"' reply.json; then curl -fsS -o result.grib "$data"; else cat reply.json; fi`,
};
