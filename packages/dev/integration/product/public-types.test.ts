import { join } from "node:path";
import { readSurface } from "@qubeflow/dev/surface/declarations";
import { publicEntries } from "@qubeflow/dev/surface/entries";
import { undocumented, unexported, withAny, withInternals } from "@qubeflow/dev/surface/faults";
import { withUserProject } from "@qubeflow/dev/user-project";
import { describe, expect, test } from "vitest";

describe("in the built types", () => {
  const surface = readSurface(publicEntries());

  test("every export and member has a doc comment", () => expect(undocumented(surface)).toEqual([]));
  test("there is no any", () => expect(withAny(surface)).toEqual([]));
  test("every type that a signature names is exported", () => expect(unexported(surface)).toEqual([]));
  test("nothing marked internal shows", () => expect(withInternals(surface)).toEqual([]));
});

const FAULTY = `//#region faulty.d.ts
/** A file. @module */
declare function bare(): void;
declare const NAMES: readonly ["a"];
interface Hidden {}
/** Said. */
declare class Thing {
  #private;
  private constructor();
  private secret;
  /** Said. */
  static of(name: (typeof NAMES)[number]): Thing;
  of(): Promise<any>;
  /** @example tagsOnly */
  tagsOnly: Hidden;
  /** Said. */
  inline: { /** @internal */ part: 1 };
}
/** Said. */
declare function implied(value): void;
export { bare, implied, Thing };
`;

test("those checks find each fault in a declaration file that has them", () =>
  withUserProject({ "faulty.d.ts": FAULTY }, (folder) => {
    const surface = readSurface([{ specifier: "faulty", types: join(folder, "faulty.d.ts") }]);
    const found = (rule) => rule(surface).map((line) => line.replace("faulty.ts: ", ""));
    expect(found(undocumented)).toEqual(["Thing.of", "Thing.tagsOnly", "bare"]);
    expect(found(withAny)).toEqual(["Thing", "implied"]);
    expect(found(unexported)).toEqual(["Thing names Hidden", "Thing names NAMES"]);
    expect(found(withInternals)).toEqual(["Thing"]);
  }));
