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

export async function freePort(): Promise<number> {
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

/** A Redis without persistence. Give the `port` of one that was stopped to restart it. */
export async function startRedis(options: { port?: number; password?: string } = {}): Promise<RedisServer> {
  const { port = await freePort(), password } = options;
  const args = [
    "--bind",
    "127.0.0.1",
    "--port",
    String(port),
    "--save",
    "",
    "--dir",
    tmpdir(),
    ...(password ? ["--requirepass", password] : []),
  ];
  const started = await startProcess(await systemProgram("redis-server"), args, /Ready to accept/);
  return { ...started, port, url: `redis://${password ? `:${encodeURIComponent(password)}@` : ""}127.0.0.1:${port}` };
}

export interface S3Server extends Started {
  /** The environment in which `s3://store` reaches it. */
  readonly env: Record<string, string>;
}

/** An S3-compatible server with one empty bucket, `store`. */
export async function startS3(): Promise<S3Server> {
  const port = await freePort();
  const endpoint = `http://127.0.0.1:${port}`;
  const env = {
    AWS_ENDPOINT_URL: endpoint,
    AWS_ACCESS_KEY_ID: "testing",
    AWS_SECRET_ACCESS_KEY: "testing",
    AWS_EC2_METADATA_DISABLED: "true",
  };
  const started = await startProcess(
    await peerProgram("s3", "moto_server"),
    ["-H", "127.0.0.1", "-p", String(port)],
    /Running on/,
    { env },
  );
  const created = await fetch(`${endpoint}/store`, { method: "PUT" });
  if (!created.ok) throw new Error(`Cannot create the bucket: ${await created.text()}`);
  return { ...started, env };
}
