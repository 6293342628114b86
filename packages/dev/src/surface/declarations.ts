/**
 * Reads what the entries export from their declaration files, which is all that a user's compiler sees.
 * @module
 */
import ts from "typescript";
import type { PublicEntry } from "./entries.ts";

export interface Export {
  readonly specifier: string;
  readonly name: string;
  /** Several for a function with overloads. */
  readonly declarations: readonly ts.Declaration[];
  /** False for a type, and for a class of which only the type is exported. */
  readonly isValue: boolean;
}

export interface Surface {
  /** Entry by entry, sorted by name. */
  readonly exports: readonly Export[];
  /** The top-level declarations of ours that a name in a type stands for. None for a type of the platform or a library. */
  declarationsOf(name: ts.Node): readonly ts.Declaration[];
}

export function readSurface(entries: readonly PublicEntry[]): Surface {
  const program = ts.createProgram(
    entries.map(({ types }) => types),
    { module: ts.ModuleKind.NodeNext, noLib: true, types: [] },
  );
  const checker = program.getTypeChecker();
  const resolved = (symbol: ts.Symbol): ts.Symbol =>
    symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  const isOursAtTopLevel = (declaration: ts.Declaration): boolean =>
    (ts.isSourceFile(declaration.parent) || ts.isVariableDeclaration(declaration)) &&
    !program.isSourceFileFromExternalLibrary(declaration.getSourceFile());

  const exports = entries.flatMap(({ specifier, types }) => {
    const file = program.getSourceFile(types);
    const module = file && checker.getSymbolAtLocation(file);
    if (!module) throw new Error(`${types} is missing or exports nothing. Run npm run build.`);
    const values = new Set(checker.getTypeOfSymbol(module).getProperties());
    return checker
      .getExportsOfModule(module)
      .map((symbol) => ({
        specifier,
        name: symbol.name,
        declarations: resolved(symbol).declarations ?? [],
        isValue: values.has(symbol) && !symbol.declarations?.some(ts.isTypeOnlyExportDeclaration),
      }))
      .sort((a, b) => (a.name < b.name ? -1 : 1));
  });
  return {
    exports,
    declarationsOf(name) {
      const symbol = checker.getSymbolAtLocation(name);
      return (symbol && resolved(symbol).declarations?.filter(isOursAtTopLevel)) ?? [];
    },
  };
}

/** Whether users can reach a member of a class or an interface. */
export function isVisible(member: ts.NamedDeclaration): boolean {
  const isPrivate = ts.getCombinedModifierFlags(member) & ts.ModifierFlags.Private;
  return !isPrivate && !(member.name && ts.isPrivateIdentifier(member.name));
}
