import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { toyMetadata } from "../../src/anemoi-toy.ts";
import { askPeer, peerProgram } from "../../src/peers.ts";
import { repositoryPath, sharedPath, withScratchFolder } from "../../src/repository.ts";
import { type Figure, formatSeconds, measureOurs } from "../measure.ts";
import type { Loop } from "../workloads/anemoi.ts";

const [MEMBERS, STEPS] = ["10", "40"];
/** The real test model has 162 points, too few for kept steps to show in memory. The toy's steps are 3.2 MiB each. */
const [LARGE_GRID, LARGE_POINTS] = ["O320", 421_120];
const [FEW_STEPS, MANY_STEPS] = ["40", "200"];

const RUNS = 3;

type Times = Record<"seconds" | "steppingSeconds", number>;

function atMost(work: string, ourRuns: readonly Times[], peerRuns: readonly Times[], time: keyof Times): Figure {
  const [ours, peer] = [ourRuns, peerRuns].map((runs) => runs.map((run) => run[time]).sort((a, b) => a - b)[RUNS >> 1]);
  const each = ourRuns.map((run, at) => (run[time] / peerRuns[at][time]).toFixed(2)).join(", ");
  const measured = `${formatSeconds(ours)} against ${formatSeconds(peer)}: ${(ours / peer).toFixed(2)} times as long (run by run ${each})`;
  return { work, measured, target: "at most 1.1 times", met: ours <= 1.1 * peer };
}

export default function suite(): Promise<Figure[]> {
  return withScratchFolder(async (folder) => {
    const python = await peerProgram("model");
    const toy = { weights: [[0, 1]], metadata: toyMetadata({ points: LARGE_POINTS, constants: ["sst"] }) };
    writeFileSync(join(folder, "large.toy.json"), JSON.stringify(toy));

    const args = [sharedPath("data", "checkpoints", "bris-checkpoint.ckpt"), folder, MEMBERS, STEPS];
    // In turn, since the machine's speed drifts over the minutes that this takes.
    const [loops, ours]: Times[][] = [[], []];
    while (ours.length < RUNS) {
      const loop = await askPeer<Loop & Times>("model", "anemoi_loop.py", args);
      const { seconds, result } = await measureOurs<Loop>("anemoi", "ensemble", [python, ...args]);
      if (result.total !== loop.total)
        throw new Error(`Our values sum to ${result.total}, the loop's to ${loop.total}.`);
      loops.push(loop);
      ours.push({ seconds, ...result });
    }

    const write = (steps: string) =>
      measureOurs<number>("anemoi", "writeSteps", [
        python,
        repositoryPath("packages/dev/peers"),
        folder,
        LARGE_GRID,
        steps,
      ]);
    const runs = [await write(FEW_STEPS), await write(MANY_STEPS)];
    const [few, many] = runs.map(({ peakMiB, result }) => peakMiB + result);
    const peaks = runs.map(({ peakMiB, result }) => `${peakMiB.toFixed(0)} + ${result.toFixed(0)} MiB`);
    const size = `${MEMBERS} members × ${STEPS} steps`;
    return [
      atMost(`${size} against a plain Python loop, with the start of Python`, ours, loops, "seconds"),
      atMost("The same from the first step to the last", ours, loops, "steppingSeconds"),
      {
        work: `Peak memory of Node + Python, writing ${FEW_STEPS} and ${MANY_STEPS} steps on ${LARGE_GRID}`,
        measured: `${peaks.join(" and ")}: ${(many / few).toFixed(2)} times`,
        target: "no growth (at most 1.1 times)",
        met: many <= 1.1 * few,
      },
    ];
  });
}
