import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { type Browser, chromium, type Page } from "playwright-core";
import { afterAll, afterEach, beforeAll, expect, test } from "vitest";
import { peerProgram } from "../../src/peers.ts";
import { outputOf } from "../../src/processes.ts";
import { repositoryPath } from "../../src/repository.ts";
import { joined } from "../../src/server-data.ts";
import { TOKEN } from "../../src/server-process.ts";
import { systemProgram } from "../../src/system-programs.ts";
import { scratch } from "./scratch.ts";

const { root, folder, messages, start } = scratch();
const ODD_NAME = `<img src=x onerror=alert(1)> it's "$(touch x)" #1`;
const CHOICE = "levtype=pl&param=t&param=u&levelist=500&date=20250102";
const chosen = joined(messages, { param: ["t", "u"], level: 500, date: 20250102 });
const problems: string[] = [];
let browser: Browser;
let url: string;

beforeAll(async () => {
  symlinkSync(folder, join(root, ODD_NAME));
  // The experiment version is four characters of any kind, and the second file's are markup.
  const marked = Buffer.from(joined(messages, { param: "2t" }).toString("latin1").replaceAll("0001", "<b>,"), "latin1");
  mkdirSync(join(root, "marked"));
  writeFileSync(join(root, "marked", "a.grib"), Buffer.concat([joined(messages, { param: "2t" }), marked]));
  ({ url } = await start([folder, join(root, ODD_NAME), join(root, "marked")]));
  browser = await chromium.launch({ executablePath: await systemProgram("chromium") });
});

afterAll(() => browser?.close());
afterEach(() => expect(problems.splice(0)).toEqual([]));

async function open(address: string, width = 1280): Promise<Page> {
  const page = await browser.newPage({
    viewport: { width, height: 900 },
    permissions: ["clipboard-read", "clipboard-write"],
  });
  page.setDefaultTimeout(90_000);
  page.on("pageerror", (error) => problems.push(error.message));
  page.on("dialog", (dialog) => problems.push(`dialog ${dialog.message()}`));
  page.on("console", (line) => /Content Security Policy/.test(line.text()) && problems.push(line.text()));
  page.on("request", (request) => request.url().replace("blob:", "").startsWith(url) || problems.push(request.url()));
  await page.goto(`${url}/#${address}`);
  await page.locator("#token:focus").waitFor();
  return page;
}

async function type(page: Page, token: string): Promise<void> {
  await page.keyboard.type(token);
  await page.keyboard.press("Enter");
}

const counted = (page: Page, fields: string): Promise<void> =>
  page.getByRole("heading", { name: fields, exact: true }).waitFor();

async function tabTo(page: Page, selector: string): Promise<void> {
  for (let presses = 0; (await page.locator(`${selector}:focus`).count()) === 0; presses++) {
    if (presses > 30) throw new Error(`The Tab key does not reach ${selector}.`);
    await page.keyboard.press("Tab");
  }
}

test("by keyboard alone: sign in, choose step by step, see the map and download", async () => {
  const page = await open("");
  await type(page, "wrong");
  await page.getByText("The server does not know this token.").waitFor();
  await type(page, TOKEN);
  await counted(page, "104 fields");

  for (const [key, moves, fields] of [
    ["levtype", 0, "72 fields"],
    ["param", 1, "24 fields"],
    ["levelist", 1, "12 fields"],
  ] as const) {
    await tabTo(page, `input[name=${key}]`);
    for (let move = 0; move < moves; move++) await page.keyboard.press("ArrowDown");
    await page.keyboard.press("Space");
    await counted(page, fields);
    expect(await page.locator(`input[name=${key}]:checked:focus`).count()).toBe(1);
  }
  expect(await page.locator("#tree").innerText()).toContain("param=u, levelist=850, date=20250101/20250102");
  await tabTo(page, "#next");
  await page.keyboard.press("Enter");
  await page.locator("#map-keys", { hasText: "step=6" }).waitFor();
  const map = page.locator('#map[aria-busy="false"] img[alt="Map of U component of wind"]');
  expect(
    await map.evaluate(async (image: HTMLImageElement) => image.decode().then(() => image.naturalWidth)),
  ).toBeGreaterThan(400);

  for (let back = 0; back < 4; back++) await page.keyboard.press("Shift+Tab");
  const saving = page.waitForEvent("download");
  await page.locator("#download:focus").press("Enter");
  expect(readFileSync(await (await saving).path())).toEqual(joined(messages, { param: "u", level: 850 }));
  await page.goBack();
  await counted(page, "24 fields");
});

test("each program that it offers to copy retrieves the choice, whatever the collection's name", async () => {
  const page = await open(`collection=${encodeURIComponent(ODD_NAME)}&${CHOICE}`);
  await type(page, TOKEN);
  await counted(page, "12 fields");
  expect(await page.locator("#collection option:checked").textContent()).toBe(ODD_NAME);
  const runners = {
    TypeScript: repositoryPath("node_modules/.bin/jiti"),
    Python: await peerProgram("main"),
    curl: "bash",
  };
  for (const [language, runner] of Object.entries(runners)) {
    await page.getByLabel(language).check();
    await page.getByRole("button", { name: "Copy" }).click();
    await page.getByText("Copied.").waitFor();
    const program = await page.evaluate(() => navigator.clipboard.readText());
    expect([program.includes(url), program.includes(TOKEN)]).toEqual([true, false]);
    const home = join(root, language);
    mkdirSync(home);
    writeFileSync(join(root, `${language}.mts`), program);
    await outputOf(runner, [join(root, `${language}.mts`)], {
      cwd: home,
      env: { HOME: home, QUBEFLOW_TOKEN: TOKEN, no_proxy: "127.0.0.1" },
    });
    expect(readFileSync(join(home, "result.grib")), language).toEqual(chosen);
  }
});

test("on a narrow screen nothing sticks out, labels stay text, and a refusal is shown", async () => {
  const page = await open("collection=marked", 320);
  await type(page, TOKEN);
  await counted(page, "24 fields");
  await page.getByRole("checkbox", { name: "<b>," }).check();
  await counted(page, "12 fields");
  expect(await page.locator("#tree").innerText()).toContain("<b>,");
  await page.getByLabel("Grid").fill("<i>fine");
  await page.getByRole("button", { name: "Download GRIB" }).click();
  await page.locator("#download-status.problem", { hasText: /<i>fine/i }).waitFor();
  await page.locator("#map img").waitFor();
  expect(await page.locator("b, i, img[src=x]").count()).toBe(0);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(320);
});
