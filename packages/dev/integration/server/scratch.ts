import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll } from "vitest";
import { type Message, writeForecast } from "../../src/server-data.ts";
import { type ServerProcess, startServer } from "../../src/server-process.ts";

/** A scratch folder with the collection `forecast`. It and its servers go when the test file ends. */
export function scratch(): { root: string; folder: string; messages: Message[]; start: typeof startServer } {
  const root = mkdtempSync(join(tmpdir(), "qubeflow-"));
  const servers: ServerProcess[] = [];
  afterAll(async () => {
    await Promise.all(servers.map((server) => server.stop("SIGKILL")));
    rmSync(root, { recursive: true });
  });
  return {
    root,
    folder: join(root, "forecast"),
    messages: writeForecast(join(root, "forecast")),
    async start(args, env) {
      const server = await startServer(args, { XDG_STATE_HOME: join(root, "state"), ...env });
      servers.push(server);
      return server;
    },
  };
}
