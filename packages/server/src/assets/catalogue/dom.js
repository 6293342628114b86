/**
 * Builds the page's elements. Every label goes in as a text node, never as markup.
 * @module
 */

/**
 * @param {string} id
 * @returns {HTMLInputElement} The widest of the elements' types, which spares a cast at each use.
 */
export function byId(id) {
  return /** @type {HTMLInputElement} */ (document.getElementById(id));
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
 * @param {...(Node | string)} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/**
 * Unlike `disabled`, this lets a button keep the keyboard's focus.
 * @param {string} id
 * @param {boolean} isEnabled
 * @returns {void}
 */
export function enable(id, isEnabled) {
  byId(id).ariaDisabled = String(!isEnabled);
}

/**
 * @param {string} id
 * @param {() => unknown} action
 * @returns {void}
 */
export function onPress(id, action) {
  byId(id).addEventListener("click", () => byId(id).ariaDisabled === "true" || action());
}

/**
 * @param {string} id
 * @param {[key: string, label: string | number][]} pairs
 * @returns {void}
 */
export function showKeys(id, pairs) {
  byId(id).replaceChildren(...pairs.map(([key, label]) => element("li", {}, `${key}=${label}`)));
}

/**
 * @param {string} id
 * @param {string | Error} news
 * @returns {void}
 */
export function tell(id, news) {
  byId(id).textContent = news instanceof Error ? news.message : news;
  byId(id).classList.toggle("problem", news instanceof Error);
}
