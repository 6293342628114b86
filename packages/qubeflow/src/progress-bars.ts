import type { Progress } from "@qubeflow/engine";

export interface ProgressBars {
  update(progress: Progress): void;
  /** Prints above the bars. */
  log(message: string): void;
  stop(): void;
}

const MOST_BRANCHES = 8;

/** One bar for the run on stderr, and one for each branch if there are several but not too many. */
export async function progressBars(): Promise<ProgressBars> {
  const { MultiBar, Presets } = (await import("cli-progress")).default;
  const format = "{bar} {percentage}%  {value} of {total} tasks  {name}";
  const display = new MultiBar(
    { format, stream: process.stderr, clearOnComplete: true, autopadding: true },
    Presets.shades_classic,
  );
  const bars = new Map<string, ReturnType<typeof display.create>>();
  return {
    update(progress) {
      const branches = Object.entries(progress.branches);
      const shown = branches.length > 1 && branches.length <= MOST_BRANCHES ? branches : [];
      for (const [name, { done, total }] of [["", progress] as const, ...shown]) {
        if (bars.has(name)) bars.get(name)?.update(done);
        else bars.set(name, display.create(total, done, { name }));
      }
      display.update();
    },
    log: (message) => display.log(`${message}\n`),
    stop: () => display.stop(),
  };
}
