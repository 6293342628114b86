/**
 * Answers every question about the collections. It lives on a thread of its own, since indexing a folder or reading a
 * large request would hold up the frontend; so its arguments and answers are plain data.
 * @module
 */
import { serialize } from "node:v8";
import { count } from "@qubeflow/errors";
import { type GribLocator, locatorOf } from "@qubeflow/grib";
import { Schema } from "@qubeflow/mars";
import type { Qube } from "@qubeflow/qubed-ts";
import type { WorkSettings } from "../config/settings.ts";
import { pastLimit, Refusal } from "../refusal.ts";
import * as browse from "./browse.ts";
import type { HeldField, Holdings } from "./holdings.ts";
import { type Order, type Processing, readOrder } from "./order.ts";
import { bytesOf, type Product, type ProductSummary, productsOf, summariseProduct } from "./products.ts";
import { requireExpected, selectOrder } from "./selection.ts";
import { WatchedCollection } from "./watched-collection.ts";

/** A collection, no older than the moment at which the request store had this count of archives. */
export interface View {
  readonly collection: string;
  readonly archiveCount: number;
}

export interface Asked {
  readonly text: string;
  /** When it was submitted, in milliseconds since 1970. */
  readonly now: number;
  readonly inProducts: boolean;
}

/** All that a worker needs for a retrieval. */
export interface Plan extends Processing {
  readonly parts: readonly { readonly name: string; readonly locators: readonly GribLocator[] }[];
}

export interface Page<Item> {
  readonly total: number;
  readonly items: readonly Item[];
}

const MOST_TREE_ROWS = 300;

export class Catalogue {
  readonly #settings: WorkSettings;
  readonly #collections: Map<string, WatchedCollection>;
  /** Holdings only grow, and only by archives, so their size tells whether an overview still holds. */
  readonly #overviews = new WeakMap<Holdings, { archivedBytes: number; overview: browse.Overview }>();

  constructor(settings: WorkSettings, log: (line: string) => void) {
    this.#settings = settings;
    this.#collections = new Map(
      settings.collections.map((each) => [each.name, new WatchedCollection(each, settings, log)]),
    );
  }

  /** Reads the schemas, so that a wrong one stops the server at its start and not a user's archive. */
  async checkSchemas(): Promise<void> {
    for (const { schema } of this.#settings.collections) if (schema) await Schema.read(schema);
  }

  async size(view: View): Promise<number> {
    return (await this.#holdings(view)).qube.size;
  }

  async archivedBytes(view: View): Promise<number> {
    return (await this.#holdings(view)).archivedBytes;
  }

  async refresh({ collection }: View): Promise<void> {
    await this.#collections.get(collection)?.refresh();
  }

  /** Refuses what a worker would, and otherwise says what will be retrieved. */
  async checkRetrieval(view: View, asked: Asked): Promise<string> {
    return (await this.#resolve(view, asked)).account;
  }

  /** Refuses an archive's request that no upload could match. */
  async checkArchive(view: View, { text, now }: Asked): Promise<void> {
    const { qube } = await this.#holdings(view);
    const { regrid, feature, period } = readOrder(text, { qube, now, limits: this.#settings.limits });
    if (regrid || feature || period) throw new Refusal(400, "Fields are archived as they are. Give only their keys.");
  }

  /** The plan is serialised, so that the frontend's thread passes it on without looking at each field. */
  async plan(view: View, asked: Asked): Promise<{ plan: Uint8Array; account: string }> {
    const { order, products, account } = await this.#resolve(view, asked);
    const parts = products.map(({ name, fields }) => ({ name, locators: fields.map(({ entry }) => locatorOf(entry)) }));
    const plan: Plan = { format: order.format, regrid: order.regrid, feature: order.feature, parts };
    return { plan: serialize(plan), account };
  }

  /** Unlike a retrieval, a search may find less than it names, or nothing. */
  async search(view: View, text: string, offset: number, limit: number): Promise<Page<ProductSummary>> {
    const holdings = await this.#holdings(view);
    const order = readOrder(text, { qube: holdings.qube, now: Date.now(), limits: this.#settings.limits });
    const fields = this.#fieldsOf(holdings, selectOrder(holdings.qube, order).qube);
    const products = productsOf(view.collection, fields, order);
    const items = products.slice(offset, offset + limit).map((product) => summariseProduct(product, order, text));
    return { total: products.length, items };
  }

  async overview(view: View): Promise<browse.Overview> {
    const holdings = await this.#holdings(view);
    const [{ archivedBytes }, kept] = [holdings, this.#overviews.get(holdings)];
    const overview = kept?.archivedBytes === archivedBytes ? kept.overview : browse.overviewOf(holdings);
    this.#overviews.set(holdings, { archivedBytes, overview });
    return overview;
  }

  async remainder(view: View, choices: browse.Choices): Promise<browse.Remainder> {
    return browse.remainderOf(await this.#holdings(view), choices);
  }

  async tree(view: View, choices: browse.Choices): Promise<{ html: string }> {
    return { html: browse.narrow(await this.#holdings(view), choices).qube.toHTML({ maxRows: MOST_TREE_ROWS }) };
  }

  async fields(view: View, choices: browse.Choices, offset: number, limit: number): Promise<Page<browse.FieldSummary>> {
    const holdings = await this.#holdings(view);
    const { qube } = browse.narrow(holdings, choices);
    return { total: qube.size, items: browse.pageOfFields(holdings, qube, offset, limit) };
  }

  async field(view: View, id: string): Promise<{ summary: browse.FieldSummary; locator: GribLocator }> {
    const field = (await this.#holdings(view)).byId(id);
    if (!field) throw new Refusal(404, `${view.collection} has no such field.`);
    return { summary: browse.summaryOf(field), locator: locatorOf(field.entry) };
  }

  async close(): Promise<void> {
    await Promise.all([...this.#collections.values()].map((each) => each.close()));
  }

  #holdings({ collection, archiveCount }: View): Promise<Holdings> {
    const watched = this.#collections.get(collection);
    if (!watched) throw new Refusal(404, `The collection ${collection} is no longer served.`);
    return watched.holdings(archiveCount);
  }

  #fieldsOf(holdings: Holdings, selection: Qube): HeldField[] {
    const { maxFields } = this.#settings.limits;
    if (selection.size > maxFields)
      throw pastLimit(`A request for ${count(selection.size, "field")}`, "maxFields", maxFields);
    return holdings.fieldsOf(selection);
  }

  async #resolve(view: View, asked: Asked): Promise<{ order: Order; products: Product[]; account: string }> {
    const { limits } = this.#settings;
    const holdings = await this.#holdings(view);
    const order = readOrder(asked.text, { qube: holdings.qube, now: asked.now, limits });
    const selection = selectOrder(holdings.qube, order);
    requireExpected(selection, order, view.collection);
    const fields = this.#fieldsOf(holdings, selection.qube);
    if (!order.regrid && !order.feature && bytesOf(fields) > limits.maxResultBytes) {
      throw pastLimit(`A result of ${count(bytesOf(fields), "byte")}`, "maxResultBytes", limits.maxResultBytes);
    }
    const products = asked.inProducts
      ? productsOf(view.collection, fields, order)
      : [{ name: view.collection, fields }];
    if (products.length > limits.maxProducts) {
      throw pastLimit(`A request for ${count(products.length, "forecast")}`, "maxProducts", limits.maxProducts);
    }
    const gaps = selection.missing ? ` There is no field for ${selection.missing}.` : "";
    return { order, products, account: `The request matches ${count(fields.length, "field")}.${gaps}` };
  }
}
