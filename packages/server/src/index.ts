export { hashOf, newToken } from "./access/secrets.ts";
export { readServerOptions } from "./config/file.ts";
export type { CollectionOptions, ServerLimits, ServerOptions, UserOptions } from "./config/options.ts";
export { serve, serveAlone } from "./serve.ts";
export type { Server } from "./service.ts";
export { answerCall } from "./threads/calls.ts";
