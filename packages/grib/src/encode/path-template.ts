/**
 * Paths with placeholders: `out/{param}-{step:03}.grib`. `{{` and `}}` stand for braces.
 * @module
 */
import { describeValue } from "@qubeflow/errors";
import type { Label } from "@qubeflow/qubed-ts";
import { invalidOption } from "./options.ts";

const PIECE = /\{\{|\}\}|\{(\w+)(?::0(\d))?\}|[{}]/g;

export function placeholdersOf(template: string): string[] {
  const pieces = [...template.matchAll(PIECE)];
  const stray = pieces.find(([piece]) => piece.length === 1);
  if (stray) {
    const forms = "Write {key}, or {key:03} for leading zeros, and double a brace that is part of the name.";
    throw invalidOption(
      `The path ${describeValue(template)} has a stray ${stray[0]} at position ${stray.index + 1}. ${forms}`,
    );
  }
  return [...new Set(pieces.flatMap(([, name]) => name ?? []))];
}

/** A label comes from the data, so it must not lead to another folder, nor hold what some file systems refuse. */
function safe(label: string): string {
  const unsafe = /^\.+$/.test(label) ? /\./g : /[\p{Cc}/\\:*?"<>|%]/gu;
  return label.replace(
    unsafe,
    (character) => `%${character.charCodeAt(0).toString(16).toUpperCase().padStart(2, "0")}`,
  );
}

export function fillPath(template: string, labelOf: (name: string) => Label): string {
  return template.replace(PIECE, (piece, name?: string, width = "0") => {
    if (name === undefined) return piece[0];
    const label = String(labelOf(name));
    return safe(label === "" ? label : label.padStart(Number(width), "0"));
  });
}
