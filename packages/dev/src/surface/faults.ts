/**
 * The rules that the public types keep. Each gives the places that break it, as `source file: name`.
 * @module
 */
import ts from "typescript";
import { type Export, isVisible, type Surface } from "./declarations.ts";

/** The bundler heads the declarations of each source file with a comment that names it. */
function sourceOf(node: ts.Node): string {
  const regions = [
    ...node
      .getSourceFile()
      .text.slice(0, node.getStart())
      .matchAll(/^\/\/#region (.*)\.d\.ts$/gm),
  ];
  return `${regions.at(-1)?.[1] ?? "unknown"}.ts`;
}

function descendants(node: ts.Node): ts.Node[] {
  const found = [node];
  for (const parent of found) parent.forEachChild((child) => void found.push(child));
  return found;
}

function faults(surface: Surface, find: (exported: Export) => string[]): string[] {
  const lines = surface.exports.flatMap((exported) =>
    find(exported).map((fault) => `${sourceOf(exported.declarations[0])}: ${fault}`),
  );
  return [...new Set(lines)].sort();
}

/** A comment of tags alone does not count, nor does the `@module` comment above a file's first declaration. */
function isDocumented(declaration: ts.Declaration): boolean {
  const node = ts.isVariableDeclaration(declaration) ? declaration.parent.parent : declaration;
  const before = node.getSourceFile().text.slice(node.pos, node.getStart());
  const comment = before.match(/\/\*\*.*?\*\//gs)?.at(-1) ?? "";
  return /^[\s/*]*[^\s/*@]/.test(comment) && !comment.includes("@module");
}

function membersOf(declaration: ts.Declaration): readonly ts.NamedDeclaration[] {
  const holder = ts.isTypeAliasDeclaration(declaration) ? declaration.type : declaration;
  return ts.isClassDeclaration(holder) || ts.isInterfaceDeclaration(holder) || ts.isTypeLiteralNode(holder)
    ? holder.members
    : [];
}

/** Exports and members without a doc comment. Overloads may share one. */
export function undocumented(surface: Surface): string[] {
  return faults(surface, ({ name, declarations }) => {
    const members = declarations.flatMap(membersOf).filter(isVisible);
    const nameOf = (member: ts.NamedDeclaration): string => {
      const isStatic = ts.getCombinedModifierFlags(member) & ts.ModifierFlags.Static;
      return `${isStatic ? "static " : ""}${name}.${member.name?.getText() ?? `(${ts.SyntaxKind[member.kind]})`}`;
    };
    const documented = new Set(members.filter(isDocumented).map(nameOf));
    return [
      ...(declarations.some(isDocumented) ? [] : [name]),
      ...members.map(nameOf).filter((member) => !documented.has(member)),
    ];
  });
}

/** Exports in whose type `any` is written, or implied by a missing annotation. */
export function withAny(surface: Surface): string[] {
  const lacksType = (node: ts.Node): boolean =>
    (ts.isParameter(node) || ts.isPropertyDeclaration(node) || ts.isPropertySignature(node)) &&
    isVisible(node) &&
    !node.type &&
    !("initializer" in node && node.initializer);
  const isAny = (node: ts.Node): boolean => node.kind === ts.SyntaxKind.AnyKeyword || lacksType(node);
  return faults(surface, ({ name, declarations }) => (declarations.flatMap(descendants).some(isAny) ? [name] : []));
}

/** Types of ours that an export names and that no entry exports, so that users can neither write nor look them up. */
export function unexported(surface: Surface): string[] {
  const exported = new Set(surface.exports.flatMap(({ declarations }) => declarations));
  return faults(surface, ({ name, declarations }) =>
    declarations
      .flatMap(descendants)
      .filter(ts.isIdentifier)
      .filter((identifier) => surface.declarationsOf(identifier).some((declaration) => !exported.has(declaration)))
      .map((identifier) => `${name} names ${identifier.text}`),
  );
}

/** Exports with a part marked internal. The compiler strips members of classes and interfaces, but not of inline types. */
export function withInternals(surface: Surface): string[] {
  return faults(surface, ({ name, declarations }) =>
    declarations.some((declaration) => declaration.getFullText().includes("@internal")) ? [name] : [],
  );
}
