/**
 * The headings of the reference, and links to them.
 * @module
 */
import { type DeclarationReflection, type Reflection, ReflectionKind } from "typedoc";
import { anchorOf } from "../documents.ts";
import { memberName } from "./signatures.ts";

export function pageOf(module: Reflection): string {
  return `${module.name.split("/").at(-1)}.md`;
}

/** Such as `Action`, `merge()`, `Action.map()` and `new Action()`. */
export function titleOf(reflection: Reflection): string {
  const { kind, name, parent } = reflection;
  if (kind === ReflectionKind.Constructor) return `new ${parent?.name}()`;
  if (kind === ReflectionKind.Method) return `${parent?.name}.${memberName(reflection)}()`.replace(".[", "[");
  return kind === ReflectionKind.Function ? `${name}()` : name;
}

/** A function whose name differs from a type's only in case comes first on the page, and so has the plain anchor. */
function exportAnchor(exported: Reflection): string {
  const anchor = anchorOf(exported.name);
  const isTaken = (exported.parent as DeclarationReflection).children?.some(
    (other) => other !== exported && other.kindOf(ReflectionKind.Function) && anchorOf(other.name) === anchor,
  );
  return isTaken ? `${anchor}-1` : anchor;
}

function moduleOf(reflection: Reflection): Reflection {
  return reflection.kindOf(ReflectionKind.Module) || !reflection.parent ? reflection : moduleOf(reflection.parent);
}

/** From the page of `from` to the heading of `target`, or to that of the nearest thing around it that has one. */
export function addressOf(target: Reflection, from?: Reflection): string {
  if (target.isReference()) return addressOf(target.getTargetReflectionDeep(), from);
  const { parent } = target;
  if (!parent || target.kindOf(ReflectionKind.Module)) return pageOf(target);
  const page = from && moduleOf(from) === moduleOf(target) ? "" : pageOf(moduleOf(target));
  if (parent.kindOf(ReflectionKind.Module)) return `${page}#${exportAnchor(target)}`;
  return target.kindOf(ReflectionKind.Method) ? `${page}#${anchorOf(titleOf(target))}` : addressOf(parent, from);
}

export function linksTo(targets: Iterable<Reflection>, from?: Reflection): string {
  return Array.from(new Set(targets), (target) => `[${target.name}](${addressOf(target, from)})`).join(", ");
}
