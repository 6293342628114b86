/**
 * Starts the servers that tests and benchmarks need, on the loopback address, and child processes that they can end.
 * @module
 */
import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { type AddressInfo, createServer } from "node:net";
import { tmpdir } from "node:os";
import { peerProgram } from "./peers.ts";
import type { ProcessOptions } from "./processes.ts";
import { systemProgram } from "./system-programs.ts";

export interface Started {
  readonly child: ChildProcess;
  /** Its stdout and stderr so far. */
  output(): string;
  /** Resolves with its exit code, or null if a signal ended it. */
  readonly ended: Promise<number | null>;
  stop(signal?: NodeJS.Signals): Promise<number | null>;
}

/** Resolves when the program has printed `ready`, or at once without that. */
export async function startProcess(
  program: string,
  args: readonly string[],
  ready: RegExp | undefined,
  options: ProcessOptions = {},
): Promise<Started> {
  const child = spawn(program, args, {
    cwd: options.cwd,
    env: { ...process.env, ...options.env },
    stdio: ["ignore", "pipe", "pipe"],
  });
  const ended = once(child, "close").then(([status]) => status);
  let output = "";
  await new Promise<void>((resolve, reject) => {
    for (const stream of [child.stdout, child.stderr]) {
      stream.setEncoding("utf8").on("data", (text: string) => {
        output = (output + text).slice(-100_000);
        if (ready?.test(output)) resolve();
      });
    }
    if (!ready) resolve();
    ended.then(() => reject(new Error(`${program} ended before it was ready:\n${output}`)), reject);
  });
  const stop = (signal: NodeJS.Signals = "SIGKILL"): Promise<number | null> => {
    child.kill(signal);
    return ended;
  };
  return { child, output: () => output, ended, stop };
}

async function freePort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

export interface RedisServer extends Started {
  readonly url: string;
  readonly port: number;
}

export interface RedisOptions {
  readonly port?: number;
  readonly password?: string;
  /** The paths of two PEM files. */
  readonly tls?: { readonly certificate: string; readonly key: string };
}

/** A Redis without persistence. Give the `port` of one that was stopped to restart it. */
export async function startRedis(options: RedisOptions = {}): Promise<RedisServer> {
  const { port = await freePort(), password, tls } = options;
  const secure = tls && ["--tls-cert-file", tls.certificate, "--tls-key-file", tls.key, "--tls-auth-clients", "no"];
  const args = [
    "--bind",
    "127.0.0.1",
    ...(secure ? [...secure, "--port", "0", "--tls-port"] : ["--port"]),
    String(port),
    "--save",
    "",
    "--dir",
    tmpdir(),
    ...(password ? ["--requirepass", password] : []),
  ];
  const started = await startProcess(await systemProgram("redis-server"), args, /Ready to accept/).catch((error) => {
    if (options.port !== undefined || !/Address already in use/.test(error.message)) throw error;
  });
  // Another test took the port after it was found free.
  if (!started) return startRedis(options);
  const login = password ? `:${encodeURIComponent(password)}@` : "";
  return { ...started, port, url: `${tls ? "rediss" : "redis"}://${login}127.0.0.1:${port}` };
}

export interface S3Server extends Started {
  /** The environment in which `s3://store` reaches it. */
  readonly env: Record<string, string>;
}

/** An S3-compatible server with one empty bucket, `store`. */
export async function startS3(): Promise<S3Server> {
  const credentials = {
    AWS_ACCESS_KEY_ID: "testing",
    AWS_SECRET_ACCESS_KEY: "testing",
    AWS_EC2_METADATA_DISABLED: "true",
  };
  const listening = /Running on (http:\/\/127\.0\.0\.1:\d+)\D/;
  const args = ["-H", "127.0.0.1", "-p", "0"];
  const started = await startProcess(await peerProgram("s3", "moto_server"), args, listening, { env: credentials });
  const endpoint = listening.exec(started.output())?.[1] as string;
  const env = { ...credentials, AWS_ENDPOINT_URL: endpoint };
  const created = await fetch(`${endpoint}/store`, { method: "PUT" });
  if (!created.ok) throw new Error(`Cannot create the bucket: ${await created.text()}`);
  return { ...started, env };
}
