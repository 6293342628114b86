/**
 * The Python environments of the systems that we compare with, one for each file in `peers/requirements/`.
 * They are installed on first use, outside the checkout.
 * @module
 */
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { crc32 } from "node:zlib";
import { lastJsonLine, outputOf, type ProcessOptions } from "./processes.ts";
import { repositoryPath } from "./repository.ts";

export const PEERS = ["main", "qubed", "model", "notebook", "s3", "lint"] as const;
export type Peer = (typeof PEERS)[number];

// Read once, since tests point the product's cache elsewhere.
const environments = process.env.QUBEFLOW_PEERS ?? join(homedir(), ".cache", "qubeflow-dev");

/** The path of a program in the environment, such as `python` or `moto_server`. */
export async function peerProgram(peer: Peer, program = "python"): Promise<string> {
  const folder = join(environments, peer);
  const wanted = readFileSync(repositoryPath("packages/dev/peers/requirements", `${peer}.txt`), "utf8");
  const stamp = join(folder, `installed-${crc32(wanted)}.txt`);
  if (!existsSync(stamp)) {
    console.error(`Installing the Python environment "${peer}" into ${folder}`);
    await outputOf("python3", ["-m", "venv", folder]);
    for (const paragraph of wanted.split("\n\n")) {
      const packages = paragraph.split("\n").filter((line) => line && !line.startsWith("#"));
      await outputOf(join(folder, "bin", "python"), ["-m", "pip", "install", "--quiet", ...packages]);
    }
    writeFileSync(stamp, wanted);
  }
  return join(folder, "bin", program);
}

/** Runs a script, given by absolute path or by its name in `peers/`, and reads its last line as JSON. */
export async function askPeer<T>(
  peer: Peer,
  script: string,
  args: readonly string[] = [],
  options?: ProcessOptions,
): Promise<T> {
  const path = script.startsWith("/") ? script : repositoryPath("packages/dev/peers", script);
  return lastJsonLine(await outputOf(await peerProgram(peer), [path, ...args], options));
}
