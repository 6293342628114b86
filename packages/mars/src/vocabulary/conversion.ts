/**
 * Converts whole Qubes between the keys of Fields and those of MARS, on the compressed tree.
 * @module
 */
import { type Label, mapLabels, type Qube, renameKeys } from "@qubeflow/qubed-ts";
import { numericId, parameterLabel, parametersSpelled } from "../parameters/parameter.ts";
import { marsLabel, type Vocabulary, vocabularyOf } from "./labels.ts";
import { lookUp } from "./language.ts";
import { idOfName } from "./parameter-names.ts";

/**
 * A Qube in the keys of Fields and Actions: `level`, short names, and the time as a number. Metadata is kept, and so is
 * any label that cannot be read. Where two parameters of one short name would fall together, the rarer keeps its id.
 * @example toFieldKeys(await readQube("fdb.list")).difference(file.qube) // what the file lacks
 */
export function toFieldKeys(qube: Qube): Qube {
  const parameters = lookUp(qube.axes(), "param") ?? [];
  const vocabulary = vocabularyOf(qube, parameters) ?? "mars";
  const respelled = mapLabels(withLevelKey(qube, "level"), (label, key) => {
    const standard = respell(key, label, vocabulary);
    return key === "time" && /^\d{4}$/.test(String(standard)) ? Number(standard) : standard;
  });
  const named = (ids: Qube, name: (label: Label) => Label): Qube =>
    mapLabels(ids, (label, key) => (key === "param" ? name(label) : label));
  const namesakes = rarerNamesakes(parameters.map((label) => marsLabel("param", label)));
  const wouldMerge = namesakes.size > 0 && named(respelled.withoutMetadata(), fieldParameter).size < respelled.size;
  return named(respelled, (label) => (wouldMerge && namesakes.has(label) ? label : fieldParameter(label)));
}

/**
 * A Qube in the keys of requests, listings and schemas: `levelist`, parameter ids, and the time as `"0600"`. Metadata
 * is kept, and so is any label that cannot be read. An ambiguous short name gets the id that MARS gives it in the
 * Qube's class and stream.
 */
export function toMarsKeys(qube: Qube): Qube {
  const axes = qube.axes();
  const ids = (lookUp(axes, "param") ?? []).map(numericId);
  const idOf = (label: Label): Label => {
    if (numericId(label) !== undefined) return label;
    const id = idOfName(String(label), (key) => lookUp(axes, key));
    // Beside the id of a rarer namesake, the name is the usual parameter, as `toFieldKeys` writes it.
    return (ids.includes(id) ? parametersSpelled(label)[0]?.id : id) ?? label;
  };
  return mapLabels(withMarsSpelling(qube), (label, key) => (key === "param" ? idOf(label) : label));
}

/** As `toMarsKeys`, but short names stay: MARS reads them too. */
export function withMarsSpelling(qube: Qube): Qube {
  const vocabulary = vocabularyOf(qube, lookUp(qube.axes(), "param")) ?? "field";
  return mapLabels(withLevelKey(qube, "levelist"), (label, key) => respell(key, label, vocabulary));
}

/** The label that a Field has for a parameter in any spelling. */
export function fieldParameter(label: Label): Label {
  const [parameter] = parametersSpelled(label);
  return parameter === undefined ? label : parameterLabel(parameter);
}

function respell(key: string, label: Label, vocabulary: Vocabulary): Label {
  return key === "expver" ? String(label).padStart(4, "0") : marsLabel(key, label, vocabulary);
}

function withLevelKey(qube: Qube, wanted: "level" | "levelist"): Qube {
  const other = wanted === "level" ? "levelist" : "level";
  return qube.keys.includes(other) ? renameKeys(qube, { [other]: wanted }) : qube;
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
