/**
 * Shows pictures and trees in a Jupyter notebook run by tslab.
 *
 * tslab has no display hook: it prints a cell's value with `console.log`. So our inspect methods call its display
 * functions themselves when they find that they run inside it.
 * @module
 */

interface Tslab {
  display: { html(html: string): void; svg(svg: string): void };
}

type Markup = { readonly html: string } | { readonly svg: string };

/**
 * The result of a `nodejs.util.inspect.custom` method: displays `content` in a notebook, and gives `fallbackText`
 * anywhere else. Pass functions to make only the form that is used.
 * @param isNested Whether the value is printed as part of another: the method's `depth` is not that of its options.
 */
export function inspectInNotebook(
  content: Markup | (() => Markup),
  fallbackText: string | (() => string),
  isNested = false,
): string {
  const kernel = (globalThis as { __tslab__?: { require(name: "tslab"): Tslab } }).__tslab__;
  if (!kernel) return typeof fallbackText === "function" ? fallbackText() : fallbackText;
  const markup = typeof content === "function" ? content() : content;
  const { display } = kernel.require("tslab");
  if ("html" in markup) display.html(markup.html);
  else display.svg(markup.svg);
  return isNested ? "(shown above)" : "";
}
