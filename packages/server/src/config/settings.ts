/**
 * Turns checked options into the settings that the service runs by: every name, folder and token decided.
 * @module
 */
import { statSync } from "node:fs";
import { availableParallelism, homedir } from "node:os";
import { basename, isAbsolute, join, resolve } from "node:path";
import { QubeflowError } from "@qubeflow/errors";
import { fileError } from "@qubeflow/files";
import { parseDuration } from "@qubeflow/mars";
import { hashOf, newToken } from "../access/secrets.ts";
import type { ServerOptions, Terms, UserOptions } from "./options.ts";
import { type CheckedOptions, checkServerOptions, type Limits } from "./schema.ts";

export interface User {
  readonly name: string;
  readonly email?: string;
  readonly roles: readonly string[];
  readonly tokenHash: string;
  /** The one user of a server that lists none. Clients may call this user by any name. */
  readonly isOwner?: true;
}

export interface Collection {
  readonly name: string;
  readonly description: string;
  readonly license: string;
  readonly folder?: string;
  readonly archiveFolder: string;
  readonly schema?: string;
  readonly roles?: readonly string[];
  readonly archiveRoles: readonly string[];
  readonly terms: readonly Terms[];
  readonly maxRunning: number;
}

/** Plain data without secrets, which every thread gets. */
export interface WorkSettings {
  readonly collections: readonly Collection[];
  readonly state: string;
  /** Files that are being written. On the state folder's file system, so that a rename makes them appear. */
  readonly scratch: string;
  readonly staging: { readonly store: string; readonly maxAgeMs: number; readonly maxBytes: number };
  readonly limits: Limits;
  readonly pullHosts: readonly string[];
  readonly rescanSeconds: number;
}

export interface Settings
  extends WorkSettings,
    Pick<CheckedOptions, "host" | "port" | "publicUrl" | "redis" | "redisPrefix" | "frontend"> {
  readonly users: readonly User[];
  readonly threads: number;
  /** Whether the process runs nothing else, so that the server may change its globals. */
  readonly ownsProcess: boolean;
  readonly log: (line: string) => void;
}

function invalid(problem: string): QubeflowError {
  return new QubeflowError("INVALID_ARGUMENT", problem);
}

function refuseRepeats(values: readonly string[], problem: (value: string) => string): void {
  const seen = new Set<string>();
  for (const value of values) {
    if (seen.has(value)) throw invalid(problem(value));
    seen.add(value);
  }
}

function existingFolder(path: string): string {
  try {
    if (statSync(path).isDirectory()) return resolve(path);
  } catch (cause) {
    throw fileError(path, cause);
  }
  throw invalid(`${path} is a file. Give the folder that holds the GRIB files.`);
}

/** Readable, and safe whatever the name holds. */
function folderNamed(name: string, identity: string): string {
  return `${name.replace(/[^\w-]+/g, "_").slice(0, 40)}-${hashOf(identity).slice(0, 12)}`;
}

/** Not a cache: archived fields live here. */
function stateHome(): string {
  const { XDG_STATE_HOME, LOCALAPPDATA } = process.env;
  if (XDG_STATE_HOME && isAbsolute(XDG_STATE_HOME)) return XDG_STATE_HOME;
  if (process.platform === "darwin") return join(homedir(), "Library", "Application Support");
  return (process.platform === "win32" && LOCALAPPDATA) || join(homedir(), ".local", "state");
}

function tokenHash(token: string, where: string): string {
  // Clients join several credentials with commas.
  if (/^[!-+\--~]+$/.test(token.trim())) return hashOf(token.trim());
  throw invalid(`${where} must be printable ASCII without spaces or commas. Make one with qubeflow serve --new-token.`);
}

function userOf({ name, email, roles = [], tokenEnv, tokenHash: hash }: UserOptions): User {
  if ((tokenEnv === undefined) === (hash === undefined)) {
    throw invalid(`The user ${name} needs either tokenHash or tokenEnv. Make a token with qubeflow serve --new-token.`);
  }
  if (hash !== undefined) {
    if (/^[\da-f]{64}$/i.test(hash)) return { name, email, roles, tokenHash: hash.toLowerCase() };
    throw invalid(`The tokenHash of ${name} must be a SHA-256: 64 hexadecimal digits, and not the token itself.`);
  }
  const token = process.env[tokenEnv as string];
  if (!token) throw invalid(`The environment variable that the tokenEnv of ${name} names is not set.`);
  return { name, email, roles, tokenHash: tokenHash(token, `The token of ${name}`) };
}

function usersOf(options: CheckedOptions): { users: User[]; madeToken?: string } {
  if (options.users.length > 0) {
    if (options.token !== undefined) throw invalid("token is for a server without users. Leave one of them out.");
    const users = options.users.map(userOf);
    refuseRepeats(
      users.map(({ name }) => name),
      (name) => `Two users are named ${name}.`,
    );
    refuseRepeats(
      users.map((user) => user.tokenHash),
      () => "Two users have the same token. Give each their own.",
    );
    return { users };
  }
  const given = options.token ?? (process.env.QUBEFLOW_TOKEN || undefined);
  if (given === undefined && options.redis !== undefined && options.frontend) {
    throw invalid("Frontends that share Redis must agree on tokens. List users, or set QUBEFLOW_TOKEN.");
  }
  const token = given ?? newToken();
  const named = options.collections.flatMap(({ roles = [], archiveRoles }) => [...roles, ...archiveRoles]);
  const roles = [...new Set(["archive", "telemetry", ...named])];
  const owner: User = { name: "owner", roles, tokenHash: tokenHash(token, "The token"), isOwner: true };
  return { users: [owner], madeToken: given === undefined && options.frontend ? token : undefined };
}

/** `madeToken` is the random token of a server that was given none. It is kept nowhere. */
export function settingsOf(given: ServerOptions, ownsProcess: boolean): { settings: Settings; madeToken?: string } {
  const options = checkServerOptions(given, "serve", "INVALID_ARGUMENT");
  const { limits, staging, threads = Math.min(8, Math.max(2, availableParallelism() - 1)) } = options;
  if (options.redis === undefined && (threads === 0 || !options.frontend)) {
    throw invalid(
      "A server without threads or without a frontend needs redis, to share requests with one that has them.",
    );
  }
  if (threads === 0 && !options.frontend) throw invalid("A server needs a frontend or threads.");

  const named = options.collections.map((each) => {
    const folder = each.folder === undefined ? undefined : existingFolder(each.folder);
    const name = each.name ?? basename(folder ?? "").replace(/\p{Cc}/gu, "_");
    if (name === "") throw invalid("A collection needs a name, or a folder to be named after.");
    return { ...each, name, folder };
  });
  refuseRepeats(
    named.map(({ name }) => name),
    (name) => `Two collections are named ${name}. Give one of them another name in a configuration file.`,
  );
  // By the first collection alone, so that adding another keeps what was archived.
  const [first] = named;
  const usualState = join(stateHome(), "qubeflow", "server", folderNamed(first.name, first.folder ?? first.name));
  const state = resolve(options.state ?? usualState);
  const collections = named.map((each) => ({
    ...each,
    description: each.description ?? `The GRIB fields of ${each.name}.`,
    archiveFolder: join(state, "archive", folderNamed(each.name, each.name)),
    schema: each.schema && resolve(each.schema),
    maxRunning: each.maxRunning ?? limits.maxRunningPerCollection,
  }));
  const { users, madeToken } = usersOf(options);
  const { token: _, ...open } = options;
  const settings: Settings = {
    ...open,
    collections,
    users,
    threads,
    ownsProcess,
    state,
    scratch: join(state, "scratch"),
    publicUrl: options.publicUrl?.replace(/\/+$/, ""),
    staging: {
      store: staging.store?.includes("://") ? staging.store : resolve(staging.store ?? join(state, "staging")),
      maxAgeMs: 1000 * parseDuration(staging.maxAge),
      maxBytes: staging.maxBytes,
    },
    // A result that staging cannot hold would be collected before anybody saw it.
    limits: { ...limits, maxResultBytes: Math.min(limits.maxResultBytes, staging.maxBytes) },
    log: options.log ?? (() => {}),
  };
  return { settings, madeToken };
}

export function workSettingsOf(settings: Settings): WorkSettings {
  const { collections, state, scratch, staging, limits, pullHosts, rescanSeconds } = settings;
  return { collections, state, scratch, staging, limits, pullHosts, rescanSeconds };
}
