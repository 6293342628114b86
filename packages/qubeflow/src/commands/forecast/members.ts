import { InvalidArgumentError } from "commander";

const MOST_MEMBERS = 100_000;

export const MEMBERS_HELP = "a count, for the members 1 to n, or their numbers, as in 0/3/7 or 0/to/9";

/** Reads `--members`: `50` is a count; `0/1/5`, `0/to/9` and `1/to/49/by/2` are numbers. */
export function members(text: string): number | number[] {
  if (/^0*[1-9]\d*$/.test(text)) return Number(text);
  if (/^\d+(\/\d+)+$/.test(text)) return text.split("/").map(Number);
  const range = /^(\d+)\/to\/(\d+)(?:\/by\/(\d+))?$/i.exec(text);
  if (range === null) throw new InvalidArgumentError(`Give ${MEMBERS_HELP}. The control alone is 0/to/0.`);
  const [first, last, by] = [range[1], range[2], range[3] ?? 1].map(Number);
  const length = Math.floor((last - first) / by) + 1;
  if (length >= 1 && length <= MOST_MEMBERS) return Array.from({ length }, (_, at) => first + at * by);
  throw new InvalidArgumentError(`Give a rising range of at most ${MOST_MEMBERS} members.`);
}
