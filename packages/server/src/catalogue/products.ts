/**
 * HDA offers a selection as products: one file for each start of a forecast. A feature may span several, and is one.
 * @module
 */
import { hashOf } from "../access/secrets.ts";
import { type Extent, extentOf } from "./extent.ts";
import type { HeldField } from "./holdings.ts";
import { servedKeys } from "./keys.ts";
import type { Order } from "./order.ts";

export interface Product {
  readonly name: string;
  readonly fields: readonly HeldField[];
}

export interface ProductSummary extends Extent {
  readonly name: string;
  readonly fields: number;
  /** Unknown until the fields have been processed. */
  readonly bytes?: number;
  /** A request for just this product, as JSON. */
  readonly request: string;
}

export function bytesOf(fields: readonly HeldField[]): number {
  return fields.reduce((sum, { entry }) => sum + entry.length, 0);
}

export function productsOf(collection: string, fields: readonly HeldField[], order: Order): Product[] {
  const runs = new Map<string, HeldField[]>();
  for (const field of fields) {
    const { date, time } = field.entry.keys;
    const run = order.feature ? "feature" : `${date}_${String(time).padStart(4, "0")}`;
    if (!runs.get(run)?.push(field)) runs.set(run, [field]);
  }
  return [...runs]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([run, members]) => {
      // Clients save products by name, so two different ones must not share it.
      const content = JSON.stringify([members.map(({ id }) => id), order.regrid, order.feature?.feature]);
      return { name: `${collection}_${run}_${hashOf(content).slice(0, 8)}`, fields: members };
    });
}

/** @param text The JSON that `order` was read from. */
export function summariseProduct({ name, fields }: Product, order: Order, text: string): ProductSummary {
  const { date, time } = servedKeys(fields[0].entry.keys);
  const own = order.feature ? JSON.parse(text) : { ...order.requests[0].keys, date, time, regrid: order.regrid };
  return {
    name,
    fields: fields.length,
    bytes: order.feature || order.regrid ? undefined : bytesOf(fields),
    request: JSON.stringify({ ...own, expect: "any" }),
    ...extentOf(fields),
  };
}
