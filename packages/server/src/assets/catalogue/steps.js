/**
 * Draws the choices. A step is one stop for the Tab key, and the arrow keys move among its values.
 * @module
 */
import { byId, element, showKeys } from "./dom.js";
import { ALL } from "./walk.js";

/**
 * @typedef {import("./walk.js").Step} Step
 * @typedef {(key: string, values: string[]) => void} Choose
 */

const FILTER_FROM = 25;
/** @type {Record<string, number>} */
const MOVES = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1, Home: -Infinity, End: Infinity };

/**
 * A step that offers the same as before keeps its elements, and so its focus, its filter and its scrolling.
 * @type {Map<string, { offer: string, view: HTMLElement }>}
 */
let drawn = new Map();

/**
 * @param {HTMLInputElement[]} boxes
 * @param {HTMLInputElement | undefined} stop
 * @returns {void}
 */
function moveTabStop(boxes, stop) {
  for (const box of boxes) box.tabIndex = box === stop ? 0 : -1;
}

/**
 * @param {Step} step
 * @param {Choose} choose
 * @returns {HTMLElement}
 */
function drawStep({ type: key, title, description, values, value_descriptions: meanings, optional }, choose) {
  const boxes = values.map((value) => element("input", { type: "checkbox", name: key, value }));
  const labels = boxes.map((box, place) =>
    element(
      "label",
      {},
      box,
      element("code", {}, box.value),
      ...(meanings[place] ? [element("span", { className: "hint" }, meanings[place])] : []),
    ),
  );
  const shown = () => boxes.filter((_, place) => !labels[place].hidden);
  const ticked = () => boxes.filter(({ checked }) => checked).map(({ value }) => value);
  moveTabStop(boxes, boxes[0]);

  const list = element("div", { className: meanings.some(Boolean) ? "values described" : "values" });
  for (const label of labels) list.append(label);
  list.onchange = () => choose(key, ticked());
  list.addEventListener("focusin", ({ target }) => target instanceof HTMLInputElement && moveTabStop(boxes, target));
  list.onkeydown = (event) => {
    if (!Object.hasOwn(MOVES, event.key)) return;
    event.preventDefault();
    const visible = shown();
    const place = visible.indexOf(/** @type {HTMLInputElement} */ (event.target)) + MOVES[event.key];
    visible[Math.max(0, Math.min(visible.length - 1, place))].focus();
  };

  const filter = element("input", { type: "search", placeholder: "Filter", ariaLabel: `Filter ${title}` });
  filter.oninput = () => {
    for (const label of labels) label.hidden = !label.textContent?.toLowerCase().includes(filter.value.toLowerCase());
    moveTabStop(boxes, shown()[0]);
  };
  const all = element("button", { type: "button", ariaLabel: `All of ${title}` }, "All");
  all.onclick = () => choose(key, filter.value ? [...ticked(), ...shown().map(({ value }) => value)] : [ALL]);
  const none = element("button", { type: "button", ariaLabel: `Clear ${title}` }, "Clear");
  none.onclick = () => choose(key, []);

  const notes = [
    key,
    ...(values.length >= FILTER_FROM ? [`${values.length} values`] : []),
    ...(optional ? ["optional"] : []),
  ];
  const heading = element("h3", {}, title, element("small", {}, notes.join(", ")));
  return element(
    "div",
    { className: "step", role: "group", ariaLabel: title },
    element("div", { className: "line" }, heading, all, none),
    element("p", { className: "hint" }, description),
    ...(values.length >= FILTER_FROM ? [filter] : []),
    list,
  );
}

/**
 * @param {Step[]} steps
 * @param {Choose} choose
 * @returns {void}
 */
export function showSteps(steps, choose) {
  showKeys(
    "fixed",
    steps.filter(({ isFixed }) => isFixed).map(({ type, values }) => [type, values[0]]),
  );
  const before = drawn;
  drawn = new Map();
  for (const step of steps.filter(({ isFixed }) => !isFixed)) {
    const offer = JSON.stringify([step.values, step.value_descriptions, step.optional]);
    const kept = before.get(step.type);
    const view = kept?.offer === offer ? kept.view : drawStep(step, choose);
    const chosen = new Set(step.chosen);
    for (const box of view.querySelectorAll("input")) box.checked = box.type === "checkbox" && chosen.has(box.value);
    drawn.set(step.type, { offer, view });
  }
  const [container, views] = [byId("steps"), [...drawn.values()].map(({ view }) => view)];
  for (const old of [...container.children]) if (!views.some((view) => view === old)) old.remove();
  for (const [place, view] of views.entries()) {
    if (container.children[place] !== view) container.insertBefore(view, container.children[place] ?? null);
  }
}
