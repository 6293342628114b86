/**
 * The references that anemoi-inference resolves in a run file through OmegaConf: `${other.key}` and
 * `${oc.env:NAME,default}`.
 * @module
 */
import { describeValue, QubeflowError } from "@qubeflow/errors";
import { isMapping, type Mapping } from "../metadata/patch.ts";

const REFERENCE = /\$\{([^${}]*)\}/;
const FROM_ENVIRONMENT = /^oc\.env:\s*([^,\s]+)\s*(?:,\s*['"]?(.*?)['"]?\s*)?$/;
/** Far above any real file. It ends references that go in a circle or multiply. */
const MOST_REFERENCES = 1000;

export function interpolated(config: Mapping, source: string): Mapping {
  let references = 0;
  const refuse = (reference: string, problem: string): never => {
    throw new QubeflowError("INVALID_CONFIG", `${source}: ${describeValue(`\${${reference}}`)} ${problem}`, { source });
  };

  function lookUp(reference: string): unknown {
    if (++references > MOST_REFERENCES)
      refuse(reference, `is among over ${MOST_REFERENCES} references. Does it refer to itself?`);
    const [, name, fallback] = FROM_ENVIRONMENT.exec(reference) ?? [];
    if (name !== undefined)
      return process.env[name] ?? fallback ?? refuse(reference, `needs the variable ${name}, which is not set.`);
    if (reference.includes(":")) refuse(reference, "uses a resolver other than oc.env. Write the value itself.");
    let found: unknown = config;
    for (const key of reference
      .trim()
      .split(/[.[\]]+/)
      .filter((part, at) => part !== "" || at === 0)) {
      if (typeof found !== "object" || found === null || !Object.hasOwn(found, key))
        refuse(reference, "refers to no key of the file.");
      found = (found as Mapping)[key];
    }
    return resolve(found);
  }

  function resolve(value: unknown): unknown {
    if (Array.isArray(value)) return value.map(resolve);
    if (isMapping(value))
      return Object.fromEntries(Object.entries(value).map(([key, member]) => [key, resolve(member)]));
    const match = typeof value === "string" ? REFERENCE.exec(value) : null;
    if (match === null) return value;
    const found = lookUp(match[1]);
    // A reference that is the whole value keeps its type.
    return match[0] === value ? found : resolve(match.input.replace(match[0], () => String(found)));
  }

  return resolve(config) as Mapping;
}
