/**
 * Parsers for option values that several commands take.
 * @module
 */
import { parseBytes } from "@qubeflow/errors";
import { InvalidArgumentError } from "commander";

/** A parser for whole numbers from `least` upwards. */
export function wholeNumber(least: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least) return Number(text);
    throw new InvalidArgumentError(`Give a whole number of at least ${least}.`);
  };
}

/** Reads `param=2t/msl,step=6`. A repeated option adds its keys to the `earlier` ones. */
export function selection(text: string, earlier: Record<string, string[]> = {}): Record<string, string[]> {
  const criteria = new Map(Object.entries(earlier));
  for (const part of text.split(",")) {
    const [, key, values] = /^\s*([^=\s]+)\s*=(.*)$/.exec(part) ?? [];
    const labels = values?.split("/").map((label) => label.trim());
    if (!labels || labels.includes("")) {
      throw new InvalidArgumentError(`Found "${part}". Write key=value pairs, such as param=2t/msl,step=6.`);
    }
    if (criteria.has(key))
      throw new InvalidArgumentError(`${key} is given twice. Write its values once, as ${key}=a/b.`);
    criteria.set(key, labels);
  }
  return Object.fromEntries(criteria);
}

/** Collects the values of an option that may be repeated. */
export function repeated(text: string, earlier: string[] = []): string[] {
  return [...earlier, text];
}

export function byteCount(text: string): number {
  const bytes = parseBytes(text);
  if (Number.isNaN(bytes)) throw new InvalidArgumentError("Give a number of bytes, with K, M, G or T if you like.");
  return bytes;
}
