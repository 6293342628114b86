/**
 * Writes SVG elements. Every text and attribute passes through here, so that labels stay text.
 * @module
 */
import { escapeHtml } from "@qubeflow/qubed-ts";

export type Attributes = Readonly<Record<string, string | number | undefined>>;

export const INK = "#1f2933";
export const FAINT_INK = "#5c6773";

/** A piece of a picture, drawn from its top left corner. */
export interface Block {
  readonly markup: string;
  readonly height: number;
}

export function element(name: string, attributes: Attributes, ...children: string[]): string {
  const pairs = Object.entries(attributes).flatMap(([key, value]) => {
    if (value === undefined) return [];
    return ` ${key}="${typeof value === "number" ? Number(value.toFixed(2)) : escapeText(value)}"`;
  });
  return `<${name}${pairs.join("")}${children.length === 0 ? "/>" : `>${children.join("")}</${name}>`}`;
}

export function text(content: string, attributes: Attributes): string {
  return element("text", attributes, escapeText(content));
}

export function moved(x: number, y: number, ...children: string[]): string {
  return element("g", { transform: `translate(${Math.round(x)} ${Math.round(y)})` }, ...children);
}

export function stacked(blocks: readonly Block[]): Block {
  let height = 0;
  const parts = blocks.map((block) => {
    height += block.height;
    return moved(0, height - block.height, block.markup);
  });
  return { markup: parts.join(""), height };
}

/** XML cannot hold control characters or halves of surrogate pairs, even escaped. */
export function escapeText(content: string): string {
  return escapeHtml(content.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, " "));
}

/** An estimate on the wide side, for DejaVu Sans. */
export function widthOf(content: string, size: number, isBold = false): number {
  const narrow = content.match(/[ijlft.,:;'()/ -]/g)?.length ?? 0;
  return (0.66 * content.length - 0.3 * narrow) * size * (isBold ? 1.1 : 1);
}

/** Breaks a text at spaces into at most three lines. */
function wrapped(content: string, width: number, size: number, isBold = false): string[] {
  const lines: string[] = [];
  for (const word of content.slice(0, 1000).split(/\s+/).filter(Boolean)) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && widthOf(longer, size, isBold) <= width) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines.length > 3 ? [lines[0], lines[1], `${lines[2]}…`] : lines;
}

/** A text as wrapped lines, from `x`. */
export function paragraph(content: string, x: number, width: number, size: number, attributes: Attributes): Block {
  const lines = wrapped(content, width, size, attributes["font-weight"] === "bold");
  const leading = Math.round(size * 1.4);
  const markup = lines.map((line, at) => text(line, { x, y: size + at * leading, "font-size": size, ...attributes }));
  return { markup: markup.join(""), height: lines.length * leading };
}
