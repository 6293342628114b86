/**
 * The order of the keys in a file's Qube: the archive, then the variable, then its times and members.
 *
 * A Qube forks where the keys below differ. With the variable first and the member last, a fork never cuts an
 * ensemble in two, and parts a variable's steps only where those themselves are uneven.
 * @module
 */
import { type Identifier, type Metadata, type Qube, QubeBuilder } from "@qubeflow/qubed-ts";

const BEFORE_OTHERS = `class dataset activity experiment generation model realization resolution georef expver stream
  domain origin system method type grid edition levtype typeOfLevel param`.split(/\s+/);
const AFTER_OTHERS = "level indexingDate date hdate time fcmonth step quantile number variant copy".split(" ");

/** The keys of all these identifiers, in order. */
function orderedKeys(identifiers: Iterable<Readonly<Identifier>>): string[] {
  const names = new Set<string>();
  for (const identifier of identifiers) for (const name in identifier) names.add(name);
  const others = [...names].filter((name) => !BEFORE_OTHERS.includes(name) && !AFTER_OTHERS.includes(name));
  return [...BEFORE_OTHERS, ...others.sort(), ...AFTER_OTHERS].filter((name) => names.has(name));
}

export function qubeOf(identifiers: readonly Readonly<Identifier>[], metadataOf?: (index: number) => Metadata): Qube {
  const order = orderedKeys(identifiers);
  const builder = new QubeBuilder();
  for (const [index, identifier] of identifiers.entries()) {
    const ordered: Identifier = {};
    for (const name of order) if (name in identifier) ordered[name] = identifier[name];
    builder.add(ordered, metadataOf?.(index));
  }
  return builder.build().reorder(order);
}
