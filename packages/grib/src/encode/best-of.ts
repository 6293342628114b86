import { QubeflowError } from "@qubeflow/errors";
import type { Identifier, Label } from "@qubeflow/qubed-ts";
import type { Meaning } from "./meaning.ts";

/** Writes the headers in one way, and reads them back. `label` is the parameter that was meant. */
type Attempt<Headers> = () => { headers: Headers; label: Label; read: Readonly<Identifier> };

/**
 * A parameter can often be coded in several ways, and its name depends on the level and the statistic too. This takes
 * the first way that reads back as the same parameter and level type; failing that, as the same parameter; and failing
 * that the first that can be written, as where the mean of `2t` over a day has a name of its own.
 * @param groups Each lists some ways. They are asked for only when those before them fall short.
 */
export function bestOf<Headers>({ keys, ofSteps }: Meaning, groups: readonly (() => Attempt<Headers>[])[]): Headers {
  let best: { headers: Headers; score: number } | undefined;
  let refusal: unknown;
  const tried = <T>(work: () => T): T | undefined => {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof QubeflowError)) throw error;
      refusal ??= error;
      return undefined;
    }
  };
  for (const group of groups) {
    for (const attempt of tried(group) ?? []) {
      const { headers, label, read } = tried(attempt) ?? {};
      if (!headers || !read) continue;
      const sameLevelType = keys.levtype === undefined || read.levtype === keys.levtype;
      const score = 2 * Number(ofSteps !== undefined || String(read.param) === String(label)) + Number(sameLevelType);
      if (score === 3) return headers;
      if (!best || score > best.score) best = { headers, score };
    }
  }
  if (!best) throw refusal;
  return best.headers;
}
