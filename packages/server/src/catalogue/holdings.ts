/**
 * The fields of one collection: its Qube, and where each field lies. As in FDB, a field that is archived later hides
 * an earlier one with the same keys.
 * @module
 */
import type { GribEntry, GribFile } from "@qubeflow/grib";
import { type Identifier, Qube } from "@qubeflow/qubed-ts";
import { fieldId, servedKeys, servedQube } from "./keys.ts";

export interface HeldField {
  readonly id: string;
  readonly entry: GribEntry;
  /** Empty for the collection's folder, and otherwise the name of an archived file. Later layers sort later. */
  readonly layer: string;
  readonly position: number;
}

export class Holdings {
  qube: Qube = Qube.empty();
  /** One field of each parameter, for its name and units. */
  readonly parameters: Map<string, GribEntry> = new Map();
  /** Of every archived field, also those that are hidden. */
  archivedBytes = 0;
  readonly #fields = new Map<string, HeldField>();

  add(file: GribFile, layer: string): void {
    for (const [position, entry] of file.entries.entries()) {
      const id = fieldId(servedKeys(entry.keys));
      if ((this.#fields.get(id)?.layer ?? "") <= layer) this.#fields.set(id, { id, entry, layer, position });
      if (layer !== "") this.archivedBytes += entry.length;
      this.parameters.set(String(entry.keys.param), entry);
    }
    if (file.entries.length > 0) this.qube = this.qube.union(servedQube(file));
  }

  byId(id: string): HeldField | undefined {
    return this.#fields.get(id);
  }

  byKeys(keys: Identifier): HeldField {
    return this.#fields.get(fieldId(keys)) as HeldField;
  }

  all(): Iterable<HeldField> {
    return this.#fields.values();
  }

  /** The fields of a part of the Qube, in the order of the files. */
  fieldsOf(selection: Qube): HeldField[] {
    const fields = Array.from(selection.identifiers(), (keys) => this.byKeys(keys));
    return fields.sort((a, b) => (a.layer === b.layer ? a.position - b.position : a.layer < b.layer ? -1 : 1));
  }
}
