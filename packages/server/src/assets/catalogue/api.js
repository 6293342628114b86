/**
 * Calls the server with the token, which lives in this tab only.
 * @module
 */

/**
 * @typedef {{ type: string, description: string, values: string[], value_descriptions: string[], optional: boolean }} Dimension
 * @typedef {Record<string, string | string[]>} Request
 * @typedef {object} Link
 * @property {string} rel
 * @property {string} href
 * @property {string} title
 * @property {{ request: Request }} body Of the link that retrieves.
 * @typedef {Link & { "generalized_datacube:href_template": string, "generalized_datacube:dimension"?: Dimension }} AnyLink
 * @typedef {{ description: string, "qubeflow:fields": number, links: AnyLink[] }} Catalog
 */

const TOKEN_KEY = "qubeflow token";

export class Unauthorized extends Error {}

/** @returns {boolean} */
export function hasToken() {
  return sessionStorage.getItem(TOKEN_KEY) !== null;
}

/**
 * @param {string} [token] Without one, the token is forgotten.
 * @returns {void}
 */
export function keepToken(token) {
  if (token === undefined) sessionStorage.removeItem(TOKEN_KEY);
  else sessionStorage.setItem(TOKEN_KEY, token);
}

/**
 * @param {string} url
 * @param {RequestInit} [options]
 * @returns {Promise<Response>} Any answer but an error, whose message is thrown.
 */
export async function call(url, options = {}) {
  const token = sessionStorage.getItem(TOKEN_KEY) ?? "";
  const refused = new Unauthorized("The server does not know this token.");
  if (!/^[!-~]+$/.test(token)) throw refused;
  const response = await fetch(url, { ...options, headers: { Authorization: `Bearer ${token}` } }).catch((cause) => {
    throw new Error("The server cannot be reached.", { cause });
  });
  if (response.status === 401) throw refused;
  if (response.status < 400) return response;
  const { message = `The server answered ${response.status}.` } = await response.json().catch(() => ({}));
  throw new Error(message);
}

/**
 * @template Body
 * @param {string} url
 * @param {AbortSignal} [signal]
 * @returns {Promise<Body>}
 */
export async function read(url, signal) {
  return (await call(url, { signal })).json();
}

/**
 * @param {Catalog} catalog
 * @param {string} rel
 * @returns {Link}
 */
export function linkOf(catalog, rel) {
  return /** @type {Link} */ (catalog.links.find((link) => link.rel === rel));
}
