/**
 * The public types as one text without comments, in which any change to a signature shows as a changed line.
 * @module
 */
import ts from "typescript";
import { repositoryPath } from "../repository.ts";
import { type Export, isVisible, type Surface } from "./declarations.ts";

export const PINNED_TYPES: string = repositoryPath("packages/dev/test/pinned/types.txt");

const printer = ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed });

/** A private constructor stays, since without it the class would seem to have a public one. */
function withoutPrivateMembers(node: ts.Declaration): ts.Node {
  if (!ts.isClassDeclaration(node)) return node;
  const { modifiers, name, typeParameters, heritageClauses } = node;
  const members = node.members.filter((member) => isVisible(member) || ts.isConstructorDeclaration(member));
  return ts.factory.updateClassDeclaration(node, modifiers, name, typeParameters, heritageClauses, members);
}

function printed({ declarations, isValue }: Export): string[] {
  return declarations.map((declaration) => {
    const text = printer
      .printNode(ts.EmitHint.Unspecified, withoutPrivateMembers(declaration), declaration.getSourceFile())
      .replace(/^declare /, "")
      // The bundler numbers names that clash within a file.
      .replace(/(?<=\w)\$\d+\b/g, "");
    if (ts.isVariableDeclaration(declaration)) return `const ${text};`;
    return ts.isClassDeclaration(declaration) && !isValue ? `type-only ${text}` : text;
  });
}

/** What several entries export is written out under the first. */
export function listingOf({ exports }: Surface): string {
  const lines = exports.flatMap((exported, place) => {
    const { specifier, name, declarations, isValue } = exported;
    const first = exports.find((other) => other.declarations[0] === declarations[0]) ?? exported;
    return [
      ...(specifier === exports[place - 1]?.specifier ? [] : [`\n# ${specifier}\n`]),
      ...(first === exported ? printed(exported) : [`${isValue ? "" : "type "}${name}, as in ${first.specifier}`]),
    ];
  });
  return `${lines.join("\n").trimStart()}\n`;
}
