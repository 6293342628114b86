/**
 * Choices in the query of a URL: `param=2t,msl&step=6`. A comma within a label is percent-encoded.
 * @module
 */
import type { Choices } from "../../catalogue/browse.ts";
import { Refusal } from "../../refusal.ts";

const PAGING = ["page", "limit"];

function decoded(text: string): string {
  try {
    return decodeURIComponent(text.replaceAll("+", " "));
  } catch {
    throw new Refusal(400, "The query holds a percent sign that starts no valid escape.");
  }
}

export function choicesIn(url: string): Choices {
  const choices = new Map<string, string[]>();
  for (const pair of new URL(url).search.slice(1).split("&").filter(Boolean)) {
    const [name, ...rest] = pair.split("=");
    const key = decoded(name);
    if (!PAGING.includes(key))
      choices.set(key, [...(choices.get(key) ?? []), ...rest.join("=").split(",").map(decoded)]);
  }
  return [...choices];
}

/** @param more Further pairs, which are encoded already. */
export function withChoices(url: string, choices: Choices, ...more: string[]): string {
  const pairs = choices.map(
    ([key, values]) => `${encodeURIComponent(key)}=${values.map(encodeURIComponent).join(",")}`,
  );
  return pairs.length + more.length === 0 ? url : `${url}?${[...pairs, ...more].join("&")}`;
}
