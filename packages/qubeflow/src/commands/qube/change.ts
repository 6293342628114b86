/**
 * The selections and changes of layout that `qubeflow qube` applies to its combined inputs.
 * @module
 */
import { preview, QubeflowError, suggestion } from "@qubeflow/errors";
import { readText } from "@qubeflow/files";
import { endOfStep, findMissing, parseRequest, requestQuery, Schema, selectByRequest } from "@qubeflow/mars";
import { type Label, Qube } from "@qubeflow/qubed-ts";
import type { QubeOptions } from "../qube.ts";
import { warn } from "./messages.ts";

function checkKeys(known: readonly string[], flag: string, keys: readonly string[]): void {
  const unknown = keys.find((key) => !known.includes(key));
  if (unknown === undefined || known.length === 0) return;
  const message = `${flag}: there is no key ${unknown}. There are ${known.join(", ")}.${suggestion(unknown, known)}`;
  throw new QubeflowError("UNKNOWN_KEY", message, { key: unknown });
}

/** What MARS would understand by the labels, as the Qube spells it: 167 for 2t, or every step of a range. */
function asInRequest(qube: Qube, key: string, labels: string[], options: QubeOptions): Label[] {
  const [request] = parseRequest(
    { [key]: labels },
    { maxLabels: options.maxLabels, available: qube, source: "--select" },
  );
  return Object.values(requestQuery(request, qube)).flat();
}

function selected(qube: Qube, criteria: Record<string, string[]>, options: QubeOptions): Qube {
  if (!Object.keys(criteria).every((key) => qube.keys.includes(key))) return Qube.empty();
  const axes = qube.axes();
  const query = Object.entries(criteria).map(([key, given]): [string, Label[]] => {
    const held = new Set(axes[key].map(String));
    const labels = given.every((label) => held.has(label)) ? given : asInRequest(qube, key, given, options);
    if (key === "step") for (const step of axes[key]) held.add(String(endOfStep(step)));
    const absent = labels.filter((label) => !held.has(String(label)));
    if (absent.length > 0) warn(`--select: ${key} has no ${preview(absent)}. It has ${preview(axes[key])}.`);
    return [key, labels];
  });
  const { step, ...others } = Object.fromEntries(query);
  const rest = qube.select(others);
  return step ? selectByRequest(qube, { step }, { maxLabels: options.maxLabels }).intersection(rest) : rest;
}

export async function changed(whole: Qube, options: QubeOptions): Promise<Qube> {
  const { select, request, missing, remove, order, schema, maxLabels, maxBytes } = options;
  const against = async (compare: typeof findMissing, source: string): Promise<Qube> =>
    compare(whole, await readText(source, { maxBytes }), { source, maxLabels, maxBytes });
  let qube = whole;
  if (request) qube = await against(selectByRequest, request);
  if (missing) qube = await against(findMissing, missing);
  const keys = [...new Set([...whole.keys, ...qube.keys])];
  if (keys.length > whole.keys.length && whole.size > 0) {
    warn(`${missing} gives ${preview(keys.slice(whole.keys.length), "key")}, which no identifier of the inputs has.`);
  }
  checkKeys(keys, "--select", Object.keys(select ?? {}));
  checkKeys(keys, "--remove", remove ?? []);
  checkKeys(keys, "--order", order ?? []);
  if (select) qube = selected(qube, select, options);
  if (remove) qube = qube.removeByKey(remove);
  if (order) qube = qube.reorder(order);
  return schema ? (await Schema.read(schema, { maxBytes, maxKeys: options.maxKeys })).order(qube) : qube;
}
