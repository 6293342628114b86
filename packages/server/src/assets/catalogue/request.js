/**
 * What the user does with a choice: copy it as a program, or download it through Polytope.
 * @module
 */
import { call } from "./api.js";
import { byId, element, enable, onPress, tell } from "./dom.js";
import { SNIPPETS } from "./snippets.js";

/** @type {Omit<import("./snippets.js").Subject, "server">} */
let choice = { collection: "", url: "", request: {} };
let [hasFields, isDownloading] = [false, false];

/** @returns {import("./api.js").Request} */
function wholeRequest() {
  const options = ["grid", "area"].map((key) => [key, byId(key).value.trim()]).filter(([, value]) => value !== "");
  return { ...choice.request, ...Object.fromEntries(options) };
}

/** @returns {void} */
function showSnippet() {
  const { value: language } = /** @type {HTMLInputElement} */ (byId("languages").querySelector(":checked"));
  const server = choice.url.slice(0, choice.url.lastIndexOf("/api/v1/"));
  byId("snippet").textContent = SNIPPETS[language]({ ...choice, server, request: wholeRequest() });
  tell("copy-status", "The program reads your token from QUBEFLOW_TOKEN.");
}

/** @returns {Promise<void>} */
async function copy() {
  try {
    await navigator.clipboard.writeText(byId("snippet").textContent ?? "");
    tell("copy-status", "Copied.");
  } catch {
    // Browsers keep the clipboard from a page that comes over plain HTTP from another host.
    getSelection()?.selectAllChildren(byId("snippet"));
    tell("copy-status", "The text is selected. Press Ctrl+C or ⌘C to copy it.");
  }
}

/** @returns {Promise<Response>} The headers of the result. */
async function retrieve() {
  let reply = await call(choice.url, {
    method: "POST",
    body: JSON.stringify({ verb: "retrieve", request: wholeRequest() }),
  });
  const polling = reply.headers.get("Location") ?? "";
  for (let pause = 100; reply.type !== "opaqueredirect"; pause = Math.min(2000, 1.5 * pause)) {
    const { status, message } = await reply.json();
    if (status === "failed") throw new Error(message);
    tell("download-status", `${message} It is ${status}…`);
    await new Promise((resolve) => setTimeout(resolve, pause));
    reply = await call(polling, { redirect: "manual" });
  }
  return call(polling, { method: "HEAD" });
}

/** @returns {Promise<void>} */
async function download() {
  isDownloading = true;
  enable("download", false);
  try {
    const { url, headers } = await retrieve();
    // The browser saves it as it comes, so that the page never holds it.
    const link = element("a", { href: url, download: "" }, "Download it again");
    tell("download-status", `The result has ${Number(headers.get("Content-Length")).toLocaleString("en")} bytes. `);
    byId("download-status").append(link);
    link.click();
  } catch (error) {
    tell("download-status", /** @type {Error} */ (error));
  }
  isDownloading = false;
  enable("download", hasFields);
}

/**
 * @param {string} collection
 * @param {import("./api.js").Link} link The one that retrieves.
 * @param {number} fields
 * @returns {void}
 */
export function showRequest(collection, link, fields) {
  choice = { collection, url: link.href, request: link.body.request };
  hasFields = fields > 0;
  enable("download", hasFields && !isDownloading);
  if (!isDownloading) tell("download-status", "");
  showSnippet();
}

for (const id of ["languages", "grid", "area"]) byId(id).addEventListener("input", showSnippet);
onPress("copy", copy);
onPress("download", download);
