/** The base of every error that qubeflow raises. Match on `code`, which is stable; the wording is not. */
export class QubeflowError extends Error {
  /** `"QubeflowError"`, the name of a subclass, or `"AbortError"` after a cancellation. */
  override name = "QubeflowError";
  /** What kind of error it is, such as `NO_MATCH`. */
  readonly code: string;
  /** The facts that the message names, such as `path`, `line` or `label`. */
  readonly details: Readonly<Record<string, unknown>>;

  /** The `cause` among `facts` becomes the error's own, and the rest its `details`. */
  constructor(code: string, message: string, facts: Readonly<Record<string, unknown>> = {}) {
    const { cause, ...details } = facts;
    super(message, cause === undefined ? undefined : { cause });
    this.code = code;
    this.details = details;
  }
}

/** Input is past a stated limit. `details.limit` names the option that raises it. */
export class LimitError extends QubeflowError {
  /** `"LimitError"`. Its code is `LIMIT_EXCEEDED`. */
  override name = "LimitError";

  /**
   * Words the message, with the advice to raise the limit.
   * @param found What was found and where, such as `"ens.grib, byte 12: a grid of 9e9 points"`.
   * @param limit The name of the option.
   */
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
