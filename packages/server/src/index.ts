export { hashOf, newToken } from "./access/secrets.ts";
export { type ReadServerOptions, readServerOptions } from "./config/file.ts";
export type {
  ByteSize,
  CollectionOptions,
  ServerLimits,
  ServerOptions,
  StagingOptions,
  Terms,
  UserOptions,
} from "./config/options.ts";
export { serve, serveAlone } from "./serve.ts";
export type { Server } from "./service.ts";
export { answerCall } from "./threads/calls.ts";
