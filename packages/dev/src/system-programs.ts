/**
 * Programs from the operating system that integration tests need.
 * @module
 */
import { outputOf, runProcess } from "./processes.ts";

export const SYSTEM_PROGRAMS = ["redis-server", "chromium", "openssl"] as const;

/** Finds a program on the PATH. As root on Debian, it installs the package of that name first if need be. */
export async function systemProgram(name: (typeof SYSTEM_PROGRAMS)[number]): Promise<string> {
  const found = await runProcess("which", [name]);
  if (found.status === 0) return found.stdout.trim();
  if (process.getuid?.() !== 0) throw new Error(`These tests need ${name} on the PATH. Install it and run them again.`);
  const env = { DEBIAN_FRONTEND: "noninteractive" };
  await outputOf("apt-get", ["update"], { env });
  await outputOf("apt-get", ["install", "--yes", "--no-install-recommends", name], { env });
  return (await outputOf("which", [name])).trim();
}
