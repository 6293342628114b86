import { type Label, Qube } from "@qubeflow/qubed-ts";
import type { Action } from "../action.ts";
import { checkRecord, invalidArgument, listOfNames } from "../arguments.ts";
import { unknownDimension } from "../tree/axes.ts";
import { joinPath, letters } from "../tree/paths.ts";
import { showInConsole } from "../tree/printing.ts";
import type { LeafOf } from "../value-types.ts";

/**
 * Spreads an Action along the axes of a Qube.
 * @example new Expansion(Qube.fromDatacube({ step: [6, 12], param: ["t", "q"] })).expand(action)
 */
export class Expansion {
  /** The identifiers to spread along. Their `name` metadata gives the paths. */
  readonly qube: Qube;

  static {
    showInConsole(Expansion.prototype);
  }

  /** An empty Qube makes an Expansion that changes nothing. */
  constructor(qube: Qube) {
    if (!(qube instanceof Qube)) throw invalidArgument("An Expansion", "a Qube", qube);
    this.qube = qube;
  }

  /** The sorted labels of each axis. */
  axes(): Record<string, Label[]> {
    return this.qube.axes();
  }

  /** A new Expansion without these axes, each of which it must have. */
  dropAxis(names: string | readonly string[]): Expansion {
    const dropped = listOfNames("dropAxis", names);
    const unknown = dropped.find((name) => !this.qube.keys.includes(name));
    if (unknown !== undefined) throw unknownDimension("dropAxis", unknown, "the Expansion", this.qube.keys);
    return new Expansion(this.qube.removeByKey(dropped));
  }

  /** The same as `action.expandAsQube(expansion.qube)`. */
  expand<T, Part = LeafOf<T>>(action: Action<T>): Action<Part> {
    if (typeof action?.expandAsQube !== "function") throw invalidArgument("expand", "an Action", action);
    return action.expandAsQube<Part>(this.qube);
  }

  /** The text of its Qube. */
  toString(): string {
    return this.qube.toString();
  }

  /** Its Qube as a collapsible tree for a page or a notebook. */
  toHTML(): string {
    return this.qube.toHTML();
  }
}

/**
 * One Qube whose parts become branches of their own, named `a`, `b`, … or as given. Names that a part has already go
 * below its new one. An identifier can be in one part only.
 * @example steps.product(branches({ temperature: first, wind: second }))
 */
export function branches(parts: readonly Qube[] | Readonly<Record<string, Qube>>): Qube {
  if (!Array.isArray(parts)) checkRecord("branches", "a list of Qubes, or an object of them by name", parts);
  const names = letters();
  const named = Array.isArray(parts) ? parts.map((part) => [names.next().value, part]) : Object.entries(parts);
  return named.reduce((all: Qube, [name, part]) => {
    if (!(part instanceof Qube)) throw invalidArgument("branches", `a Qube as "${name}"`, part);
    if (joinPath(name) === "/") throw invalidArgument("branches", "a name for each part", name);
    return all.union(Qube.fromDatacube({}).addMetadata({ name }).product(part));
  }, Qube.empty());
}
