/**
 * Tells the JSON formats apart by their outermost fields.
 * @module
 */
import { isPlainObject } from "@qubeflow/errors";
import type { Tree } from "../tree/node.ts";
import { readArena } from "./arena.ts";
import { readDatacubes } from "./datacubes.ts";
import { readDict } from "./dict.ts";
import { readTree } from "./read-tree.ts";
import type { Reading } from "./reading.ts";
import { readStored } from "./stored.ts";

export type JsonFormat = "json" | "tree" | "tree-0.4" | "arena" | "arena-bare" | "dict" | "datacubes";

export const JSON_READERS: Readonly<Record<JsonFormat, (value: unknown, reading: Reading) => Tree>> = {
  json: readStored,
  tree: readTree,
  "tree-0.4": readTree,
  arena: readArena,
  "arena-bare": readArena,
  dict: readDict,
  datacubes: readDatacubes,
};

export function recognizeJson(value: unknown): JsonFormat | undefined {
  if (Array.isArray(value)) {
    if (isPlainObject(value[0]) && "dim" in value[0] && "children" in value[0]) return "arena-bare";
    return value.length === 0 || isPlainObject(value[0]) ? "datacubes" : undefined;
  }
  if (!isPlainObject(value)) return undefined;
  if (value.format === "qube") return "json";
  if ("key" in value && "children" in value) return "tree";
  if ("version" in value && "tree" in value) return "tree-0.4";
  if ("version" in value && "qube" in value) return "arena";
  if ("datacubes" in value) return "datacubes";
  return Object.keys(value).every((name) => name.includes("=")) ? "dict" : undefined;
}

export function readAnyJson(value: unknown, reading: Reading): Tree {
  const format = recognizeJson(value);
  if (format) return JSON_READERS[format](value, reading);
  throw reading.unexpected(
    "",
    "parsed JSON of a Qube: our own, a qubed tree or arena, nested dictionaries or a list of datacubes",
    value,
  );
}
