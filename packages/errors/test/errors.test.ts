import { describe, expect, test } from "vitest";
import { closest, count, describeValue, LimitError, preview, QubeflowError } from "../src/index.ts";

describe("errors", () => {
  test("carry a code, their facts and a cause", () => {
    const cause = new Error("disk");
    const error = new QubeflowError("READ", "Cannot read", { path: "a", cause });
    expect([error.code, error.details, error.cause]).toEqual(["READ", { path: "a" }, cause]);
  });

  test("name the limit that was passed", () => {
    expect(new LimitError("A depth of 9", "maxDepth", 8).message).toBe(
      "A depth of 9 is past the limit maxDepth = 8. If the input is right, raise maxDepth.",
    );
  });
});

describe("wording", () => {
  test("shortens a long list", () => {
    expect(preview(Array.from({ length: 41 }, (_, i) => 6 * i))).toBe("0, 6, 12, 18, 24, 30, … 240 (41 labels)");
  });

  test("finds the nearest number by value and the nearest word by spelling", () => {
    expect([closest(7, [70, 6, "x"]), closest("nubmer", ["step", "number"]), closest("zzz", ["step"])]).toEqual([
      6,
      "number",
      undefined,
    ]);
  });

  test("counts and describes", () => {
    expect([count(1, "task"), count(1234567, "task")]).toEqual(["1 task", "1,234,567 tasks"]);
    expect([[], new Map(), {}, "a", null].map(describeValue)).toEqual([
      "an array",
      "a Map",
      "an object",
      '"a"',
      "null",
    ]);
  });
});
