export {
  type CollectionOptions,
  readServerOptions,
  type Server,
  type ServerLimits,
  type ServerOptions,
  serve,
  type UserOptions,
} from "@qubeflow/server";
