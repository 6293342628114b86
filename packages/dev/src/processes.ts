/**
 * Runs programs to their end for tests and benchmarks.
 * @module
 */
import { spawn } from "node:child_process";
import { repositoryPath } from "./repository.ts";

export interface ProcessOptions {
  readonly cwd?: string;
  /** Added to this process's environment. */
  readonly env?: Record<string, string>;
  readonly input?: string | Uint8Array;
}

export interface Finished {
  readonly status: number | null;
  readonly stdout: string;
  readonly stderr: string;
}

export function runProcess(program: string, args: readonly string[], options: ProcessOptions = {}): Promise<Finished> {
  return new Promise((resolve, reject) => {
    const child = spawn(program, args, { cwd: options.cwd, env: { ...process.env, ...options.env } });
    const output = { stdout: "", stderr: "" };
    for (const name of ["stdout", "stderr"] as const) {
      child[name].setEncoding("utf8").on("data", (text: string) => {
        output[name] += text;
      });
    }
    child.on("error", reject).on("close", (status) => resolve({ status, ...output }));
    // A program may end without reading its input.
    child.stdin.on("error", () => {}).end(options.input);
  });
}

/** The standard output of a program that must succeed. */
export async function outputOf(program: string, args: readonly string[], options?: ProcessOptions): Promise<string> {
  const { status, stdout, stderr } = await runProcess(program, args, options);
  if (status !== 0)
    throw new Error(
      `${program} ${args.join(" ")} ended with ${status}:\n${stdout.slice(-2000)}\n${stderr.slice(-4000)}`,
    );
  return stdout;
}

/** The last line of a program's output, as JSON: libraries print before it. */
export function lastJsonLine<T>(output: string): T {
  return JSON.parse(output.trimEnd().split("\n").at(-1) ?? "");
}

/** Runs the built command line. */
export function runQubeflow(args: readonly string[], options?: ProcessOptions): Promise<Finished> {
  return runProcess(process.execPath, [repositoryPath("dist", "cli.js"), ...args], options);
}
