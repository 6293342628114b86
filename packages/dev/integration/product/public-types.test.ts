import { readFileSync } from "node:fs";
import { join } from "node:path";
import { lastJsonLine, outputOf } from "@qubeflow/dev/processes";
import { repositoryPath } from "@qubeflow/dev/repository";
import { readSurface } from "@qubeflow/dev/surface/declarations";
import { publicEntries } from "@qubeflow/dev/surface/entries";
import { undocumented, unexported, withAny, withInternals } from "@qubeflow/dev/surface/faults";
import { listingOf, PINNED_TYPES } from "@qubeflow/dev/surface/listing";
import { withUserProject } from "@qubeflow/dev/user-project";
import { describe, expect, test } from "vitest";

describe("in the built types", () => {
  const surface = readSurface(publicEntries());

  test("every export and member has a doc comment", () => expect(undocumented(surface)).toEqual([]));
  test("there is no any", () => expect(withAny(surface)).toEqual([]));
  test("every type that a signature names is exported", () => expect(unexported(surface)).toEqual([]));
  test("nothing marked internal shows", () => expect(withInternals(surface)).toEqual([]));

  test("every declaration is as pinned (npm run pin accepts a change)", () =>
    expect(listingOf(surface)).toBe(readFileSync(PINNED_TYPES, "utf8")));

  test.each(publicEntries())("$specifier declares the values that it exports, and no others", async (entry) => {
    const values = surface.exports.filter(({ specifier, isValue }) => specifier === entry.specifier && isValue);
    const script = `console.log(JSON.stringify(Object.keys(require("${entry.specifier}"))))`;
    const exported = lastJsonLine(await outputOf(process.execPath, ["-e", script], { cwd: repositoryPath() }));
    expect(exported).toEqual(values.map(({ name }) => name));
  });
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
