import { QubeflowError } from "@qubeflow/errors";
import type { RunFlags } from "../../run-options.ts";

export const STATISTICS = ["mean", "std", "variance", "min", "max"] as const;

export interface ForecastFlags extends RunFlags {
  readonly input?: string[];
  readonly date?: string;
  readonly leadTime: string;
  readonly members?: number | number[];
  readonly select?: Record<string, string[]>;
  readonly statistics?: (typeof STATISTICS)[number][];
  readonly regridInput?: true | string;
  readonly grid?: string;
  readonly area?: string;
  readonly interpolation?: string;
  readonly output?: string;
  readonly packing?: "simple" | "ccsds" | "complex" | "ieee";
  readonly bitsPerValue?: number;
  readonly model: "anemoi" | "persistence";
  readonly python?: string;
  readonly device?: string;
  readonly precision?: string;
  readonly seed?: number;
  readonly verbose?: boolean;
  readonly dryRun?: boolean;
  readonly json?: boolean;
}

/** Refuses flags that lack the one they depend on, and so would have no effect. */
export function checkFlags(flags: ForecastFlags): void {
  const need = (met: unknown, remedy: string, ...names: (keyof ForecastFlags)[]): void => {
    const given = met ? undefined : names.find((name) => flags[name] !== undefined);
    if (given) throw new QubeflowError("USAGE", `--${given.replace(/[A-Z]/g, "-$&").toLowerCase()} needs ${remedy}.`);
  };
  if (!flags.input && !flags.dryRun) {
    throw new QubeflowError("USAGE", "Give the initial conditions with --input. --dry-run lists what they must hold.");
  }
  need(flags.date, "--date, to list the inputs", "dryRun");
  need(flags.members, "--members", "statistics");
  need(flags.grid, "--grid", "area", "interpolation");
  need(flags.output, "--output", "packing", "bitsPerValue");
  need(flags.model === "anemoi", "--model anemoi", "python", "device", "precision", "seed", "verbose");
}
