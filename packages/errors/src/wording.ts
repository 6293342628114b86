/**
 * The phrases that error messages share: what exists, what is nearest, what was found.
 * @module
 */
import leven from "leven";

type Name = string | number;

/** A number with its noun: `1 field`, `51,000 tasks`. */
export function count(amount: number, noun: string, plural: string = `${noun}s`): string {
  // By hand, since the first use of Intl costs tens of milliseconds.
  return `${String(amount).replace(/\B(?=(\d{3})+$)/g, ",")} ${amount === 1 ? noun : plural}`;
}

/** A list of bounded length: `0, 6, 12, … 240 (41 labels)`. */
export function preview(items: readonly Name[], noun = "label", most = 12): string {
  if (items.length === 0) return "none";
  if (items.length <= most) return items.join(", ");
  return `${items.slice(0, Math.ceil(most / 2)).join(", ")}, … ${items.at(-1)} (${count(items.length, noun)})`;
}

/** The candidate nearest by value for numbers and by spelling for text, if any is near. */
export function closest<T extends Name>(wanted: Name, candidates: Iterable<T>): T | undefined {
  const text = String(wanted).slice(0, 100).toLowerCase();
  const numeric = text.trim() !== "" && Number.isFinite(Number(text));
  let best: T | undefined;
  let least = numeric ? Number.POSITIVE_INFINITY : Math.max(2, Math.ceil(text.length / 2));
  for (const candidate of candidates) {
    const gap = numeric ? Math.abs(Number(candidate) - Number(text)) : leven(text, String(candidate).toLowerCase());
    if (gap < least) [best, least] = [candidate, gap];
  }
  return best;
}

/** ` Closest is 6.` with its leading space, or nothing when no candidate is near. */
export function suggestion(wanted: Name, candidates: Iterable<Name>): string {
  const nearest = closest(wanted, candidates);
  return nearest === undefined ? "" : ` Closest is ${nearest}.`;
}

/** A short account of an unexpected value: `"abc"`, `NaN`, `an array`, `a Map`. */
export function describeValue(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value.length > 60 ? `${value.slice(0, 60)}…` : value);
  if (typeof value === "function") return "a function";
  if (typeof value !== "object" || value === null) return String(value);
  const kind = Array.isArray(value) ? "array" : (value.constructor?.name ?? "Object").replace(/^Object$/, "object");
  return `${/^[aeio]/i.test(kind) ? "an" : "a"} ${kind}`;
}
