/**
 * Nested dictionaries, `{ "class=od": { "param=2t/msl": {} } }`.
 * Both qubeds read slashes between labels, but 0.3 writes commas and 0.4 may write ranges.
 * @module
 */
import { type Label, labelFromText } from "../labels.ts";
import { oncePerNode, type Tree } from "../tree/node.ts";
import { type OutlineBranch, treeOfOutline } from "./outline.ts";
import { slashLists } from "./peer-text.ts";
import { colonRange, expandColonRanges, NO_WILDCARDS } from "./ranges.ts";
import type { Reading } from "./reading.ts";
import type { Writing } from "./writing.ts";

function readLabels(place: string, list: string, reading: Reading): Label[] {
  const texts = list.split(/[/,]/).map((text) => text.trim());
  if (texts.includes("*")) throw reading.error(place, NO_WILDCARDS);
  if (texts.some((text) => text === "" || text === "to" || text.includes("="))) {
    throw reading.unexpected(place, "a list of labels such as 0/6/12", list);
  }
  reading.spend(texts.length);
  return expandColonRanges(list, reading) ?? texts.map(labelFromText);
}

export function readDict(input: unknown, reading: Reading): Tree {
  const readChildren = (value: unknown, keys: readonly string[]): OutlineBranch[] => {
    const place = keys.length === 0 ? "" : `under ${keys.join(", ")}`;
    reading.checkKeys(keys.length);
    return Object.entries(reading.record(place, value)).map(([name, below]) => {
      const sign = name.indexOf("=");
      if (sign < 1) throw reading.unexpected(place, 'a name such as "param=2t/msl"', name);
      const key = name.slice(0, sign).trim();
      return {
        key,
        labels: readLabels(place, name.slice(sign + 1), reading),
        children: readChildren(below, [...keys, key]),
      };
    });
  };
  return treeOfOutline({ children: readChildren(input, []) }, reading);
}

export function writeDict({ root }: Tree, writing: Writing): object {
  writing.refuseMetadata(root);
  writing.refusePrefixes(root);
  writing.refuseTexts(root, (text) => /^(|to|\*)$|^\s|\s$|[/,=]/.test(text) || colonRange(text) !== undefined);
  writing.spendOnTree(root);
  const write = oncePerNode<object>(({ branches }, visit) =>
    Object.fromEntries(
      branches.flatMap(({ axis, node }) => slashLists(axis).map((list) => [`${axis.key}=${list}`, visit(node)])),
    ),
  );
  return write(root);
}
