import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { runQubeflow } from "@qubeflow/dev/processes";
import { datacubesInTreeFile } from "@qubeflow/dev/qube-files";
import { sharedIsAbsent, sharedPath, withScratchFolder } from "@qubeflow/dev/repository";
import { systemProgram } from "@qubeflow/dev/system-programs";
import { type Browser, chromium, type Page } from "playwright-core";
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
