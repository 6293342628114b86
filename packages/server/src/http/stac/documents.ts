/**
 * The documents of STAC 1.0.0. A Collection describes its whole Qube with the datacube extension. It and each Catalog
 * below it offer the next choices as links of the generalised datacube extension. An Item is one field.
 * @module
 */
import type { Choices, FieldSummary, NextDimension, Overview, Remainder } from "../../catalogue/browse.ts";
import type { Dimension } from "../../catalogue/descriptions.ts";
import type { Collection } from "../../config/settings.ts";
import { MEDIA_TYPES } from "../download.ts";
import { geometryOf } from "../geometry.ts";
import { withChoices } from "./choices.ts";

export const STAC_PATH = "/api/v1/stac";
export const GEOJSON = "application/geo+json";
export const OPENAPI = "application/vnd.oai.openapi+json;version=3.0";
export const CONFORMANCE: readonly string[] = ["core", "collections"].map(
  (part) => `https://api.stacspec.org/v1.0.0/${part}`,
);

const STAC_VERSION = "1.0.0";
const DATACUBE = "https://stac-extensions.github.io/datacube/v2.2.0/schema.json";

export function link(rel: string, href: string, more: object = {}): object {
  return { rel, href, type: "application/json", ...more };
}

export function collectionUrl(base: string, name: string): string {
  return `${base}${STAC_PATH}/collections/${encodeURIComponent(name)}`;
}

export function rootCatalog(base: string, collections: readonly Collection[]): object {
  const root = base + STAC_PATH;
  return {
    type: "Catalog",
    stac_version: STAC_VERSION,
    id: "qubeflow",
    title: "qubeflow",
    description: "The collections of this server.",
    conformsTo: CONFORMANCE,
    links: [
      link("self", root),
      link("root", root),
      link("service-desc", `${root}/api`, { type: OPENAPI }),
      link("conformance", `${root}/conformance`),
      link("data", `${root}/collections`),
      ...collections.map(({ name }) => link("child", collectionUrl(base, name), { title: name })),
    ],
  };
}

function dimensionObject({ key, description, values }: Dimension): object {
  return { type: key, description, values };
}

function dimensionLink(catalog: string, choices: Choices, dimension: NextDimension): object {
  const { key, title, valueDescriptions, optional } = dimension;
  return {
    // With an `href` too, clients that do not know the extension can read the document.
    ...link("child", withChoices(catalog, [...choices, [key, ["all"]]]), { title }),
    "generalized_datacube:href_template": withChoices(catalog, choices, `${encodeURIComponent(key)}={}`),
    "generalized_datacube:dimension": {
      ...dimensionObject(dimension),
      value_descriptions: valueDescriptions,
      optional,
      multiple: true,
    },
  };
}

/** What a Collection and the Catalogs below it have in common. */
function narrowed(base: string, name: string, choices: Choices, remainder: Remainder, links: object[]): object {
  const collection = collectionUrl(base, name);
  const keys = choices.map(([key, values]) => [key, values.length === 1 ? values[0] : values]);
  const request = { ...Object.fromEntries(keys), ...(!remainder.isExact && { expect: "any" }) };
  const retrieve = {
    title: "Retrieve these fields through Polytope",
    method: "POST",
    body: { verb: "retrieve", request },
  };
  return {
    "qubeflow:fields": remainder.fields,
    links: [
      link("root", base + STAC_PATH),
      ...links,
      link("items", withChoices(`${collection}/items`, choices), { type: GEOJSON }),
      link("tree", withChoices(`${collection}/tree`, choices), { title: "The remaining Qube, as HTML in JSON" }),
      link("retrieve", `${base}/api/v1/requests/${encodeURIComponent(name)}`, retrieve),
      ...remainder.next.map((dimension) => dimensionLink(`${collection}/catalog`, choices, dimension)),
    ],
  };
}

export function collectionDocument(
  base: string,
  collection: Collection,
  overview: Overview,
  remainder: Remainder,
): object {
  const { name, description, license } = collection;
  const variables = overview.variables.map(({ param, name: title, units, keys }) => [
    param,
    { type: "data", dimensions: keys, description: title, unit: units },
  ]);
  return {
    type: "Collection",
    stac_version: STAC_VERSION,
    stac_extensions: [DATACUBE],
    id: name,
    title: name,
    description,
    license,
    extent: { spatial: { bbox: [overview.bbox] }, temporal: { interval: [[overview.start, overview.end]] } },
    "cube:dimensions": Object.fromEntries(overview.dimensions.map((each) => [each.key, dimensionObject(each)])),
    "cube:variables": Object.fromEntries(variables),
    ...narrowed(base, name, [], remainder, [link("self", collectionUrl(base, name)), link("parent", base + STAC_PATH)]),
  };
}

export function catalogDocument(base: string, { name }: Collection, choices: Choices, remainder: Remainder): object {
  const collection = collectionUrl(base, name);
  const parent = choices.length > 1 ? withChoices(`${collection}/catalog`, choices.slice(0, -1)) : collection;
  const chosen = choices.map(([key, values]) => `${key}=${values.join("/")}`).join(", ");
  return {
    type: "Catalog",
    stac_version: STAC_VERSION,
    id: withChoices(name, choices),
    title: chosen || name,
    description: `The fields of ${name}${chosen && ` with ${chosen}`}.`,
    ...narrowed(base, name, choices, remainder, [
      link("self", withChoices(`${collection}/catalog`, choices)),
      link("parent", parent),
    ]),
  };
}

export function itemDocument(base: string, collection: string, field: FieldSummary): object {
  const { id, keys, name = String(keys.param), units, bbox, start, bytes } = field;
  const parent = collectionUrl(base, collection);
  const self = `${parent}/items/${id}`;
  // An Item must have a time, and a field of a climatology is valid at any.
  const always = { datetime: null, start_datetime: "0001-01-01T00:00:00Z", end_datetime: "9999-12-31T23:59:59Z" };
  return {
    type: "Feature",
    stac_version: STAC_VERSION,
    id,
    collection,
    bbox,
    geometry: geometryOf(bbox),
    properties: {
      title: name,
      ...(start ? { datetime: start } : always),
      "qubeflow:keys": keys,
      "qubeflow:units": units,
    },
    links: [
      link("self", self, { type: GEOJSON }),
      link("root", base + STAC_PATH),
      link("parent", parent),
      link("collection", parent),
    ],
    assets: {
      data: { href: `${self}/data`, type: MEDIA_TYPES.grib, roles: ["data"], "qubeflow:bytes": bytes },
      map: { href: `${self}/map`, type: "image/png", roles: ["overview"] },
    },
  };
}
