/**
 * What an operator can set, in a YAML file or as an object.
 * @module
 */
import type { Duration } from "@qubeflow/mars";

/** A number of bytes, or a text such as `"500MB"` or `"4GiB"`. Units count in powers of 1,024. */
export type ByteSize = number | string;

/** A licence that users accept through HDA before they get data there. */
export interface Terms {
  /** Acceptance is remembered under this name, so give changed terms a new one. */
  readonly id: string;
  /** Default: the `id`. */
  readonly title?: string;
  /** What the user agrees to. */
  readonly text?: string;
}

/** A folder of GRIB files under one name. */
export interface CollectionOptions {
  /** Read with its subfolders, and never written to. Without one, the collection holds only what is archived. */
  readonly folder?: string;
  /** Default: the folder's name. */
  readonly name?: string;
  /** Shown on the catalogue page, and in STAC and HDA. */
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
  /** Requests and accepted terms belong to this name. */
  readonly name: string;
  /** Clients may send it in place of the name. */
  readonly email?: string;
  /** The SHA-256 of the token, in hexadecimal. */
  readonly tokenHash?: string;
  /** The environment variable that holds the token. */
  readonly tokenEnv?: string;
  /** Any names. `archive` allows archiving, and `telemetry` reading the metrics. */
  readonly roles?: readonly string[];
}

/** The limits of a server. Past one of size the answer is 413, and past one of rate 429. */
export interface ServerLimits {
  /** The body of any call but an upload. Default 1 MiB. */
  readonly maxBodyBytes?: ByteSize;
  /** The data of one archive. Default 4 GiB. */
  readonly maxUploadBytes?: ByteSize;
  /** All that is archived in one collection, replaced fields included. Default 1 TiB. */
  readonly maxArchiveBytes?: ByteSize;
  /** One result. Default 16 GiB, and never more than `staging.maxBytes`. */
  readonly maxResultBytes?: ByteSize;
  /** In a request, a search or an archive. Default 100,000. */
  readonly maxFields?: number;
  /** Results of one HDA job. Default 2,000. */
  readonly maxProducts?: number;
  /** Of an output grid or an archived field. Default 30,000,000. */
  readonly maxPoints?: number;
  /** Numbers in the answer to a feature. Default 20,000,000. */
  readonly maxValues?: number;
  /** One request's time on a worker, after which it fails. Default 1 hour, and at most 20 days. */
  readonly maxRunTime?: Duration;
  /** Of a user, or of an address without a token, at one frontend. Default 5,000. */
  readonly maxCallsPerSecond?: number;
  /** Submissions of a user at one frontend. Default 6,000. */
  readonly maxRequestsPerMinute?: number;
  /** Unfinished requests. Default 1,000. */
  readonly maxPendingPerUser?: number;
  /** Requests that workers have or will take next. Others wait. Default 4. */
  readonly maxRunningPerUser?: number;
  /** As `maxRunningPerUser`, for a collection. Default 16. */
  readonly maxRunningPerCollection?: number;
}

/** Where results wait to be downloaded, and for how long. */
export interface StagingOptions {
  /** A folder or an `s3://bucket/prefix` that no other service uses. Default: `staging` in the state folder. */
  readonly store?: string;
  /** Default 24 hours. */
  readonly maxAge?: Duration;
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
  /** Where results wait to be downloaded, and for how long. */
  readonly staging?: StagingOptions;
  /** Without users there is one, `owner`, who has every role. */
  readonly users?: readonly UserOptions[];
  /** The token of `owner`. Default: `QUBEFLOW_TOKEN`, or else a random one. */
  readonly token?: string;
  /** The hosts that archives may be pulled from, as `host` or `host:port`. Default: none. */
  readonly pullHosts?: readonly string[];
  /** Limits of size, time and rate. */
  readonly limits?: ServerLimits;
  /** Worker threads. Default: one less than the cores, from 2 to 8. With `redis`, 0 makes a pure frontend. */
  readonly threads?: number;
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
