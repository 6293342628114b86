/**
 * Selection by label and by position. Neither adds a task.
 * @module
 */
import type { Axis } from "@qubeflow/engine";
import { checkOptions, preview, QubeflowError, suggestion } from "@qubeflow/errors";
import type { Label, Query } from "@qubeflow/qubed-ts";
import { checkRecord, invalidArgument } from "../arguments.ts";
import { createAxis, findAxis, labelsAcross, namesAcross, positionOn, unknownDimension } from "../tree/axes.ts";
import { arraysWithin, type DataTree, treeOf } from "../tree/data-tree.ts";
import { arrange, type LazyArray } from "../tree/lazy-array.ts";
import { joinPath } from "../tree/paths.ts";

/** Options of `select` and `iselect`. */
export interface ActionSelectOptions {
  /** Keeps only this branch and those below it. */
  readonly path?: string;
  /** What becomes of a dimension or label that no branch has. The default is `"error"`. */
  readonly unmatched?: "error" | "ignore";
}

/** What is asked of one dimension. */
interface Choice {
  readonly dim: string;
  /** One item was asked for and not a list, so the dimension becomes a scalar coordinate. */
  readonly scalar: boolean;
  /** The labels or positions asked for by name. Each must be in some branch. */
  readonly items: readonly Label[];
  locate(axis: Axis, item: Label): number | undefined;
  /** In place of `items`. */
  readonly test?: (label: Label) => boolean;
}

export function select(tree: DataTree, criteria: Query, options: ActionSelectOptions = {}): DataTree {
  checkRecord("select", 'criteria such as { param: "2t" }', criteria);
  const choices = Object.entries(criteria).map(([dim, wanted]): Choice => {
    if (typeof wanted === "function") return { dim, scalar: false, items: [], locate: positionOn, test: wanted };
    const { labels, scalar } = createAxis("select", dim, wanted);
    return { dim, scalar, items: labels, locate: positionOn };
  });
  return choose("select", tree, choices, options);
}

export function iselect(
  tree: DataTree,
  positions: Readonly<Record<string, number | readonly number[]>>,
  options: ActionSelectOptions = {},
): DataTree {
  checkRecord("iselect", "positions such as { step: 0 }", positions);
  const locate = ({ labels: { length } }: Axis, item: Label): number | undefined => {
    const position = Number(item) < 0 ? Number(item) + length : Number(item);
    return position >= 0 && position < length ? position : undefined;
  };
  const choices = Object.entries(positions).map(([dim, wanted]): Choice => {
    const { labels, scalar } = createAxis("iselect", dim, wanted);
    const stray = labels.find((position) => !Number.isInteger(position));
    if (stray !== undefined) throw invalidArgument("iselect", `whole numbers as positions along ${dim}`, stray);
    return { dim, scalar, items: labels, locate };
  });
  return choose("iselect", tree, choices, options);
}

function choose(verb: string, tree: DataTree, choices: readonly Choice[], options: ActionSelectOptions): DataTree {
  checkOptions(verb, options, ["path", "unmatched"]);
  const { path = "/", unmatched = "error" } = options;
  if (unmatched !== "error" && unmatched !== "ignore")
    throw invalidArgument(verb, '"error" or "ignore" as unmatched', unmatched);
  const arrays = arraysWithin(tree, path);
  if (unmatched === "error") for (const choice of choices) checkMatched(verb, arrays, choice);

  const chosen = arrays.flatMap((array) => narrow(verb, array, choices) ?? []);
  if (chosen.length > 0 || unmatched === "ignore" || choices.length === 0) return treeOf(chosen);
  const places = choices.map((choice) => {
    const paths = arrays.filter((array) => narrow(verb, array, [choice])).map((array) => array.path);
    const labels = choice.test ? ` (it has ${preview(labelsAcross(arrays, choice.dim))})` : "";
    return `${choice.dim} matches in ${preview(paths, "path")}${labels}`;
  });
  const message = `${verb}: no branch matches all of the criteria: ${places.join("; ")}.`;
  throw new QubeflowError("NO_MATCH", message, { path: joinPath(path) });
}

function checkMatched(verb: string, arrays: readonly LazyArray[], { dim, items, locate }: Choice): void {
  const where = preview(
    arrays.map(({ path }) => path),
    "path",
    4,
  );
  const axes = arrays.flatMap(({ box }) => findAxis(box, dim) ?? []);
  if (axes.length === 0)
    throw unknownDimension(verb, dim, arrays.length === 1 ? where : "the Action", namesAcross(arrays));
  const label = items.find((item) => axes.every((axis) => locate(axis, item) === undefined));
  if (label === undefined) return;
  const labels = labelsAcross(arrays, dim);
  const [asked, hint] =
    verb === "select" ? [`${dim}=${label}`, suggestion(label, labels)] : [`position ${label} of ${dim}`, ""];
  throw new QubeflowError(
    "UNKNOWN_LABEL",
    `Cannot select ${asked} at ${where}: ${dim} has ${preview(labels)}.${hint}`,
    { dim, label },
  );
}

/** Undefined if the array does not match. */
function narrow(verb: string, array: LazyArray, choices: readonly Choice[]): LazyArray | undefined {
  const box = [...array.box];
  for (const { dim, scalar, items, locate, test } of choices) {
    const index = box.findIndex(({ name }) => name === dim);
    if (index < 0) return undefined;
    const axis = box[index];
    const labels = test
      ? axis.labels.filter((label) => test(label))
      : items.flatMap((item) => axis.labels[locate(axis, item) ?? -1] ?? []);
    if (labels.length === 0) return undefined;
    box[index] = createAxis(verb, dim, scalar || axis.scalar ? labels[0] : labels);
  }
  return arrange(array, box);
}
