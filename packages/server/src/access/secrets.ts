/**
 * Tokens and unguessable ids. They are random, so a plain SHA-256 keeps them as safe as a slow hash keeps a password.
 * @module
 */
import { createHash, randomBytes } from "node:crypto";

export function hashOf(text: string): string {
  return createHash("sha256").update(text).digest("hex");
}

/** 256 random bits, with a prefix that scanners for leaked secrets can look for. */
export function newToken(): string {
  return `qf_${randomBytes(32).toString("base64url")}`;
}

/** 128 random bits in hexadecimal. */
export function newId(): string {
  return randomBytes(16).toString("hex");
}

export function isId(text: string): boolean {
  return /^[\da-f]{32}$/.test(text);
}

/** By their hashes, so that the time taken tells nothing about either. */
export function isSameSecret(given: string, kept: string): boolean {
  return hashOf(given) === hashOf(kept);
}
