import { QubeflowError } from "@qubeflow/errors";

type Code = "GRIB_DAMAGED" | "GRIB_TRUNCATED" | "GRIB_UNSUPPORTED" | "GRIB_CHANGED" | "INVALID_GRIB";

/** A GRIB file, or a message in it, cannot be read. `details` has the `path` and the byte `offset` of the message. */
export class GribError extends QubeflowError {
  override name = "GribError";

  constructor(code: Code, problem: string, { path, offset, cause }: { path: string; offset: number; cause?: unknown }) {
    super(code, `${path}, byte ${offset}: ${problem}`, { path, offset, cause });
  }
}

/** For code that sees only bytes. Its caller adds the file and the offset with `located`. */
export function damaged(problem: string): QubeflowError {
  return new QubeflowError("GRIB_DAMAGED", `The message is damaged: ${problem}.`);
}

export function unsupported(what: string): QubeflowError {
  return new QubeflowError("GRIB_UNSUPPORTED", `Cannot decode ${what}. Repack the file with ecCodes or wgrib2.`);
}

/** The same error, saying where it arose. Errors that already do, and those that are not ours, pass unchanged. */
export function located(error: unknown, path: string, offset: number): unknown {
  if (!(error instanceof QubeflowError) || "path" in error.details || error.code === "LIMIT_EXCEEDED") return error;
  const code = error.code.includes("UNSUPPORTED") ? "GRIB_UNSUPPORTED" : "GRIB_DAMAGED";
  return new GribError(code, error.message, { path, offset, cause: error.cause });
}

/** For what a real file may lack: a date in a climatology, or a grid that we can read. */
export function ifPossible<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof QubeflowError) return undefined;
    throw error;
  }
}
