import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { runQubeflow } from "@qubeflow/dev/processes";
import { datacubesInTreeFile } from "@qubeflow/dev/qube-files";
import { repositoryPath, sharedIsAbsent, sharedPath, withScratchFolder } from "@qubeflow/dev/repository";
import { systemProgram } from "@qubeflow/dev/system-programs";
import { type Browser, chromium, type Page } from "playwright-core";
import { build } from "tsdown";
import { afterAll, beforeAll, expect, test } from "vitest";

let browser: Browser;
beforeAll(async () => {
  browser = await chromium.launch({ executablePath: await systemProgram("chromium") });
});
afterAll(() => browser.close());

/** Opens the page of `qubeflow qube`, and fails if it has an error or asks for anything but itself. */
function withPage(args: string[], input: string | undefined, look: (page: Page) => Promise<void>): Promise<void> {
  return withScratchFolder(async (folder) => {
    const path = join(folder, "qube.html");
    expect(await runQubeflow(["qube", ...args, "--output", path], { input })).toMatchObject({ status: 0 });
    const page = await browser.newPage({ offline: true });
    const events: string[] = [];
    page.on("pageerror", ({ message }) => events.push(message)).on("request", (request) => events.push(request.url()));
    await page.goto(pathToFileURL(path).href);
    await look(page);
    expect(events).toEqual([pathToFileURL(path).href]);
  });
}

test.skipIf(sharedIsAbsent)("the page of the largest catalogue opens, filters and lists its dates", () =>
  withPage([sharedPath("data", "qubes", "climate-dt.json")], undefined, async (page) => {
    expect(await page.textContent("#count")).toBe("510,805,102 identifiers");
    const rows = page.locator("#tree summary, #tree .row");
    expect(await rows.count()).toBeLessThan(30);
    await page.click("#open");
    expect(await rows.count()).toBeGreaterThan(500);

    const matching = datacubesInTreeFile("climate-dt.json").filter(
      ({ levelist, param }) => levelist?.map(String).includes("850") && param.includes(130),
    );
    const sizes = matching.map(({ levelist: _, param: __, ...rest }) =>
      Object.values(rest).reduce((size, labels) => size * labels.length, 1),
    );
    await page.fill("#filter", "levelist=850, param=130");
    expect(await page.textContent("#count")).toBe(
      `${sizes.reduce((sum, size) => sum + size).toLocaleString("en")} of 510,805,102 identifiers`,
    );

    const dates = page.locator("#keys tr", { hasText: "date" });
    await dates.getByRole("button").click();
    expect((await dates.textContent())?.split("/")).toHaveLength(new Set(matching.flatMap(({ date }) => date)).size);
    await page.fill("#filter", "level=850");
    expect(await page.textContent("#hint")).toContain('There is no key "level"');
  }),
);

test("labels stay text, and a wide fork is shown a part at a time", () => {
  const markup = "</script></noscript><!--<img>";
  const datacubes = Array.from({ length: 300 }, (_, at) => ({ "<b>": [`${markup}${at}`], ["__proto__"]: [at] }));
  return withPage(["--from", "datacubes"], JSON.stringify(datacubes), async (page) => {
    expect(await page.locator("#tree .row").first().textContent()).toBe(`1 identifier<b>="${markup}0", __proto__=0`);
    expect(await page.locator("img, b").count()).toBe(0);
    await page.getByRole("button", { name: "100 more rows" }).click();
    expect(await page.locator("#tree .row").count()).toBe(300);
  });
});

/** The built `qubeflow/qubed` as a bundler gives it to a page, under the global `qubed`. */
function browserBundle(): Promise<string> {
  return withScratchFolder(async (outDir) => {
    await build({
      config: false,
      cwd: repositoryPath(),
      entry: repositoryPath("dist", "qubed.js"),
      outDir,
      platform: "browser",
      format: "iife",
      globalName: "qubed",
      deps: { alwaysBundle: () => true },
      dts: false,
      logLevel: "error",
    });
    return readFileSync(join(outDir, "qubed.iife.js"), "utf8");
  });
}

test("the Qube library runs in a browser, with every format", async () => {
  const page = await browser.newPage({ offline: true });
  await page.addScriptTag({ content: await browserBundle() });
  // As text, since the test runner rewrites functions.
  const found = await page.evaluate(`(async () => {
    const { Qube, QubeflowError, decodeQube, encodeQube, qubeFormats } = qubed;
    const all = Qube.fromDatacube({ param: ["2t", "é"], step: [0, 6, 12] });
    const rest = all.difference(all.select({ param: "2t", step: 6 }));
    const copies = new Set();
    for (const format of qubeFormats) {
      const written = await new Response(await encodeQube(rest, format)).arrayBuffer();
      copies.add(String(await decodeQube(written, format)));
    }
    const located = await decodeQube(await encodeQube(all.addMetadata({ offset: 2 ** 40 }), "tree"), "tree");
    const error = await encodeQube(all, "arna").catch((error) => error instanceof QubeflowError && error.message);
    document.body.innerHTML = rest.toHTML();
    return { copies: [...copies], metadata: located.metadataOf({ param: "é", step: 0 }), error };
  })()`);
  expect(found).toEqual({
    copies: ["root\n├── param=2t, step=0/12\n└── param=é, step=0/6/12"],
    metadata: { offset: 2 ** 40 },
    error: expect.stringContaining("Closest is arena"),
  });
  expect(await page.locator(".qube .row").allTextContents()).toEqual(["param=2t, step=0/12", "param=é, step=0/6/12"]);
});
