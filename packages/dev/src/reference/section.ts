/**
 * The section of the reference on one export, as paragraphs of Markdown.
 * @module
 */
import {
  type DeclarationReflection,
  type Reflection,
  ReflectionKind,
  type SignatureReflection,
  type SomeType,
} from "typedoc";
import { commentOf } from "./comments.ts";
import { linksTo, titleOf } from "./links.ts";
import { callOf, headOf, inlineObjects, propertyOf, typesNamedBy } from "./signatures.ts";

const LONGEST_PROPERTY = 120;

type Property = DeclarationReflection | SignatureReflection;

const code = (text: string): string => `\`\`\`ts\n${text}\n\`\`\``;

/** Code cannot hold links, so they follow it. */
function seeAlso(parts: readonly Property[], owner: Reflection): string[] {
  const named = parts.flatMap(typesNamedBy).filter((type) => type !== owner && type !== owner.parent);
  return named.length > 0 ? [`See ${linksTo(named, owner)}.`] : [];
}

/** Overloads share a block of code until one has a comment of its own. */
function callable(declaration: DeclarationReflection): string[] {
  const signatures = declaration.signatures ?? [];
  const groups: { calls: string[]; comment: string }[] = [];
  for (const signature of signatures) {
    const comment = commentOf(signature).join("\n\n");
    const last = groups.at(-1);
    if (last && (!comment || comment === last.comment)) last.calls.push(callOf(signature));
    else groups.push({ calls: [callOf(signature)], comment });
  }
  return [
    ...commentOf(declaration),
    ...groups.flatMap(({ calls, comment }) => [code(calls.join("\n")), comment]),
    commentedParts(
      signatures.flatMap(({ parameters = [], type }) => [...parameters.map((parameter) => parameter.type), type]),
      declaration,
    ),
    ...seeAlso(signatures, declaration),
  ];
}

function propertiesOf({ children = [], indexSignatures = [] }: DeclarationReflection): Property[] {
  return [...children.filter(({ flags }) => !flags.isInherited), ...indexSignatures];
}

/** The members of inline object types that have comments, which a block of code leaves out. */
function commentedParts(types: readonly (SomeType | undefined)[], owner: Reflection): string {
  const parts = types.flatMap(inlineObjects).flatMap(propertiesOf);
  return [...new Set(parts.filter(({ comment }) => comment).map((part) => propertyItem(part, owner)))].join("\n");
}

/** An inline object type that is long, or has comments, becomes a list below its property. */
function propertyItem(property: Property, owner: Reflection): string {
  const whole = propertyOf(property);
  const objects = inlineObjects(property.type);
  const unfolds =
    objects.length === 1 &&
    (whole.length > LONGEST_PROPERTY || propertiesOf(objects[0]).some(({ comment }) => comment));
  const signature = unfolds ? whole.replace(/\{.*\}/s, "{ … }") : whole;
  const parts = unfolds
    ? propertiesOf(objects[0])
        .map((part) => propertyItem(part, owner))
        .join("\n")
    : commentedParts([property.type], owner);
  const getter = property.isDeclaration() ? property.getSignature : undefined;
  const text = [...commentOf(property), ...commentOf(getter), ...(unfolds ? [] : seeAlso([property], owner))]
    .map((paragraph) => paragraph.replace(/^```ts\n(.*)\n```$/s, "Example: `$1`"))
    .join(" ")
    .replace(/\s*\n\s*/g, " ");
  const quoted = signature.includes("`") ? `\`\` ${signature} \`\`` : `\`${signature}\``;
  return `- ${quoted}${text && ` — ${text}`}${parts && `\n${parts.replace(/^/gm, "  ")}`}`;
}

export function sectionOf(declaration: DeclarationReflection): string[] {
  const heading = `### ${titleOf(declaration)}`;
  if (declaration.kindOf(ReflectionKind.Function)) return [heading, ...callable(declaration)];
  const members = propertiesOf(declaration);
  const isMethod = (member: Property): member is DeclarationReflection =>
    member.isDeclaration() && member.signatures !== undefined;
  // TypeDoc makes up a constructor for a class that declares none, or hides its own.
  const methods = members
    .filter(isMethod)
    .filter(({ kind, signatures }) => kind !== ReflectionKind.Constructor || signatures?.[0].comment);
  const head = headOf(declaration);
  const isPlain = /^(class|interface|type) \w+( extends [\w, ]+)?$/.test(head);
  const bases = isPlain ? typesNamedBy(declaration) : [];
  const needsCode = !isPlain || bases.length < (declaration.extendedTypes?.length ?? 0);
  return [
    heading,
    needsCode ? code(head) : "",
    ...commentOf(declaration),
    ...(needsCode ? seeAlso([declaration], declaration) : []),
    !needsCode && bases.length > 0 ? `Extends ${linksTo(bases, declaration)}.` : "",
    members
      .filter((member) => !isMethod(member))
      .map((property) => propertyItem(property, declaration))
      .join("\n"),
    ...methods.flatMap((method) => [`#### ${titleOf(method)}`, ...callable(method)]),
  ];
}
