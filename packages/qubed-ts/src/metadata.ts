/**
 * What an identifier carries besides its labels, and how two such records combine.
 * @module
 */
import { describeValue, QubeflowError } from "@qubeflow/errors";
import { hashNumber, mixHash } from "./hash.ts";
import { checkRecord, isLabel, type Label } from "./labels.ts";

/** Named texts and numbers that belong to an identifier, such as `{ name: "surface", offset: 1024 }`. */
export type Metadata = Readonly<Record<string, Label>>;

/** What to do when two operands give one identifier different values for one metadata name. */
export interface ConflictOptions {
  /** The operand that wins. Without it, a conflict is an error. */
  readonly onConflict?: "left" | "right";
}

/** Combines the metadata of an identifier that arrives twice. `where` describes it, for errors. */
export type MergeMetadata = (left: Metadata, right: Metadata, where: () => string) => Metadata;

export const NO_METADATA: Metadata = Object.freeze({});

export function metadataFrom(entries: readonly (readonly [string, Label])[]): Metadata {
  if (entries.length === 0) return NO_METADATA;
  // Several times as fast as Object.fromEntries, which only __proto__ needs.
  const metadata: Record<string, Label> = {};
  for (const [name, value] of entries) {
    if (name === "__proto__") return Object.freeze(Object.fromEntries(entries));
    metadata[name] = value;
  }
  return Object.freeze(metadata);
}

/** A checked, frozen copy. */
export function checkMetadata(metadata: Metadata): Metadata {
  checkRecord(metadata, "Metadata");
  const names = Object.keys(metadata);
  for (const name of names) {
    if (isLabel(metadata[name])) continue;
    const message = `The metadata ${name} is ${describeValue(metadata[name])}. Give a text or a finite number.`;
    throw new QubeflowError("INVALID_ARGUMENT", message, { name });
  }
  return names.length === 0 ? NO_METADATA : Object.freeze({ ...metadata });
}

export function metadataValue(metadata: Metadata, name: string): Label | undefined {
  return Object.hasOwn(metadata, name) ? metadata[name] : undefined;
}

export function hashMetadata(metadata: Metadata, hashOfText: (text: string) => number): number {
  let hash = 1;
  if (metadata === NO_METADATA) return hash;
  for (const name of Object.keys(metadata)) {
    const value = metadata[name];
    const part = typeof value === "string" ? hashOfText(value) : hashNumber(value);
    // A sum, since the order of names means nothing.
    hash = (hash + mixHash(hashOfText(name), part)) | 0;
  }
  return hash;
}

export function sameMetadata(left: Metadata | undefined, right: Metadata | undefined): boolean {
  if (left === right) return true;
  if (!left || !right) return false;
  const names = Object.keys(left);
  return names.length === Object.keys(right).length && names.every((name) => left[name] === right[name]);
}

/** Keeps the names of both sides. */
export function mergeBy(onConflict: ConflictOptions["onConflict"]): MergeMetadata {
  if (onConflict !== undefined && onConflict !== "left" && onConflict !== "right") {
    throw new QubeflowError("INVALID_ARGUMENT", `onConflict is ${describeValue(onConflict)}. Give "left" or "right".`);
  }
  return (left, right, where) => {
    if (right === NO_METADATA || left === right) return left;
    if (left === NO_METADATA) return right;
    if (onConflict)
      return Object.freeze(onConflict === "left" ? { ...left, ...right, ...left } : { ...left, ...right });
    for (const [name, value] of Object.entries(right)) {
      const other = metadataValue(left, name) ?? value;
      if (other === value) continue;
      const message =
        `The metadata ${name} of ${where()} is both ${describeValue(other)} and ${describeValue(value)}. ` +
        `Say which wins with onConflict: "left" or "right".`;
      throw new QubeflowError("METADATA_CONFLICT", message, { name, left: other, right: value });
    }
    return Object.freeze({ ...left, ...right });
  };
}

/** Keeps only what both sides agree on. */
export function agreedMetadata(left: Metadata, right: Metadata): Metadata {
  return left === right ? left : metadataFrom(Object.entries(left).filter(([name, value]) => right[name] === value));
}
