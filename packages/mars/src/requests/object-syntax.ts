/**
 * Requests as JSON, YAML or plain objects: `{ param: "2t/msl", step: [0, 6] }`, with or without a `verb`; the same under
 * `keys` or `request`, or under the verb as its only member; or a list of these.
 * @module
 */
import { describeValue, isPlainObject } from "@qubeflow/errors";
import { parametersSpelled } from "../parameters/parameter.ts";
import { dateTimeKeys } from "../time/date.ts";
import { language, lookUp } from "../vocabulary/language.ts";
import { invalidRequest, type Placed, type WrittenRequest } from "./written.ts";

export function* readObjectSyntax(value: unknown, source: string): Generator<WrittenRequest> {
  const list = Array.isArray(value) ? value : [value];
  for (const [at, each] of list.entries()) {
    const place = () => ({ text: list.length > 1 ? `${source}, request ${at + 1}` : source });
    if (!isPlainObject(each)) {
      throw invalidRequest({ place }, `a request is an object such as { param: "2t" }, not ${describeValue(each)}.`);
    }
    const { verb, keys } = unwrap(each);
    const entries = Object.entries(keys)
      .filter(([, given]) => given !== undefined)
      .map(([key, given]) => ({ key, values: valuesOf(key, given, { place }), mayHoldLists: true, place }));
    yield { verb: { text: typeof verb === "string" ? verb : describeValue(verb), place }, entries };
  }
}

function unwrap({ verb = "retrieve", ...members }: Record<string, unknown>): { verb: unknown; keys: object } {
  const [name, ...others] = Object.keys(members);
  const inner = members[name];
  if (others.length > 0 || !isPlainObject(inner)) return { verb, keys: members };
  if (name === "keys" || name === "request") return { verb, keys: inner };
  return lookUp(language().verbs, name.toLowerCase()) ? { verb: name, keys: inner } : { verb, keys: members };
}

function valuesOf(key: string, given: unknown, placed: Placed): string[] {
  return Array.from(Array.isArray(given) ? given : [given], (value: unknown) => {
    if (typeof value === "string") return value;
    if (typeof value === "number") return /^param/i.test(key) ? parameterText(value, placed) : String(value);
    if (value instanceof Date && !Number.isNaN(value.getTime())) {
      // A time of day is left for the date's reader to refuse, since dropping it would ask for other data.
      return dateTimeKeys(value).time === 0 ? String(dateTimeKeys(value).date) : value.toISOString();
    }
    throw invalidRequest(placed, `${key} holds ${describeValue(value)}. Give a text, a number or a list of them.`, key);
  });
}

/** As a number, 229.140 has lost the last zero of its table. */
function parameterText(value: number, placed: Placed): string {
  if (Number.isInteger(value) || !Number.isFinite(value)) return String(value);
  const spellings = [...new Set([String(value), value.toFixed(3)])].filter((text) => Number(text) === value);
  const known = spellings.filter((text) => parametersSpelled(text).length > 0);
  if (known.length <= 1) return known[0] ?? String(value);
  throw invalidRequest(placed, `the parameter ${value} may be ${known.join(" or ")}. Write it in quotes.`, "param");
}
