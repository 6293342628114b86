/**
 * Names for modules that mean the same on another machine, where the package lies in another folder.
 * @module
 */
import { createRequire } from "node:module";
import { basename } from "node:path";
import { QubeflowError } from "@qubeflow/errors";
import { codecRegistry } from "./define-codec.ts";
import type { Address } from "./registry.ts";

const FROM_SOURCE = import.meta.url.endsWith(".ts");
const OUR_FOLDER = new URL(FROM_SOURCE ? "../../../" : "./", import.meta.url).href;
const OURS = "qubeflow:";

export function packageVersion(): string {
  return createRequire(OUR_FOLDER)("../package.json").version;
}

/** `qubeflow:grib.js` for a module of this package. Any other keeps its URL. */
export function portableModule(url: string): string {
  const isOurs = url.startsWith(OUR_FOLDER) && (!FROM_SOURCE || /^[\w-]+\/src\//.test(url.slice(OUR_FOLDER.length)));
  return isOurs ? OURS + url.slice(OUR_FOLDER.length) : url;
}

/** The URL here of one of this package's modules. Undefined for any other, and for a name that leads outside. */
export function ourModule(portable: string): string | undefined {
  const url = portable.startsWith(OURS) ? new URL(portable.slice(OURS.length), OUR_FOLDER).href : undefined;
  return url?.startsWith(OUR_FOLDER) ? url : undefined;
}

/** A stored value never makes us import a user's module: its codec must be ours, or be defined already. */
export function resolveCodec({ module, name }: Address): Address {
  // The files of our bundle have other names in another release, but no two of our codecs share a name.
  const isOurs = (url: string): boolean => portableModule(url) !== url;
  const ours = ourModule(module) && (codecRegistry.modulesWith(name).find(isOurs) ?? ourModule(module));
  if (ours !== undefined || codecRegistry.has({ module, name })) return { module: ours ?? module, name };
  const moved = codecRegistry.modulesWith(name).filter((known) => basename(known) === basename(module));
  if (moved.length === 1) return { module: moved[0], name };
  const message = `A stored value needs the codec "${name}" of ${module}. Import that module from the module of the task that makes the value.`;
  throw new QubeflowError("UNKNOWN_DEFINITION", message, { module, name });
}
