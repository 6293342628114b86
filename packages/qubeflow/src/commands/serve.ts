import { once } from "node:events";
import { count, QubeflowError } from "@qubeflow/errors";
import type { Server, ServerOptions } from "@qubeflow/server";
import { Command, InvalidArgumentError } from "commander";
import { wholeNumber } from "../arguments.ts";
import { stopSignal } from "../stop-signal.ts";

interface Flags extends Pick<ServerOptions, "port" | "host" | "state" | "threads" | "redis" | "frontend"> {
  readonly config?: string;
  readonly newToken?: boolean;
  readonly json?: boolean;
}

const EXAMPLES = `
Examples:
  qubeflow serve ./forecasts --port 8000
  qubeflow serve --config server.yaml

Without users in a configuration file, the token is QUBEFLOW_TOKEN, or a random one that is printed at the start.`;

function portNumber(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= 65_535) return Number(text);
  throw new InvalidArgumentError("Give a whole number from 0 to 65535.");
}

function announcement({ url, token, state, collections }: Server): string {
  return [
    ...collections.map(({ name, fields }) => `Collection ${name}: ${count(fields, "field")}`),
    `State: ${state}`,
    ...(token ? [`Token: ${token}`] : []),
    `Listening on ${url}`,
  ].join("\n");
}

async function run(
  folders: string[],
  { config, newToken: wantsToken, json, frontend, ...flags }: Flags,
): Promise<void> {
  if (!wantsToken && folders.length === 0 && config === undefined) {
    throw new QubeflowError("USAGE", "Give a folder of GRIB files, or --config with a YAML file.");
  }
  const { hashOf, newToken, readServerOptions, serveAlone } = await import("@qubeflow/server");
  if (wantsToken) {
    const token = newToken();
    const tokenHash = hashOf(token);
    console.log(
      json ? JSON.stringify({ token, tokenHash }) : `For the user: ${token}\nFor the file: tokenHash: ${tokenHash}`,
    );
    return;
  }
  const options =
    config === undefined ? { collections: folders } : await readServerOptions(config, { collections: folders });
  const server = await serveAlone({ ...options, ...flags, ...(!frontend && { frontend }), log: console.error });
  const stopped = once(stopSignal().signal, "abort");
  console.log(json ? JSON.stringify(server) : announcement(server));
  await stopped;
  await server.close();
}

export function serveCommand(): Command {
  return new Command("serve")
    .description("Publish folders of GRIB files through Polytope, WEkEO HDA, STAC and a catalogue page.")
    .argument("[folder...]", "each becomes a collection of its name")
    .option("-p, --port <number>", "0 takes a free one (default: 8000)", portNumber)
    .option("--host <address>", "the address to listen on (default: 127.0.0.1)")
    .option("-c, --config <file>", "a YAML file with collections, users and limits; options here override it")
    .option("--state <folder>", "for the database, results and archived fields (default: under XDG_STATE_HOME)")
    .option(
      "--threads <count>",
      "requests worked on at once; with --redis, 0 makes a pure frontend (default: 2 to 8, by the cores)",
      wholeNumber(0),
    )
    .option("--redis <url>", "share requests with other servers through this Redis")
    .option("--no-frontend", "with --redis, only work on requests and answer /telemetry/v1/")
    .option("--new-token", "print a token for a user, with its hash for the configuration, and stop")
    .option("--json", "print the address and the token as one line of JSON")
    .addHelpText("after", EXAMPLES)
    .action(run);
}
