// What is listed in the snapshots has to keep working. Adding to them is fine; taking away breaks users.
import { readdirSync, readFileSync } from "node:fs";
import { repositoryPath } from "@qubeflow/dev/repository";
import { expect, test } from "vitest";

const SOURCE = repositoryPath("packages/qubeflow/src");
const entries = Object.keys(JSON.parse(readFileSync(repositoryPath("package.json"), "utf8")).exports).filter(
  (entry) => entry !== "./package.json",
);

function membersOf(value) {
  if (!/^class\b/.test(String(value))) return "";
  const own = (holder, hidden) =>
    Object.getOwnPropertyNames(holder)
      .filter((name) => !hidden.includes(name))
      .sort();
  const statics = own(value, ["length", "name", "prototype"]).map((name) => `static ${name}`);
  return ` { ${[...statics, ...own(value.prototype, ["constructor"])].join(", ")} }`;
}

test("the entries export these values, and their classes have these members", async () => {
  const lines = [];
  for (const entry of entries) {
    const module = await import(`${SOURCE}/entries/${entry === "." ? "index" : entry.slice(2)}.ts`);
    lines.push(
      `qubeflow${entry.slice(1)}`,
      ...Object.keys(module)
        .sort()
        .map((name) => `  ${name}${membersOf(module[name])}`),
    );
  }
  await expect(`${lines.join("\n")}\n`).toMatchFileSnapshot("pinned/exports.txt");
});

test("the commands have these flags, and an example in their help", async () => {
  const lines = [];
  for (const file of readdirSync(`${SOURCE}/commands`)
    .filter((name) => name.endsWith(".ts"))
    .sort()) {
    const command = (await import(`${SOURCE}/commands/${file}`))[file.replace(".ts", "Command")]();
    let help = "";
    command.configureOutput({ writeOut: (text) => (help += text) }).outputHelp();
    expect(help).toMatch(new RegExp(`^Examples?:\\n.*qubeflow ${command.name()} `, "ms"));
    lines.push(`${command.name()} ${command.usage()}`, ...command.options.map(({ flags }) => `  ${flags}`));
  }
  await expect(`${lines.join("\n")}\n`).toMatchFileSnapshot("pinned/commands.txt");
});
