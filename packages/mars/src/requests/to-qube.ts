import { checkOptions, QubeflowError } from "@qubeflow/errors";
import { type Label, labelFromText, Qube } from "@qubeflow/qubed-ts";
import type { Box } from "../vocabulary/boxes.ts";
import { definitionOf } from "../vocabulary/language.ts";
import { dataEntries, isAll, splitByLevels, withData } from "./data-keys.ts";
import { REQUEST_OPTIONS, type RequestOptions } from "./options.ts";
import { type RequestInput, standardRequests } from "./parse.ts";

/**
 * Everything that the requests name, in MARS's keys. With `levtype=sfc/pl`, only `pl` gets the levels. To compare
 * requests with data, use `findMissing` or `selectByRequest`: a set operation knows nothing of MARS's spellings.
 * @throws {QubeflowError} As `parseRequest`; also for the value `all`, which needs data to select from.
 * @example requestToQube("retrieve, param=2t/msl, step=0/to/48/by/6").size // 18
 */
export function requestToQube(requests: RequestInput, options: RequestOptions = {}): Qube {
  checkOptions("requestToQube", options, REQUEST_OPTIONS);
  return qubeOfRequests(requests, options);
}

/** `requestToQube` for callers that have checked their own options. */
export function qubeOfRequests(requests: RequestInput, options: RequestOptions): Qube {
  return Qube.fromDatacubes(
    withData(standardRequests(requests, options)).flatMap((request) => {
      const entries = dataEntries(request).map(([key, values]): [string, Label[]] => {
        if (!isAll(values)) return [key, definitionOf(key)?.kind === "time" ? values : values.map(labelFromText)];
        const message = `${options.source ?? "The request"}: ${key}=all names no values, so it makes no Qube. List them, or select from a Qube with selectByRequest.`;
        throw new QubeflowError("INVALID_REQUEST", message, { key });
      });
      const whole: Box = Object.fromEntries(entries);
      const parts = splitByLevels(whole, "levelist").map(({ box }) => box);
      return entries.length === 0 ? [] : parts.length > 1 ? parts : [whole];
    }),
  );
}
