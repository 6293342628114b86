/**
 * Finds a task or codec by its module and name. Importing the module registers it, so it need not be exported and
 * survives bundling.
 * @module
 */
import { isAbsolute } from "node:path";
import { pathToFileURL } from "node:url";
import { describeValue, preview, QubeflowError } from "@qubeflow/errors";

/** Where a task or codec is defined. `module` is a URL. */
export interface Address {
  readonly module: string;
  readonly name: string;
}

export function addressOf(caller: string, module: string | URL, name: string): Address {
  const text = String(module);
  if (!isAbsolute(text) && !URL.canParse(text)) {
    const found = `${caller} needs its module first, and found ${describeValue(module)}.`;
    throw new QubeflowError("INVALID_ARGUMENT", `${found} Pass import.meta.url, or __filename in CommonJS.`);
  }
  if (typeof name !== "string" || name === "") {
    throw new QubeflowError("INVALID_ARGUMENT", `${caller} needs a name second, and found ${describeValue(name)}.`);
  }
  return { module: isAbsolute(text) ? pathToFileURL(text).href : text, name };
}

export class Registry<Definition extends Address> {
  readonly #noun: string;
  readonly #modules = new Map<string, Map<string, Definition[]>>();

  constructor(noun: string) {
    this.#noun = noun;
  }

  add(definition: Definition): void {
    const names = this.#modules.get(definition.module) ?? new Map<string, Definition[]>();
    names.set(definition.name, [definition, ...(names.get(definition.name) ?? []).slice(0, 1)]);
    this.#modules.set(definition.module, names);
  }

  has({ module, name }: Address): boolean {
    return this.#modules.get(module)?.has(name) ?? false;
  }

  modulesWith(name: string): string[] {
    return [...this.#modules].filter(([, names]) => names.has(name)).map(([module]) => module);
  }

  /** The newest definition. With `unique`, for a thread that has loaded each module once, a second one is an error. */
  get({ module, name }: Address, { unique }: { unique?: boolean } = {}): Definition {
    const names = this.#modules.get(module);
    const found = names?.get(name);
    if (!found) {
      const known = preview([...(names?.keys() ?? [])], this.#noun);
      const message = `Importing ${module} defines no ${this.#noun} "${name}" (it defines: ${known}). Define it at the top level of that module.`;
      throw new QubeflowError("UNKNOWN_DEFINITION", message, { module, name });
    }
    if (unique && found.length > 1) {
      const message = `${module} defines the ${this.#noun} "${name}" twice. Give each a name of its own.`;
      throw new QubeflowError("DUPLICATE_DEFINITION", message, { module, name });
    }
    return found[0];
  }
}
