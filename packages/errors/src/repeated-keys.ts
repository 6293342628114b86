/**
 * `JSON.parse` keeps the last of a repeated key without a word. That shows as more colons in the text than keys in
 * the result.
 * @module
 */

/** Counts the colons outside strings. `onNesting` is told of each array or object, and may throw. */
export function countColons(text: string, onNesting?: (depth: number, offset: number) => void): number {
  const [QUOTE, BACKSLASH, COLON, OPEN, CLOSE] = [0x22, 0x5c, 0x3a, 0x7b, 0x7d];
  const SQUARE_TO_CURLY = 0x20;
  let colons = 0;
  let depth = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === QUOTE) {
      for (at++; at < text.length && text.charCodeAt(at) !== QUOTE; at++) if (text.charCodeAt(at) === BACKSLASH) at++;
    } else if (code === COLON) colons++;
    else if ((code | SQUARE_TO_CURLY) === CLOSE) depth--;
    else if ((code | SQUARE_TO_CURLY) === OPEN) {
      depth++;
      onNesting?.(depth, at);
    }
  }
  return colons;
}

export function countKeys(root: unknown): number {
  let keys = 0;
  const pending = typeof root === "object" && root !== null ? [root] : [];
  for (let value = pending.pop(); value !== undefined; value = pending.pop()) {
    const members: unknown[] = Array.isArray(value) ? value : Object.values(value);
    if (members !== value) keys += members.length;
    for (const member of members) if (typeof member === "object" && member !== null) pending.push(member);
  }
  return keys;
}
