// Builds dist/, the one installable package. It needs only the root's dependencies, as on an install from git.
import { cpSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { packageFiles, root, whenStale } from "./freshness.mjs";
import { installDependencies } from "./install.mjs";
import { buildKernels } from "./kernels.mjs";

const ENTRIES = "packages/qubeflow/src/entries";

/** @returns {string[]} */
function publicEntrySources() {
  const { exports } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  return Object.values(exports).flatMap(({ types }) => (types ? [`${ENTRIES}/${basename(types, ".d.ts")}.ts`] : []));
}

/** @returns {Promise<void>} */
async function bundle() {
  const { build } = await import("tsdown");
  const entries = join(root, ENTRIES);
  await build({
    config: false,
    cwd: root,
    entry: Object.fromEntries(readdirSync(entries).map((file) => [basename(file, ".ts"), join(entries, file)])),
    tsconfig: "tsconfig.base.json",
    format: "esm",
    platform: "node",
    target: "node20",
    // The types of the threads' entries would make every user's compiler need Node's.
    dts: { entry: publicEntrySources() },
    fixedExtension: false,
    checks: { pluginTimings: false },
    logLevel: "warn",
  });
  // dist/ is flat, so `new URL("./assets/<name>", import.meta.url)` means the same there as in a package's src/.
  for (const name of readdirSync(join(root, "packages"))) {
    const assets = join(root, "packages", name, "src", "assets");
    if (existsSync(assets)) cpSync(assets, join(root, "dist", "assets"), { recursive: true });
  }
}

// `npm pack` in a fresh clone comes here with nothing installed.
if (!existsSync(join(root, "node_modules", "tsdown"))) await installDependencies();
await buildKernels();
const inputs = [
  ...packageFiles("src"),
  ...packageFiles("scripts"),
  join(root, "package.json"),
  join(root, "tsconfig.base.json"),
];
await whenStale("dist", { inputs, outputs: [join(root, "dist", "index.js")] }, bundle);
