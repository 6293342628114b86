/**
 * Reading a listing, and the first use of the parameter table.
 * @module
 */
import { pathToFileURL } from "node:url";
import { repositoryPath } from "../../src/repository.ts";

const mars: typeof import("qubeflow/mars") = await import(pathToFileURL(repositoryPath("dist", "mars.js")).href);

/** Gives the number of identifiers. */
export function read(path: string): () => Promise<number> {
  return async () => (await mars.readQube(path, { onWarning: () => {} })).size;
}

/** Gives the id of temperature. */
export function firstParameter(): () => number | undefined {
  const keys = { centre: 98, tablesVersion: 30, discipline: 0, parameterCategory: 0, parameterNumber: 0 };
  return () => mars.loadParameters().fromGrib(2, keys)?.id;
}
