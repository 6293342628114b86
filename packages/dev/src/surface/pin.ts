// `npm run pin`: rewrites the pins from today's code. The types come from the build; every other pin is the file snapshot
// of a quick test, in a folder `pinned/`.
import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { outputOf } from "../processes.ts";
import { repositoryPath } from "../repository.ts";
import { readSurface } from "./declarations.ts";
import { publicEntries } from "./entries.ts";
import { listingOf, PINNED_TYPES } from "./listing.ts";

writeFileSync(PINNED_TYPES, listingOf(readSurface(publicEntries())));

const cwd = repositoryPath();
const search = ["grep", "--untracked", "-l", "--all-match", "-e", "toMatchFileSnapshot", "-e", "pinned"];
const tests = (await outputOf("git", [...search, "packages/*/test/*.test.ts"], { cwd })).trim().split("\n");
const vitest = [repositoryPath("node_modules/vitest/vitest.mjs"), "run", "--project=quick", ...tests, "--update"];
process.exitCode = spawnSync(process.execPath, vitest, { cwd, stdio: "inherit" }).status ?? 1;
