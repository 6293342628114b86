/**
 * Converts whole Qubes between the keys of Fields and those of MARS, on the compressed tree.
 * @module
 */
import { type Label, mapLabels, type Qube, renameKeys } from "@qubeflow/qubed-ts";
import { numericId, parameterLabel, parametersSpelled } from "../parameters/parameter.ts";
import { checkQube } from "../requests/options.ts";
import { marsLabel, vocabularyOf } from "./labels.ts";
import { lookUp } from "./language.ts";
import { idOfName } from "./parameter-names.ts";

/**
 * A Qube in the keys of Fields and Actions: `level`, short names, and the time as a number. Metadata is kept, and so is
 * any label that cannot be read. Where two parameters of one short name would fall together, the rarer keeps its id.
 * @example toFieldKeys(await readQube("fdb.list")).difference(file.qube) // what the file lacks
 */
export function toFieldKeys(qube: Qube): Qube {
  checkQube("toFieldKeys", qube);
  const bare = qube.withoutMetadata();
  const axes = bare.axes();
  const parameters = lookUp(axes, "param") ?? [];
  const vocabulary = vocabularyOf(axes) ?? "mars";
  const convert = (source: Qube, keptAsIds: ReadonlySet<Label>): Qube =>
    relabelled(source, "level", (label, key) => {
      const standard = marsLabel(key, label, vocabulary);
      if (key === "param") return keptAsIds.has(standard) ? standard : fieldParameter(standard);
      return key === "time" && /^\d{4}$/.test(String(standard)) ? Number(standard) : standard;
    });
  const namesakes = rarerNamesakes(parameters.map((label) => marsLabel("param", label)));
  const wouldMerge = namesakes.size > 0 && convert(bare, new Set()).size < bare.size;
  return convert(qube, wouldMerge ? namesakes : new Set());
}

/**
 * A Qube in the keys of requests, listings and schemas: `levelist`, parameter ids, and the time as `"0600"`. Metadata
 * is kept, and so is any label that cannot be read. An ambiguous short name gets the id that MARS gives it in the
 * Qube's class and stream.
 */
export function toMarsKeys(qube: Qube): Qube {
  checkQube("toMarsKeys", qube);
  const axes = qube.axes();
  const ids = (lookUp(axes, "param") ?? []).map(numericId);
  const idOf = (label: Label): Label => {
    if (numericId(label) !== undefined) return label;
    const id = idOfName(String(label), (key) => lookUp(axes, key));
    // Beside the id of a rarer namesake, the name is the usual parameter, as `toFieldKeys` writes it.
    return (ids.includes(id) ? parametersSpelled(label)[0]?.id : id) ?? label;
  };
  return withMarsSpelling(qube, idOf);
}

/** As `toMarsKeys`, but short names stay unless `parameterOf` replaces them: MARS reads them too. */
export function withMarsSpelling(qube: Qube, parameterOf: (label: Label) => Label = (label) => label): Qube {
  const vocabulary = vocabularyOf(qube.axes()) ?? "field";
  return relabelled(qube, "levelist", (label, key) =>
    marsLabel(key, key === "param" ? parameterOf(label) : label, vocabulary),
  );
}

/** The label that a Field has for a parameter in any spelling. */
export function fieldParameter(label: Label): Label {
  const [parameter] = parametersSpelled(label);
  return parameter === undefined ? label : parameterLabel(parameter);
}

/** Each distinct label is converted once, since a catalogue has the same dates in hundreds of branches. */
function relabelled(qube: Qube, levelKey: "level" | "levelist", convert: (label: Label, key: string) => Label): Qube {
  const other = levelKey === "level" ? "levelist" : "level";
  const renamed = qube.keys.includes(other) ? renameKeys(qube, { [other]: levelKey }) : qube;
  const converted = new Map(renamed.keys.map((key) => [key, new Map<Label, Label>()]));
  return mapLabels(renamed, (label, key) => {
    const known = converted.get(key) as Map<Label, Label>;
    if (!known.has(label)) known.set(label, convert(label, key));
    return known.get(label) as Label;
  });
}

/** The ids whose short name another label has too, apart from the usual owner of each name. */
function rarerNamesakes(labels: readonly Label[]): Set<Label> {
  const byName = new Map<Label, Label[]>();
  for (const label of new Set(labels)) {
    const name = fieldParameter(label);
    byName.set(name, [...(byName.get(name) ?? []), label]);
  }
  const rarer = [...byName].flatMap(([name, sharing]) => {
    const usual = parametersSpelled(name)[0]?.id;
    return sharing.length > 1 ? sharing.filter((label) => typeof label === "number" && label !== usual) : [];
  });
  return new Set(rarer);
}
