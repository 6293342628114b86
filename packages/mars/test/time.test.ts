import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  type Duration,
  dateTimeOf,
  parseDate,
  parseDateTime,
  parseDuration,
  parseStep,
  parseTime,
  stepLabel,
} from "../src/index.ts";

describe("durations", () => {
  test.each<[Duration, number]>([
    [6, 21_600],
    [1 / 6, 600],
    ["6", 21_600],
    ["7D", 604_800],
    ["90m", 5400],
    ["1.5h", 5400],
    ["1H30M", 5400],
    [" 10 days ", 864_000],
    ["PT6H", 21_600],
    ["P1DT30M", 88_200],
    ["48:00:00", 172_800],
    ["1 day, 0:00:00", 86_400],
    ["-1 day, 18:00:00", -21_600],
    ["-6h", -21_600],
    ["-0:30", -1800],
    [{ days: 1, minutes: 1 }, 86_460],
  ])("%j is %i seconds", (duration, seconds) => {
    expect(parseDuration(duration)).toBe(seconds);
  });

  test.each([
    "",
    "soon",
    "6x",
    "h",
    "6h6h",
    "1M",
    "P1M",
    "P",
    "0.5s",
    "1:75",
    "--6",
    "1e400",
    Number.NaN,
    Infinity,
    {},
    { day: 1 },
    { days: "1" },
    null,
    [6],
  ])("%j is refused", (duration) => {
    expect(() => parseDuration(duration as Duration, "leadTime")).toThrow(/is no valid leadTime\. \w/);
  });
});

describe("steps", () => {
  test("a label is a number only for whole hours", () => {
    const labels = [stepLabel(86_400), stepLabel(5400), stepLabel(45), stepLabel(0, 21_600), stepLabel(0, 5400)];
    expect(labels).toEqual([24, "90m", "45s", "0-6", "0m-90m"]);
  });

  test("every label reads back", () => {
    const seconds = fc
      .tuple(fc.integer({ min: -99, max: 999 }), fc.constantFrom(1, 60, 3600))
      .map(([n, unit]) => n * unit);
    const readsBack = (a: number, b: number): void => {
      const [start, end] = [Math.min(a, b), Math.max(a, b)];
      expect(parseStep(stepLabel(start, end))).toEqual({ start, end });
    };
    fc.assert(fc.property(seconds, seconds, readsBack), { seed: 1 });
  });

  test("a backward range is refused", () => {
    expect(() => parseStep("30-90m")).toThrow("ends before it starts");
  });
});

describe("dates", () => {
  const now = new Date("2024-03-01T05:00Z");

  test.each([20240229, "2024-02-29", "2024/2/29", "2024-060", "2024060", -1, "Yesterday", "2024-02-29T00:00:00Z"])(
    "%j is the leap day",
    (date) => expect(parseDate(date, { now })).toBe(20240229),
  );

  test.each(["20230229", "01/02/2024", "2024-13-01", "2023-366", "240229", 5, "", "2024-02-29T06"])(
    "%j is refused",
    (date) => {
      expect(() => parseDate(date)).toThrow("is no valid date");
    },
  );

  test.each(["2025-01-02T06:00", "2025-01-02 06", 2025010206, "20250102T0600Z", "2025-01-02T07:30:00+01:30"])(
    "%j is six o'clock UTC",
    (text) => expect(parseDateTime(text).toISOString()).toBe("2025-01-02T06:00:00.000Z"),
  );

  test("one or two digits of a time are hours, but a Field's time is HHMM", () => {
    expect([6, "06", 600, "0600", "06:00:00", "6h", "0030"].map(parseTime)).toEqual([600, 600, 600, 600, 600, 600, 30]);
    expect(() => parseTime(2460)).toThrow("no valid time");
    expect(dateTimeOf({ date: 20241231, time: 15 }, 86_400).toISOString()).toBe("2025-01-01T00:15:00.000Z");
  });
});
