import { QubeflowError } from "@qubeflow/errors";

/** A request in its standard spelling, with ranges written out. */
export interface MarsRequest {
  /** In lower case, such as `retrieve`. */
  verb: string;
  /** The values of each key, as texts in their standard spelling. */
  keys: Record<string, string[]>;
}

/** A request as it was written, in whichever syntax. */
export interface WrittenRequest {
  readonly verb: Placed & { readonly text: string };
  readonly entries: readonly WrittenEntry[];
}

export interface WrittenEntry extends Placed {
  readonly key: string;
  readonly values: readonly string[];
  /** Whether a value may still hold a list, as the JSON text `"0/to/24"` does. */
  readonly mayHoldLists: boolean;
}

export interface Placed {
  /** Where it stands, for errors. Worked out only then, since counting lines takes time. */
  readonly place: () => { readonly text: string; readonly line?: number; readonly column?: number };
}

export function invalidRequest({ place }: Placed, problem: string, key?: string, cause?: unknown): QubeflowError {
  const { text, ...position } = place();
  return new QubeflowError("INVALID_REQUEST", `${text}: ${problem}`, { ...position, key, cause });
}
