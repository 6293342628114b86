import { count, describeValue, LimitError, QubeflowError } from "@qubeflow/errors";
import type { Label } from "@qubeflow/qubed-ts";
import type { Keyed } from "./finder.ts";

export function memberNumbers({
  members,
  maxMembers = 100_000,
}: {
  members?: unknown;
  maxMembers?: number;
}): number[] | undefined {
  if (members === undefined) return undefined;
  const isList = Array.isArray(members) && members.every((number) => Number.isSafeInteger(number) && number >= 0);
  const size = isList ? members.length : members;
  if (typeof size !== "number" || !Number.isInteger(size) || size < 1) {
    const message = `members must be a count from 1 upwards or a list of whole numbers, not ${describeValue(members)}.`;
    throw new QubeflowError("INVALID_ARGUMENT", message);
  }
  if (size > maxMembers) throw new LimitError(`An ensemble of ${count(size, "member")}`, "maxMembers", maxMembers);
  if (!isList) return Array.from({ length: size }, (_, at) => at + 1);
  if (new Set(members).size === size) return [...members];
  const repeated = members.find((number, at) => members.indexOf(number) !== at);
  throw new QubeflowError("INVALID_ARGUMENT", `members lists ${repeated} twice.`);
}

/**
 * Splits fields between members. A variable that any perturbed member has must be given for each member; any other is
 * shared by all. Fields without a `number` count as the control, member 0.
 */
export function fieldsByMember<Item extends Keyed>(items: readonly Item[]): (member: Label) => Item[] {
  const numberOf = ({ keys }: Keyed): string => String(keys.number ?? 0);
  const variableOf = ({ keys }: Keyed): string => `${keys.dataset} ${keys.levtype} ${keys.param} ${keys.level}`;
  const perturbed = new Set(items.filter((item) => numberOf(item) !== "0").map(variableOf));
  const shared: Item[] = [];
  const own = new Map<string, Item[]>();
  for (const item of items) {
    if (!perturbed.has(variableOf(item))) shared.push(item);
    else if (!own.get(numberOf(item))?.push(item)) own.set(numberOf(item), [item]);
  }
  return (member) => [...shared, ...(own.get(String(member)) ?? [])];
}
