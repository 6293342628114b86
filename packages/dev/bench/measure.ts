/**
 * Measures one workload in a cold process, ours or a peer's. Imports are excluded on both sides.
 * @module
 */
import { askPeer, type Peer } from "../src/peers.ts";
import { lastJsonLine, outputOf, type ProcessOptions } from "../src/processes.ts";
import { repositoryPath, sharedPath } from "../src/repository.ts";

export interface Measurement<Result = unknown> {
  readonly seconds: number;
  readonly addedMiB: number;
  readonly peakMiB: number;
  readonly result: Result;
}

/** One line of the report. A suite is a file in `suites/` whose default export resolves to such lines. */
export interface Figure {
  readonly work: string;
  readonly measured: string;
  readonly target: string;
  readonly met: boolean;
}

/** Runs an export of `workloads/<file>.ts`: a function of `args` that prepares, and returns the work to time. */
export async function measureOurs<Result>(
  file: string,
  workload: string,
  args: readonly string[] = [],
  options?: ProcessOptions,
): Promise<Measurement<Result>> {
  const script = repositoryPath("packages/dev/bench/cold-process.mjs");
  const module = repositoryPath("packages/dev/bench/workloads", `${file}.ts`);
  return lastJsonLine(await outputOf(process.execPath, ["--expose-gc", script, module, workload, ...args], options));
}

/** Runs a workload of the shared `measure.py`. OpenBLAS settings that slow NumPy down are taken away first. */
export function measurePeer<Result>(
  peer: Peer,
  workload: string,
  args: readonly string[] = [],
  options?: ProcessOptions,
): Promise<Measurement<Result>> {
  delete process.env.OPENBLAS_CORETYPE;
  delete process.env.OPENBLAS_L2_SIZE;
  return askPeer(peer, sharedPath("peers", "measure.py"), [workload, ...args], options);
}

/** The run with the median time. */
export async function medianOf<Result>(
  runs: number,
  measure: () => Promise<Measurement<Result>>,
): Promise<Measurement<Result>> {
  const all: Measurement<Result>[] = [];
  for (let run = 0; run < runs; run++) all.push(await measure());
  return all.sort((a, b) => a.seconds - b.seconds)[runs >> 1];
}

export function formatSeconds(seconds: number): string {
  return seconds < 1 ? `${(seconds * 1000).toPrecision(3)} ms` : `${seconds.toPrecision(3)} s`;
}

/** A figure for "at least `times` as fast as the peer". */
export function speedUp(work: string, ours: number, peer: number, times: number): Figure {
  const measured = `${formatSeconds(ours)} against ${formatSeconds(peer)}: ${(peer / ours).toFixed(1)} times`;
  return { work, measured, target: `${times} times`, met: peer / ours >= times };
}
