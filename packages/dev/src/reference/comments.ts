/**
 * Doc comments as Markdown.
 * @module
 */
import { type CommentDisplayPart, type CommentTag, Reflection } from "typedoc";
import { addressOf } from "./links.ts";

const LABELS: Record<string, string> = { "@defaultValue": "Default" };

function textOf(parts: readonly CommentDisplayPart[], from: Reflection): string {
  const texts = parts.map((part) => {
    if (part.kind !== "inline-tag") return part.text;
    const address = part.target instanceof Reflection ? addressOf(part.target, from) : part.target;
    return typeof address === "string" ? `[${part.text}](${address})` : part.text;
  });
  return texts.join("").trim();
}

function tagOf({ tag, content, typeAnnotation }: CommentTag, from: Reflection): string {
  const text = textOf(content, from);
  if (tag === "@example") return text;
  const label = LABELS[tag] ?? tag[1].toUpperCase() + tag.slice(2);
  return typeAnnotation ? `**${label}** \`${typeAnnotation.slice(1, -1)}\`: ${text}` : `**${label}:** ${text}`;
}

/** The paragraphs of a comment: its text, what it says of parameters, its tags, and last its examples. */
export function commentOf(reflection: Reflection | undefined): string[] {
  if (!reflection?.comment) return [];
  const { summary, blockTags } = reflection.comment;
  const parameters = (reflection.isSignature() ? (reflection.parameters ?? []) : []).flatMap(({ name, comment }) =>
    comment ? [`- \`${name}\`: ${textOf(comment.summary, reflection)}`] : [],
  );
  const tags = blockTags.toSorted((a, b) => Number(a.tag === "@example") - Number(b.tag === "@example"));
  return [textOf(summary, reflection), parameters.join("\n"), ...tags.map((tag) => tagOf(tag, reflection))].filter(
    Boolean,
  );
}
