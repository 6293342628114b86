import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { getRequestListener } from "@hono/node-server";
import { messageOf, QubeflowError } from "@qubeflow/errors";
import type { Hono } from "hono";
import type { Settings } from "../config/settings.ts";
import type { Environment } from "./frontend.ts";

export interface Listener {
  readonly url: string;
  close(): Promise<void>;
}

/** An upload may take any time, as long as it is never silent for this long. */
const SILENCE_MS = 120_000;
/** A STAC query may list many labels. */
const MOST_HEADER_BYTES = 65_536;

export async function listen(app: Hono<Environment>, { host, port, ownsProcess }: Settings): Promise<Listener> {
  // The adapter's own Response is much quicker than the global one, which it has to replace.
  const respond = getRequestListener(app.fetch as Parameters<typeof getRequestListener>[0], {
    overrideGlobalObjects: ownsProcess,
  });
  const options = {
    requestTimeout: 0,
    headersTimeout: 60_000,
    keepAliveTimeout: 75_000,
    maxHeaderSize: MOST_HEADER_BYTES,
  };
  const server = createServer(options, respond).setTimeout(SILENCE_MS);
  try {
    await once(server.listen(port, host), "listening");
  } catch (cause) {
    const isTaken = (cause as NodeJS.ErrnoException).code === "EADDRINUSE";
    const problem = isTaken ? "the port is in use. Choose another with --port" : messageOf(cause);
    throw new QubeflowError("CANNOT_LISTEN", `Cannot listen on ${host}:${port}: ${problem}.`, { host, port, cause });
  }
  return {
    url: `http://${host.includes(":") ? `[${host}]` : host}:${(server.address() as AddressInfo).port}`,
    async close() {
      const closed = once(server.close(), "close");
      server.closeAllConnections();
      await closed;
    },
  };
}
