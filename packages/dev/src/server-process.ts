/**
 * Runs the built `qubeflow serve` on a free port of the loopback address.
 * @module
 */
import { repositoryPath } from "./repository.ts";
import { ServerClient } from "./server-client.ts";
import { type Started, startProcess } from "./servers.ts";

export const TOKEN = "token-for-tests";
const LISTENING = /^Listening on (\S+)\n/m;

export interface ServerProcess extends Started {
  readonly url: string;
  /** With `TOKEN`. */
  readonly client: ServerClient;
}

export async function startServer(args: readonly string[], env: Record<string, string> = {}): Promise<ServerProcess> {
  const command = [repositoryPath("dist", "cli.js"), "serve", "--port", "0", ...args];
  const started = await startProcess(process.execPath, command, LISTENING, { env: { QUBEFLOW_TOKEN: TOKEN, ...env } });
  const url = LISTENING.exec(started.output())?.[1] as string;
  return { ...started, url, client: new ServerClient(url, TOKEN) };
}
