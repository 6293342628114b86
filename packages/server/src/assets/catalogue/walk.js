/**
 * Follows a collection's STAC links as far as the user's wishes lead. A key with one value needs no choice.
 * @module
 */
import { read } from "./api.js";

/**
 * @typedef {import("./api.js").Catalog} Catalog
 * @typedef {import("./api.js").Dimension & { title: string, chosen: string[], isFixed: boolean }} Step
 */

/** Stands for every value, as in a request. */
export const ALL = "all";

/**
 * @param {import("./api.js").AnyLink} link
 * @param {Map<string, string[]>} wishes
 * @returns {(Step & { template: string })[]} None for a link that offers no choice.
 */
function stepOf(link, wishes) {
  const dimension = link["generalized_datacube:dimension"];
  if (!dimension) return [];
  const { type, values, optional } = dimension;
  const isFixed = values.length === 1 && !optional;
  const wished = new Set(wishes.get(type));
  const chosen = isFixed || wished.has(ALL) ? values : values.filter((value) => wished.has(value));
  return [{ ...dimension, title: link.title, template: link["generalized_datacube:href_template"], chosen, isFixed }];
}

/**
 * @param {Catalog} collection
 * @param {Map<string, string[]>} wishes Those that an earlier choice rules out are passed over.
 * @param {AbortSignal} signal
 * @returns {Promise<{ catalog: Catalog, steps: Step[] }>}
 */
export async function walk(collection, wishes, signal) {
  /** @type {Map<string, Step>} */
  const steps = new Map();
  for (let catalog = collection; ; ) {
    const offered = catalog.links.flatMap((link) => stepOf(link, wishes));
    for (const step of offered) steps.set(step.type, step);
    const next = offered.find(({ chosen }) => chosen.length > 0);
    if (!next) {
      const isCurrent = (/** @type {Step} */ step) => step.chosen.length > 0 || offered.some((each) => each === step);
      return { catalog, steps: [...steps.values()].filter(isCurrent) };
    }
    const isWhole = next.chosen.length === next.values.length && (next.values.length > 8 || next.optional);
    const values =
      isWhole && wishes.get(next.type)?.includes(ALL) ? ALL : next.chosen.map(encodeURIComponent).join(",");
    catalog = await read(next.template.replace("{}", values), signal);
  }
}
