/**
 * Publishes folders of GRIB files to the clients of Polytope, WEkEO HDA and STAC, and on a catalogue page.
 * @module
 */
export {
  type ByteSize,
  type CollectionOptions,
  type ReadServerOptions,
  readServerOptions,
  type Server,
  type ServerLimits,
  type ServerOptions,
  type StagingOptions,
  serve,
  type Terms,
  type UserOptions,
} from "@qubeflow/server";
