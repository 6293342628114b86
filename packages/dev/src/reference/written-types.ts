/**
 * Types as the source spells them. TypeDoc's come from the checker, which reorders unions and loses aliases and methods.
 * @module
 */
import { Converter, type Reflection, type SomeType } from "typedoc";
import ts from "typescript";

const nodes = new WeakMap<Reflection, ts.TypeNode | undefined>();
const printer = ts.createPrinter({ removeComments: true });

export function recordWrittenTypes(converter: Converter): void {
  converter.on(Converter.EVENT_CREATE_DECLARATION, (context, reflection) => {
    const [declaration] = context.getSymbolFromReflection(reflection)?.declarations ?? [];
    nodes.set(reflection, (declaration as ts.HasType | undefined)?.type);
  });
  converter.on(Converter.EVENT_CREATE_SIGNATURE, (_context, reflection, declaration) => {
    if (!declaration || ts.isJSDocSignature(declaration)) return;
    nodes.set(reflection, declaration.type);
    reflection.parameters?.forEach(
      (parameter, place) => void nodes.set(parameter, declaration.parameters[place]?.type),
    );
  });
}

type Typed = Reflection & { type?: SomeType };

const withoutReadonlyMembers = (text: string): string => text.replace(/\breadonly (?=[\w"]+[\w:"]*\??:)/g, "");

/** The type of a property or a parameter, or the result of a signature, on one line and without comments. */
export function typeLine(reflection: Typed): string {
  const node = nodes.get(reflection);
  if (!node) return String(reflection.type);
  const line = printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile()).replace(/\s+/g, " ");
  return withoutReadonlyMembers(line.replaceAll("; }", " }").replaceAll("[ ", "[").replaceAll(" ]", "]"));
}

/** What stands right of the `=` of a type alias, with its line breaks and the comments within it. */
export function aliasText(reflection: Typed): string {
  return withoutReadonlyMembers(nodes.get(reflection)?.getFullText() ?? ` ${reflection.type}`);
}
