/**
 * Writes what TypeDoc has read as TypeScript again, and finds the types that it names.
 * @module
 */
import {
  type DeclarationReflection,
  makeRecursiveVisitor,
  type ParameterReflection,
  type Reflection,
  ReflectionKind,
  type SignatureReflection,
  type SomeType,
  type TypeParameterReflection,
} from "typedoc";
import { aliasText, typeLine } from "./written-types.ts";

const WIDTH = 110;

function typeParameters(parameters: readonly TypeParameterReflection[] | undefined): string {
  const written = parameters?.map(
    ({ name, type, default: fallback }) =>
      `${name}${type ? ` extends ${type}` : ""}${fallback ? ` = ${fallback}` : ""}`,
  );
  return written?.length ? `<${written.join(", ")}>` : "";
}

function parameter(reflection: ParameterReflection): string {
  const { name, flags, defaultValue } = reflection;
  // TypeDoc's name for a parameter that is taken apart.
  const shown = name === "__namedParameters" ? "options" : name;
  return `${flags.isRest ? "..." : ""}${shown}${flags.isOptional || defaultValue ? "?" : ""}: ${typeLine(reflection)}`;
}

/** One overload of a function, a method or a constructor. */
export function callOf(signature: SignatureReflection): string {
  const { kind, parent } = signature;
  const isConstructor = kind === ReflectionKind.ConstructorSignature;
  const name = isConstructor ? `new ${parent.parent?.name}` : declaredName(parent);
  const head = name + typeParameters(signature.typeParameters);
  const tail = isConstructor ? "" : `: ${typeLine(signature)}`;
  const parameters = signature.parameters?.map(parameter) ?? [];
  const line = `${head}(${parameters.join(", ")})${tail}`;
  return line.length <= WIDTH || parameters.length === 0
    ? line
    : `${head}(\n${parameters.map((text) => `  ${text},\n`).join("")})${tail}`;
}

/** As it is written in a declaration. TypeDoc shortens `[Symbol.iterator]` to `[iterator]`. */
export function memberName({ name }: Reflection): string {
  if (/^\[\w+\]$/.test(name)) return `[Symbol.${name.slice(1)}`;
  return /^[\w$]+$/.test(name) ? name : JSON.stringify(name);
}

function declaredName(member: Reflection): string {
  return `${member.flags.isStatic ? "static " : ""}${memberName(member)}${member.flags.isOptional ? "?" : ""}`;
}

/** A property, a getter as a property, or an index signature. */
export function propertyOf(property: DeclarationReflection | SignatureReflection): string {
  if (property.isSignature()) return `[${property.parameters?.map(parameter)}]: ${property.type}`;
  if (property.signatures) return callOf(property.signatures[0]);
  return `${declaredName(property)}: ${typeLine(property.getSignature ?? property)}`;
}

/** The object types that are written out within a type, but not within each other. */
export function inlineObjects(type: SomeType | undefined): DeclarationReflection[] {
  const objects: DeclarationReflection[] = [];
  type?.visit(makeRecursiveVisitor({ reflection: ({ declaration }) => void objects.push(declaration) }));
  return objects.filter(({ children }) => children);
}

/** The first line of a class or an interface, or the whole of a type or a constant. */
export function headOf(declaration: DeclarationReflection): string {
  const { kind, type, extendedTypes, implementedTypes } = declaration;
  const name = declaration.name + typeParameters(declaration.typeParameters);
  const clause = (word: string, types?: SomeType[]): string => (types?.length ? ` ${word} ${types.join(", ")}` : "");
  if (kind === ReflectionKind.Variable) return `const ${name}: ${typeLine(declaration)}`;
  if (kind !== ReflectionKind.TypeAlias) {
    const keyword = kind === ReflectionKind.Class ? "class" : "interface";
    return `${keyword} ${name}${clause("extends", extendedTypes)}${clause("implements", implementedTypes)}`;
  }
  return type ? `type ${name} =${aliasText(declaration)}` : `type ${name}`;
}

/** The exports that a declaration or a signature names, outside its members. */
export function typesNamedBy(reflection: DeclarationReflection | SignatureReflection): Reflection[] {
  const named: Reflection[] = [];
  const visitor = makeRecursiveVisitor({
    reference({ reflection: target }) {
      if (target?.parent?.kindOf(ReflectionKind.Module)) named.push(target);
    },
    reflection({ declaration }) {
      named.push(...[...(declaration.children ?? []), ...declaration.getAllSignatures()].flatMap(typesNamedBy));
    },
  });
  const types = reflection.isSignature()
    ? (reflection.parameters ?? []).map(({ type }) => type)
    : [...(reflection.extendedTypes ?? []), ...(reflection.implementedTypes ?? []), reflection.getSignature?.type];
  const bounds = (reflection.typeParameters ?? []).flatMap((parameter) => [parameter.type, parameter.default]);
  for (const type of [...bounds, ...types, reflection.type]) type?.visit(visitor);
  return named;
}
