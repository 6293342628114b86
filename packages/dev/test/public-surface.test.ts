// What is pinned has to keep working: adding to it is fine, and taking away breaks users. `npm run pin` accepts a change.
// The types are pinned by integration/product/public-types.test.ts, which needs the build.
import { readdirSync } from "node:fs";
import { basename } from "node:path";
import { repositoryPath } from "@qubeflow/dev/repository";
import { publicEntries } from "@qubeflow/dev/surface/entries";
import { Command } from "commander";
import { expect, test, vi } from "vitest";

const SOURCE = repositoryPath("packages/qubeflow/src");

test("the entries export these values", async () => {
  const lines = [];
  for (const { specifier, types } of publicEntries()) {
    const module = await import(`${SOURCE}/entries/${basename(types, ".d.ts")}.ts`);
    lines.push(
      specifier,
      ...Object.keys(module)
        .sort()
        .map((name) => `  ${name}`),
    );
  }
  await expect(`${lines.join("\n")}\n`).toMatchFileSnapshot("pinned/exports.txt");
});

/** The command that answers `--help`, and its text. For `regrid` that is a second command, made once its library is loaded. */
async function helpOf(command) {
  const outputHelp = vi.spyOn(Command.prototype, "outputHelp");
  const write = vi.spyOn(process.stdout, "write").mockReturnValue(true);
  try {
    await expect(command.exitOverride().parseAsync(["--help"], { from: "user" })).rejects.toMatchObject({
      exitCode: 0,
    });
    return { answering: outputHelp.mock.contexts[0], text: write.mock.calls.map(([text]) => text).join("") };
  } finally {
    outputHelp.mockRestore();
    write.mockRestore();
  }
}

const flagLine = ({ flags, argChoices, envVar, mandatory }) =>
  [`  ${flags}`, mandatory && "required", argChoices?.join("|"), envVar && `$${envVar}`].filter(Boolean).join("  ");

test("the commands have these flags, and an example in their help", async () => {
  const lines = [];
  for (const file of readdirSync(`${SOURCE}/commands`)
    .filter((name) => name.endsWith(".ts"))
    .sort()) {
    const command = (await import(`${SOURCE}/commands/${file}`))[file.replace(".ts", "Command")]();
    const { answering, text } = await helpOf(command);
    expect(text).toMatch(new RegExp(`^Examples?:\\n.*qubeflow ${command.name()} `, "ms"));
    lines.push(`${command.name()} ${answering.usage()}`, ...answering.options.map(flagLine));
  }
  await expect(`${lines.join("\n")}\n`).toMatchFileSnapshot("pinned/commands.txt");
});
