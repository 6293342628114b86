import { range } from "@qubeflow/dev/expectations";
import { Qube } from "qubeflow/qubed";
import { describe, expect, test } from "vitest";

const TREE = `class=od, step=0/6
├── param=2t/msl {name=surface}
└── param=z
    ├── (ends here)
    ├── level=500, number=1
    └── level=850
        ├── number=1, x=1
        └── number=2, x="a/b"/"to"`;

describe("text", () => {
  test("prints and reads forks, prefixes, metadata and awkward labels", () => {
    expect(String(Qube.parse(TREE))).toBe(TREE);
    expect(Qube.parse(TREE).has({ class: "od", step: 6, param: "z" })).toBe(true);
    expect(Qube.parse(TREE).size).toBe(14);
  });

  test("tells the empty Qube from the empty identifier", () => {
    expect([String(Qube.empty()), String(Qube.fromDatacube({}))]).toEqual(["(empty)", "root\n└── (ends here)"]);
    expect(["", "root", "(empty)", "root\n└── (ends here)"].map((text) => Qube.parse(text).size)).toEqual([0, 0, 0, 1]);
  });

  test("sums up what lies below a depth", () => {
    expect(Qube.parse(TREE).toString({ depth: 1 })).toBe(
      "class=od, step=0/6\n├── param=2t/msl {name=surface}\n└── param=z, … (10 identifiers)",
    );
    expect(() => Qube.parse(TREE).toString({ maxCharacters: 50 })).toThrow("maxCharacters = 50");
  });

  test.each<[string, (text: string) => string]>([
    ["a byte-order mark", (text) => `\ufeff${text}`],
    ["Windows line ends", (text) => text.replaceAll("\n", "\r\n")],
    ["blank lines", (text) => `\n${text.replaceAll("\n", "\n \n")}\n\n`],
    ["an indented block", (text) => text.replace(/^/gm, "      ")],
    [
      "stray spaces",
      (text) =>
        text
          .split("\n")
          .map((line, at) => `${" ".repeat(at % 3)}${line.replaceAll("=", " = ")}\t`)
          .join("\n"),
    ],
    ["no-break spaces", (text) => text.replaceAll("    ", "\u00a0\u00a0\u00a0 ")],
    ["ASCII lines", (text) => text.replaceAll("├──", "|--").replaceAll("└──", "`--")],
    ["qubed's root", (text) => `root, ${text}`],
  ])("reads the same with %s", (_, change) => {
    expect(String(Qube.parse(change(TREE)))).toBe(TREE);
  });

  test("reads a list of datacubes, and ranges of whole numbers", () => {
    expect(String(Qube.parse("- a=1/to/3, b=x\n- a=10/to/30/by/10|41, b=x"))).toBe("a=1/2/3/10/20/30/41, b=x");
    expect(String(Qube.parse("date=20240228/to/20240301"))).toBe("date=20240228/20240229/20240301");
    expect(String(Qube.parse("date=20240131/to/2024-02-01T12:00:00/by/129600s"))).toBe("date=20240131/20240201T1200");
  });

  test.each([
    ["a=1, b", 'line 1, column 7: expected "=" after "b", found the end of the line'],
    ["a=1//2", 'line 1, column 5: expected a label, found "/2"'],
    ["a=1 b=2", 'line 1, column 6: expected "/", "," or the end of the line, found "=2"'],
    ['a="x', "line 1, column 3: this quote is never closed"],
    ["a=1 {name=x", 'line 1, column 12: expected "," or "}"'],
    ["a=1/2/3...", "line 1, column 8: the text is cut short here, as qubed 0.3"],
    ["date=20250130/to/20250302/by/7", "line 1, column 6: a range here is of whole numbers"],
    ["date=*", "line 1, column 6: the wildcard"],
    ["root\n├── a=1", "line 2, column 1: a sibling should follow"],
    ["root\n└── a=1\n└── a=2", "line 3, column 1: this branch is indented for one place and drawn for another"],
    ["root\n├── a=1\n    └── b=1", "line 3, column 5: this branch is indented"],
    ["root\n└── a=1\n│   └── b=1", "line 3, column 5: the │ before this branch"],
    ["a=1\n    b=2", "line 2, column 5: an indented line must start with"],
    ["root\n└── a=1, … (2 identifiers)", "line 2, column 10: the tree is cut short here"],
  ])("%j is refused with its line and column", (text, message) => {
    expect(() => Qube.parse(text, { source: "q.txt" })).toThrow(`q.txt, ${message}`);
  });
});

describe("HTML", () => {
  test("has a collapsible element for each fork, open down to a depth", () => {
    expect(
      Qube.parse(TREE)
        .toHTML({ depth: 1 })
        .match(/<details[^>]*>/g),
    ).toEqual(["<details open>", "<details>", "<details>"]);
  });

  test("escapes keys, labels and metadata", () => {
    const html = Qube.fromDatacube({ "<k>": [...range(20), '"><img>'] })
      .addMetadata({ "<m>": "<v>" })
      .toHTML();
    expect(html).not.toMatch(/<(k|img|m|v)>/);
    expect(html).toContain("&lt;img&gt;");
  });

  test("is bounded, and says what it leaves out", () => {
    const html = Qube.fromDatacubes(range(100).map((at) => ({ a: at, b: at }))).toHTML({ maxRows: 11 });
    expect(html).toContain("… 90 branches not shown");
  });
});
