/**
 * The selections and changes of layout that `qubeflow qube` applies to its combined inputs.
 * @module
 */
import { preview, QubeflowError, suggestion } from "@qubeflow/errors";
import { readText } from "@qubeflow/files";
import { parseRequest, requestQuery, Schema, selectByRequest } from "@qubeflow/mars";
import type { Label, Qube } from "@qubeflow/qubed-ts";
import type { QubeOptions } from "../qube.ts";
import { warn } from "./messages.ts";

function checkKeys(qube: Qube, flag: string, keys: readonly string[]): void {
  const unknown = keys.find((key) => !qube.keys.includes(key));
  if (unknown === undefined || qube.size === 0) return;
  const message = `${flag}: there is no key ${unknown}. There are ${qube.keys.join(", ")}.${suggestion(unknown, qube.keys)}`;
  throw new QubeflowError("UNKNOWN_KEY", message, { key: unknown });
}

/** What MARS would understand by the labels, as the Qube spells it: 167 for 2t, or every step of a range. */
function asInRequest(qube: Qube, key: string, labels: string[], options: QubeOptions): Label[] {
  const [request] = parseRequest(
    { [key]: labels },
    { maxValues: options.maxValues, available: qube, source: "--select" },
  );
  return Object.values(requestQuery(request, qube)).flat();
}

function selected(qube: Qube, criteria: Record<string, string[]>, options: QubeOptions): Qube {
  checkKeys(qube, "--select", Object.keys(criteria));
  if (qube.size === 0) return qube;
  const axes = qube.axes();
  const query = Object.entries(criteria).map(([key, given]): [string, Label[]] => {
    const held = new Set(axes[key].map(String));
    const labels = given.every((label) => held.has(label)) ? given : asInRequest(qube, key, given, options);
    const absent = labels.filter((label) => !held.has(String(label)));
    if (absent.length > 0) warn(`--select: ${key} has no ${preview(absent)}. It has ${preview(axes[key])}.`);
    return [key, labels];
  });
  return qube.select(Object.fromEntries(query));
}

export async function changed(whole: Qube, options: QubeOptions): Promise<Qube> {
  const { select, request, remove, order, schema, maxValues } = options;
  checkKeys(whole, "--remove", remove ?? []);
  checkKeys(whole, "--order", order ?? []);
  let qube = select ? selected(whole, select, options) : whole;
  if (request) qube = selectByRequest(qube, await readText(request), { source: request, maxValues });
  if (remove) qube = qube.removeByKey(remove);
  if (order) qube = qube.reorder(order);
  return schema ? (await Schema.read(schema)).order(qube) : qube;
}
