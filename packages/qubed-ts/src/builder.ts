import { checkOptions } from "@qubeflow/errors";
import type { Datacube } from "./labels.ts";
import type { ConflictOptions, Metadata } from "./metadata.ts";
import { type Qube, qubeOf } from "./qube.ts";
import { TreeBuilder } from "./tree/tree-builder.ts";

/**
 * Collects a stream of identifiers or datacubes into a Qube. Time is linear, and memory follows the Qube, not the stream.
 * @example
 * const builder = new QubeBuilder();
 * builder.add({ param: "2t", step: 6 }, { offset: 0 });
 * builder.build();
 */
export class QubeBuilder {
  readonly #builder: TreeBuilder;

  /** With `onConflict`, `"left"` keeps the metadata that an identifier was given first and `"right"` the last. */
  constructor(options: ConflictOptions = {}) {
    checkOptions("QubeBuilder", options, ["onConflict"]);
    this.#builder = new TreeBuilder(options);
  }

  /** Adds every identifier of `datacube`, each with `metadata`. Neither object is kept, so both may be reused. */
  add(datacube: Datacube, metadata?: Metadata): this {
    this.#builder.add(datacube, metadata);
    return this;
  }

  /**
   * The Qube so far. More may be added afterwards.
   * @throws {QubeflowError} `METADATA_CONFLICT`, here or from `add`, if an identifier was given two different values.
   */
  build(): Qube {
    return qubeOf(this.#builder.build());
  }
}
