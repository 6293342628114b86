/**
 * Shows the remaining fields as maps, one at a time.
 * @module
 */
import { call, read } from "./api.js";
import { byId, element, enable, onPress, showKeys } from "./dom.js";

/**
 * @typedef {{ title: string, "qubeflow:keys": Record<string, string | number> }} Properties
 * @typedef {{ features: { properties: Properties, assets: { map: { href: string } } }[] }} Items
 */

let fields = { url: "", total: 0 };
let position = 1;
let loading = new AbortController();
let picture = "";

/**
 * @param {AbortSignal} signal
 * @returns {Promise<HTMLElement>}
 */
async function drawMap(signal) {
  if (fields.total === 0) return element("p", { className: "hint" }, "There is no field to show.");
  /** @type {Items} */
  const { features } = await read(
    `${fields.url}${fields.url.includes("?") ? "&" : "?"}limit=1&page=${position}`,
    signal,
  );
  const [{ properties, assets }] = features;
  showKeys("map-keys", Object.entries(properties["qubeflow:keys"]));
  const width = Math.min(1000, Math.max(400, Math.round(byId("map").clientWidth)));
  const png = await (await call(`${assets.map.href}?width=${width}`, { signal })).blob();
  URL.revokeObjectURL(picture);
  picture = URL.createObjectURL(png);
  return element("img", { src: picture, alt: `Map of ${properties.title}` });
}

/**
 * @param {number} wanted Counted from 1.
 * @returns {Promise<void>}
 */
async function show(wanted) {
  loading.abort();
  loading = new AbortController();
  const { signal } = loading;
  position = wanted;
  byId("position").textContent = `${Math.min(position, fields.total)} of ${fields.total.toLocaleString("en")}`;
  enable("previous", position > 1);
  enable("next", position < fields.total);
  byId("map").ariaBusy = "true";
  // A run of quick clicks should cost the server one map.
  await new Promise((resolve) => setTimeout(resolve, 150));
  const view = await drawMap(signal).catch((error) => element("p", { className: "problem" }, error.message));
  if (signal.aborted) return;
  byId("map").replaceChildren(view);
  byId("map").ariaBusy = "false";
}

/**
 * @param {string} url Of STAC items.
 * @param {number} total
 * @returns {void}
 */
export function showFields(url, total) {
  if (url === fields.url && total === fields.total) return;
  fields = { url, total };
  if (total === 0) showKeys("map-keys", []);
  show(1);
}

onPress("previous", () => show(position - 1));
onPress("next", () => show(position + 1));
