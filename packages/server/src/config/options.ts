/**
 * What an operator can set, in a YAML file or as an object.
 * @module
 */

/** A number of bytes, or a text such as `"500 MB"` or `"4GiB"`. */
export type ByteSize = number | string;

/** A licence that users accept through HDA before they get data there. */
export interface Terms {
  readonly id: string;
  readonly title?: string;
  readonly text?: string;
}

/** A folder of GRIB files under one name. */
export interface CollectionOptions {
  /** Read with its subfolders, and never written to. Without one, the collection holds only what is archived. */
  readonly folder?: string;
  /** Default: the folder's name. */
  readonly name?: string;
  readonly description?: string;
  /** An SPDX identifier, for STAC. Default `"proprietary"`. */
  readonly license?: string;
  /** An FDB schema file that archived fields must match. */
  readonly schema?: string;
  /** Only users with one of these roles see the collection. Default: every user. */
  readonly roles?: readonly string[];
  /** Archiving needs one of these roles. Default `["archive"]`. */
  readonly archiveRoles?: readonly string[];
  /** Default: one notice, `Terms_of_use`. An empty list asks for nothing. */
  readonly terms?: readonly Terms[];
  /** Replaces `limits.maxRunningPerCollection`. */
  readonly maxRunning?: number;
}

/** One user, with exactly one of `tokenHash` and `tokenEnv`. */
export interface UserOptions {
  readonly name: string;
  readonly email?: string;
  /** The SHA-256 of the token, in hexadecimal. */
  readonly tokenHash?: string;
  /** The environment variable that holds the token. */
  readonly tokenEnv?: string;
  /** Any names. `archive` allows archiving, and `telemetry` reading the metrics. */
  readonly roles?: readonly string[];
}

/** The limits of a server. `docs/server.md` gives their defaults. */
export interface ServerLimits<Bytes = ByteSize> {
  readonly maxBodyBytes: Bytes;
  readonly maxUploadBytes: Bytes;
  readonly maxResultBytes: Bytes;
  readonly maxFields: number;
  readonly maxProducts: number;
  readonly maxGridPoints: number;
  readonly maxFeatureValues: number;
  readonly maxRunSeconds: number;
  readonly maxCallsPerSecond: number;
  readonly maxRequestsPerMinute: number;
  readonly maxPendingPerUser: number;
  readonly maxRunningPerUser: number;
  readonly maxRunningPerCollection: number;
}

/** Where results wait to be downloaded, and for how long. */
export interface StagingOptions {
  /** A folder of its own, or `s3://bucket/prefix`. Default: `staging` in the state folder. */
  readonly store?: string;
  /** A duration such as `"90m"` or `"7D"`; a number is in hours. Default 24 hours. */
  readonly maxAge?: number | string;
  /** Past this, the oldest results go first. Default 64 GiB. */
  readonly maxBytes?: ByteSize;
}

/** Options of `serve`. */
export interface ServerOptions {
  /** A text stands for `{ folder }`. */
  readonly collections: readonly (string | CollectionOptions)[];
  /** Default `"127.0.0.1"`. */
  readonly host?: string;
  /** Default 8000; 0 takes a free one. */
  readonly port?: number;
  /** The address that clients use, where a proxy stands in front. Default: from each call's `Host` header. */
  readonly publicUrl?: string;
  /** The folder of the database, the staging area and archived fields. Default: one under `XDG_STATE_HOME`. */
  readonly state?: string;
  readonly staging?: StagingOptions;
  /** Without users there is one, `owner`, who has every role. */
  readonly users?: readonly UserOptions[];
  /** The token of `owner`. Default: `QUBEFLOW_TOKEN`, or else a random one. */
  readonly token?: string;
  /** The hosts that archives may be pulled from, as `host` or `host:port`. Default: none. */
  readonly pullHosts?: readonly string[];
  readonly limits?: Partial<ServerLimits>;
  /** Worker threads. Default: one less than the cores, from 2 to 8. With `redis`, 0 makes a pure frontend. */
  readonly workers?: number;
  /** How often the folders are searched for new files. Default 10. */
  readonly rescanSeconds?: number;
  /** A `redis://` URL. Servers with the same URL and `redisPrefix` share their requests. */
  readonly redis?: string;
  /** Default `"qubeflow-server"`. */
  readonly redisPrefix?: string;
  /** With false, only `/telemetry/v1/` is served: a pure worker. Needs `redis`. */
  readonly frontend?: boolean;
  /** Gets a line for each finished request and each problem. No line holds a token or an address of data. */
  readonly log?: (line: string) => void;
}
