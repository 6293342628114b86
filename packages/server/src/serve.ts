import type { ServerOptions } from "./config/options.ts";
import type { Server } from "./service.ts";

async function start(options: ServerOptions, ownsProcess: boolean): Promise<Server> {
  // Loaded only now, since the server's threads come in through this package too.
  const [{ startService }, { startThreads }] = await Promise.all([
    import("./service.ts"),
    import("./threads/pools.ts"),
  ]);
  return startService(options, startThreads, ownsProcess);
}

/**
 * Publishes folders of GRIB files through Polytope, HDA, STAC and a catalogue page. Resolves once they are indexed.
 * @throws {QubeflowError} `UNKNOWN_OPTION` or `INVALID_ARGUMENT` for wrong options, `STATE_CONFLICT` if another server
 * has the state folder, or `CANNOT_LISTEN`.
 * @example const { url, token, close } = await serve({ collections: ["./forecasts"], port: 0 });
 */
export function serve(options: ServerOptions): Promise<Server> {
  return start(options, false);
}

/** As `serve`, and quicker, for a process that runs nothing else: it replaces the globals `Request` and `Response`. */
export function serveAlone(options: ServerOptions): Promise<Server> {
  return start(options, true);
}
