/**
 * The catalogue page. What is chosen lives in the address, after the `#`, so that it can be reloaded and passed on.
 * @module
 */
import { hasToken, keepToken, linkOf, read, Unauthorized } from "./api.js";
import { byId, element, onPress } from "./dom.js";
import { showFields } from "./map.js";
import { showRequest } from "./request.js";
import { showSteps } from "./steps.js";
import { walk } from "./walk.js";

/** @typedef {import("./api.js").Catalog} Catalog */

/** @type {Map<string, Catalog | string>} Each collection's address, until its document has been read. */
let collections = new Map();
let updating = new AbortController();

/** @returns {{ name: string, wishes: Map<string, string[]> }} */
function readAddress() {
  const query = new URLSearchParams(location.hash.slice(1));
  const wanted = query.get("collection") ?? "";
  const [first = ""] = collections.keys();
  query.delete("collection");
  return {
    name: collections.has(wanted) ? wanted : first,
    wishes: new Map([...query.keys()].map((key) => [key, query.getAll(key)])),
  };
}

/**
 * @param {string} name
 * @param {Map<string, string[]>} wishes
 * @returns {void}
 */
function goTo(name, wishes) {
  const pairs = [...wishes].flatMap(([key, values]) => values.map((value) => [key, value]));
  history.pushState(null, "", `#${new URLSearchParams([["collection", name], ...pairs])}`);
  update();
}

/** @type {import("./steps.js").Choose} */
function choose(key, values) {
  const { name, wishes } = readAddress();
  goTo(name, wishes.set(key, values));
}

/**
 * @param {"sign-in" | "catalogue"} view
 * @returns {void}
 */
function showView(view) {
  byId("sign-in").hidden = view !== "sign-in";
  for (const id of ["catalogue", "sign-out"]) byId(id).hidden = view !== "catalogue";
  if (view === "sign-in") byId("token").focus();
}

/**
 * @param {Error} [error]
 * @returns {void}
 */
function showProblem(error) {
  byId("problem").textContent = error?.message ?? "";
  byId("problem").hidden = !error;
  if (!(error instanceof Unauthorized)) return;
  keepToken();
  showView("sign-in");
}

/**
 * @param {string} html With every label escaped by the server.
 * @returns {void}
 */
function showTree(html) {
  // Its styles are in the page's own sheet, since the page allows no others.
  byId("tree").innerHTML = html.replace(/<style>[^<]*<\/style>/, "");
}

/**
 * @param {AbortSignal} signal
 * @returns {Promise<void>}
 */
async function draw(signal) {
  const { name, wishes } = readAddress();
  const known = collections.get(name);
  if (known === undefined) throw new Error("None of this server's collections is open to you.");
  /** @type {Catalog} */
  const collection = typeof known === "string" ? await read(known, signal) : known;
  collections.set(name, collection);
  const { catalog, steps } = await walk(collection, wishes, signal);
  /** @type {{ html: string }} */
  const tree = await read(linkOf(catalog, "tree").href, signal);
  signal.throwIfAborted();

  const fields = catalog["qubeflow:fields"];
  const counted = `${fields.toLocaleString("en")} ${fields === 1 ? "field" : "fields"}`;
  const isOpen = steps.some(({ chosen }) => chosen.length === 0);
  byId("collection").value = name;
  byId("description").textContent = collection.description;
  byId("count").textContent = counted;
  byId("progress").textContent = isOpen ? `Choose to go on, or download the ${counted}.` : "Nothing is left to choose.";
  showSteps(steps, choose);
  showTree(tree.html);
  showRequest(name, linkOf(catalog, "retrieve"), fields);
  showFields(linkOf(catalog, "items").href, fields);
}

/** @returns {Promise<void>} */
async function update() {
  updating.abort();
  updating = new AbortController();
  const { signal } = updating;
  byId("catalogue").ariaBusy = "true";
  const error = await draw(signal).catch((thrown) => thrown);
  if (signal.aborted) return;
  byId("catalogue").ariaBusy = "false";
  showProblem(error);
}

/** @returns {Promise<void>} */
async function start() {
  /** @type {Catalog} */
  const root = await read("api/v1/stac");
  collections = new Map(root.links.filter(({ rel }) => rel === "child").map(({ title, href }) => [title, href]));
  byId("collection").replaceChildren(
    ...[...collections.keys()].map((name) => element("option", { value: name }, name)),
  );
  showView("catalogue");
  await update();
}

byId("sign-in").addEventListener("submit", (event) => {
  event.preventDefault();
  keepToken(byId("token").value.trim());
  byId("token").value = "";
  start().then(() => byId("collection").focus(), showProblem);
});
onPress("sign-out", () => {
  keepToken();
  location.reload();
});
onPress("reset", () => goTo(readAddress().name, new Map()));
byId("collection").addEventListener("change", () => goTo(byId("collection").value, new Map()));
addEventListener("popstate", () => hasToken() && update());

if (hasToken()) start().catch(showProblem);
else showView("sign-in");
