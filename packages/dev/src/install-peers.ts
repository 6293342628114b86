import { PEERS, peerProgram } from "./peers.ts";
import { SYSTEM_PROGRAMS, systemProgram } from "./system-programs.ts";

/** Installs everything before the integration tests start, so that no two test files install at once. */
export async function setup(): Promise<void> {
  const system = async (): Promise<void> => {
    for (const name of SYSTEM_PROGRAMS) await systemProgram(name);
  };
  await Promise.all([system(), ...PEERS.map((peer) => peerProgram(peer))]);
}
