// Makes a clone ready with nothing but Node: installs through the pinned pnpm, compiles the kernels, and with
// --build also builds dist/. Each step is skipped when it is up to date.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { root, whenStale } from "./freshness.mjs";
import { buildKernels } from "./kernels.mjs";

/** @returns {void} */
function install() {
  const { packageManager } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  const command = `npx -y ${packageManager} install --frozen-lockfile --ignore-scripts`;
  console.error(`Installing dependencies: ${command}`);
  // CI=true keeps pnpm from asking questions; its output goes to stderr so that stdout stays the program's.
  const { status } = spawnSync(command, {
    cwd: root,
    shell: true,
    stdio: [0, 2, 2],
    env: { ...process.env, CI: "true" },
  });
  if (status !== 0) process.exit(status ?? 1);
}

await whenStale("install", { inputs: [join(root, "pnpm-lock.yaml")], outputs: [] }, install);
if (process.argv.includes("--build")) await import("./build.mjs");
else await buildKernels();
