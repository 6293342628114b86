/**
 * The STAC routes in OpenAPI 3.0. STAC API's conformance classes ask for such a description.
 * @module
 */
import { MEDIA_TYPES } from "../download.ts";
import { GEOJSON, STAC_PATH } from "./documents.ts";

const QUERY = {
  page: { schema: { type: "integer", minimum: 1 } },
  limit: { schema: { type: "integer", minimum: 1 } },
  width: { description: "In pixels.", schema: { type: "integer" } },
  choices: {
    description: "Keys of the collection, each with labels joined by commas: levtype=pl&param=t,u.",
    schema: { type: "object", additionalProperties: { type: "string" } },
  },
};

const [JSON_TYPE, COLLECTION] = ["application/json", "/collections/{collection}"];

const ROUTES: readonly (readonly [path: string, answer: string, type: string, ...query: (keyof typeof QUERY)[]])[] = [
  ["/", "The root Catalog.", JSON_TYPE],
  ["/conformance", "The conformance classes.", JSON_TYPE],
  ["/collections", "A page of the Collections.", JSON_TYPE, "page", "limit"],
  [COLLECTION, "A Collection, with the first dimensions to choose.", JSON_TYPE],
  [`${COLLECTION}/catalog`, "A Catalog of the chosen fields, with the next dimensions.", JSON_TYPE, "choices"],
  [`${COLLECTION}/tree`, "The Qube of the chosen fields, as HTML in JSON.", JSON_TYPE, "choices"],
  [`${COLLECTION}/items`, "A page of the chosen fields as Items.", GEOJSON, "choices", "page", "limit"],
  [`${COLLECTION}/items/{item}`, "One field as an Item.", GEOJSON],
  [`${COLLECTION}/items/{item}/data`, "The field's GRIB message.", MEDIA_TYPES.grib],
  [`${COLLECTION}/items/{item}/map`, "A map of the field.", "image/png", "width"],
];

export function serviceDescription(base: string): object {
  const paths = ROUTES.map(([path, description, type, ...query]) => {
    const inPath = Array.from(path.matchAll(/\{(\w+)\}/g), ([, name]) => name);
    const parameters = [
      ...inPath.map((name) => ({ name, in: "path", required: true, schema: { type: "string" } })),
      ...query.map((name) => ({ name, in: "query", ...QUERY[name] })),
    ];
    const responses = { 200: { description, content: { [type]: {} } }, default: { description: "An error." } };
    return [path, { get: { parameters, responses } }];
  });
  return {
    openapi: "3.0.3",
    info: { title: "The STAC catalogue of qubeflow", version: "1" },
    servers: [{ url: base + STAC_PATH }],
    components: { securitySchemes: { token: { type: "http", scheme: "bearer" } } },
    security: [{ token: [] }],
    paths: Object.fromEntries(paths),
  };
}
