import { QubeflowError } from "@qubeflow/errors";
import type { Identifier } from "@qubeflow/qubed-ts";
import type { Meaning } from "./meaning.ts";
import { type ParameterCodes, unknownParameter } from "./parameter.ts";

/**
 * A parameter can often be coded in several ways, and its name depends on the level and the statistic too. This takes
 * the first way that reads back as the same parameter and level type; failing that, as the same parameter; and failing
 * that the first that can be written, as where the mean of `2t` over a day has a name of its own.
 * @param write Writes the headers in one way, and gives them with the keys that they are read as.
 */
export function bestOf<Headers>(
  meaning: Meaning,
  edition: 1 | 2,
  ways: Iterable<ParameterCodes>,
  write: (way: ParameterCodes) => { headers: Headers; read: Readonly<Identifier> },
): Headers {
  const { keys, ofSteps } = meaning;
  let best: { headers: Headers; score: number } | undefined;
  let refusal: QubeflowError | undefined;
  for (const way of ways) {
    try {
      const { headers, read } = write(way);
      const sameParameter = ofSteps !== undefined || String(read.param) === String(way.label);
      const sameLevelType = keys.levtype === undefined || read.levtype === keys.levtype;
      if (sameParameter && sameLevelType) return headers;
      const score = 2 * Number(sameParameter) + Number(sameLevelType);
      if (!best || score > best.score) best = { headers, score };
    } catch (error) {
      if (!(error instanceof QubeflowError)) throw error;
      refusal ??= error;
    }
  }
  if (!best) throw refusal ?? unknownParameter(meaning, edition);
  return best.headers;
}
