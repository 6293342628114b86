/**
 * Requests as Qubes, and as selections from Qubes. Only the keys that identify data count: `grid` or `target` do not.
 * @module
 */
import { QubeflowError } from "@qubeflow/errors";
import { type Label, labelFromText, Qube, type SelectOptions } from "@qubeflow/qubed-ts";
import { numericId } from "../parameters/parameter.ts";
import { fieldParameter } from "../vocabulary/conversion.ts";
import { standardLabel, type Vocabulary, vocabularyOf } from "../vocabulary/labels.ts";
import { definitionOf, lookUp } from "../vocabulary/language.ts";
import { idsNamed } from "../vocabulary/parameter-names.ts";
import { hasNoLevels } from "./defaults.ts";
import { parseRequest, type RequestInput } from "./parse.ts";
import type { RequestOptions } from "./standardise.ts";
import type { MarsRequest } from "./written.ts";

type Query = Record<string, Label[]>;

const VERBS_WITHOUT_DATA = ["compute", "write", "flush", "end"];

/**
 * Everything that the requests name, in MARS's keys. With `levtype=sfc/pl`, only `pl` gets the levels.
 * @throws {QubeflowError} As `parseRequest`; also for the value `all`, which needs data to select from.
 */
export function requestToQube(requests: RequestInput, options?: RequestOptions): Qube {
  return Qube.fromDatacubes(
    withData(parseRequest(requests, options)).flatMap((request) => {
      const entries = dataEntries(request).map(([key, values]): [string, Label[]] => {
        if (!isAll(values)) return [key, definitionOf(key)?.kind === "time" ? values : values.map(labelFromText)];
        const message = `${options?.source ?? "The request"}: ${key}=all names no values, so it makes no Qube. List them, or select from a Qube with selectByRequest.`;
        throw new QubeflowError("INVALID_REQUEST", message, { key });
      });
      const whole: Query = Object.fromEntries(entries);
      const parts = splitByLevels(whole, "levelist").map(({ query }) => query);
      return entries.length === 0 ? [] : parts.length > 1 ? parts : [whole];
    }),
  );
}

/**
 * The part of a Qube that the requests name. The Qube may have the keys of Fields or of MARS, and keeps its labels and
 * metadata. As in `select`, a branch that lacks a requested key is dropped unless `missing` is `"keep"`.
 * @example selectByRequest(file.qube, "retrieve, param=167.128, time=12:00, step=0/to/48/by/6")
 */
export function selectByRequest(
  qube: Qube,
  requests: RequestInput,
  options: RequestOptions & SelectOptions = {},
): Qube {
  const translator = new Translator(qube);
  let selected = Qube.empty();
  for (const request of withData(parseRequest(requests, { ...options, available: qube }))) {
    const asked = dataEntries(request).filter(([, values]) => !isAll(values));
    for (const { query, optional } of splitByLevels(translator.query(asked), translator.levelKey)) {
      selected = selected.union(qube.select(query, { missing: options.missing }).select(optional, { missing: "keep" }));
    }
  }
  return selected;
}

/** The data keys of a parsed request as a Qube spells them, with the labels that it lacks too. `all` is a whole axis. */
export function requestQuery(request: MarsRequest, qube: Qube): Query {
  return new Translator(qube).query(dataEntries(request));
}

class Translator {
  readonly levelKey: string;
  readonly #axes: Query;
  readonly #vocabulary: Vocabulary;
  readonly #labelsByValue = new Map<string, Map<string, Label[]>>();

  constructor(qube: Qube) {
    this.#axes = qube.axes();
    this.#vocabulary = vocabularyOf(qube, lookUp(this.#axes, "param")) ?? "field";
    this.levelKey = this.#vocabulary === "field" ? "level" : "levelist";
  }

  query(entries: readonly [string, string[]][]): Query {
    const translated = entries.flatMap(([marsKey, values]): [string, Label[]][] => {
      const key = marsKey === "levelist" ? this.levelKey : marsKey;
      const axis = lookUp(this.#axes, key);
      if (isAll(values)) return axis === undefined ? [] : [[key, [...axis]]];
      const held = this.#index(key);
      return [[key, [...new Set(values.flatMap((value) => held.get(value) ?? [this.#absentLabel(key, value)]))]]];
    });
    return Object.fromEntries(translated);
  }

  /** The labels of an axis under each value that a request may give for them. */
  #index(key: string): Map<string, Label[]> {
    let index = this.#labelsByValue.get(key);
    if (index !== undefined) return index;
    index = new Map();
    const axis = lookUp(this.#axes, key) ?? [];
    for (const label of axis) {
      const value = standardLabel(key, label, this.#vocabulary);
      index.set(value, [...(index.get(value) ?? []), label]);
    }
    // A short name answers to each of its ids, unless that id is a label of its own.
    for (const label of key === "param" ? axis.filter((each) => numericId(each) === undefined) : []) {
      for (const id of idsNamed(String(label))) if (!index.has(String(id))) index.set(String(id), [label]);
    }
    this.#labelsByValue.set(key, index);
    return index;
  }

  #absentLabel(key: string, value: string): Label {
    if (this.#vocabulary === "mars") return key === "time" ? value : labelFromText(value);
    if (key === "time") return Number(value);
    return key === "param" ? fieldParameter(labelFromText(value)) : labelFromText(value);
  }
}

/** One query for the level types that have levels, and one for the others, where the level is only `optional`. */
function splitByLevels(query: Query, levelKey: string): { query: Query; optional: Query }[] {
  const { [levelKey]: levels, ...withoutLevels } = query;
  const flat = query.levtype?.filter((levtype) => hasNoLevels(String(levtype))) ?? [];
  if (levels === undefined || flat.length === 0) return [{ query, optional: {} }];
  const layered = query.levtype.filter((levtype) => !flat.includes(levtype));
  const parts = [
    { query: { ...query, levtype: layered }, optional: {} },
    { query: { ...withoutLevels, levtype: flat }, optional: { [levelKey]: levels } },
  ];
  return layered.length > 0 ? parts : parts.slice(1);
}

function withData(requests: MarsRequest[]): MarsRequest[] {
  return requests.filter(({ verb }) => !VERBS_WITHOUT_DATA.includes(verb));
}

function dataEntries({ keys }: MarsRequest): [string, string[]][] {
  return Object.entries(keys).filter(([key]) => definitionOf(key)?.isData !== false);
}

function isAll(values: readonly string[]): boolean {
  return values.length === 1 && values[0] === "all";
}
