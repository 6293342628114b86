/** What an error knows beyond its message. `cause` becomes the error's own `cause`. */
export interface ErrorFacts {
  readonly cause?: unknown;
  readonly [fact: string]: unknown;
}

/** The base of every error that qubeflow raises. Match on `code`, which is stable; the wording is not. */
export class QubeflowError extends Error {
  override name = "QubeflowError";
  readonly code: string;
  /** The facts that the message names, such as `path`, `line` or `label`. */
  readonly details: Readonly<Record<string, unknown>>;

  constructor(code: string, message: string, { cause, ...details }: ErrorFacts = {}) {
    super(message, cause === undefined ? undefined : { cause });
    this.code = code;
    this.details = details;
  }
}

/** Input is past a stated limit. `details.limit` names the option that raises it. */
export class LimitError extends QubeflowError {
  override name = "LimitError";

  /** @param found What was found and where, such as `"ens.grib, byte 12: a grid of 9e9 points"`. */
  constructor(found: string, limit: string, maximum: number) {
    const message = `${found} is past the limit ${limit} = ${maximum}. If the input is right, raise ${limit}.`;
    super("LIMIT_EXCEEDED", message, { limit, maximum });
  }
}

/** The message of whatever was thrown. */
export function messageOf(thrown: unknown): string {
  const message = (thrown as { message?: unknown } | null | undefined)?.message;
  return typeof message === "string" ? message : String(thrown);
}
