// Installs the workspace through the pinned pnpm, with nothing but Node and npm.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { root, whenStale } from "./freshness.mjs";

/** @returns {void} */
function install() {
  const { packageManager } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  const command = `npx -y ${packageManager} install --frozen-lockfile --ignore-scripts --loglevel=error`;
  console.error(`Installing dependencies with ${packageManager}. The first time, this can take a minute.`);
  // CI=true keeps pnpm from asking questions; its output goes to stderr so that stdout stays the program's.
  const { status } = spawnSync(command, {
    cwd: root,
    shell: true,
    stdio: [0, 2, 2],
    env: { ...process.env, CI: "true" },
  });
  if (status !== 0) process.exit(status ?? 1);
}

/** @returns {Promise<void>} */
export function installDependencies() {
  return whenStale("install", { inputs: [join(root, "pnpm-lock.yaml")], outputs: [] }, install);
}
