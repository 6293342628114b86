import { type Address, addressOf, Registry } from "./registry.ts";

/** Turns an instance into plain data and back. Plain data may hold typed arrays, Maps and classes with a codec. */
export interface Codec<Instance, Plain> {
  /** Gives all that `decode` needs. */
  encode(value: Instance): Plain;
  /** Makes an equal instance, on another thread or in a later run. */
  decode(plain: Plain): Instance;
}

export interface CodecDefinition extends Address {
  readonly codec: Codec<unknown, unknown>;
}

export const codecRegistry: Registry<CodecDefinition> = new Registry("codec");
const byPrototype = new WeakMap<object, CodecDefinition>();

/**
 * Lets instances of a class cross threads and enter stores. Call it at the top level of a module that is not the main
 * script. A subclass needs a codec of its own.
 * @param module `import.meta.url`, or `__filename` in CommonJS.
 */
export function defineCodec<Instance extends object, Plain>(
  module: string | URL,
  name: string,
  type: { readonly prototype: Instance },
  codec: Codec<Instance, Plain>,
): void {
  const definition = { ...addressOf("defineCodec", module, name), codec };
  codecRegistry.add(definition);
  byPrototype.set(type.prototype, definition);
}

export function codecOf(value: object): CodecDefinition | undefined {
  return byPrototype.get(Object.getPrototypeOf(value));
}
