import type { Picture } from "qubeflow/plot";

const ENTITIES: Record<string, string> = { "&lt;": "<", "&gt;": ">", "&amp;": "&", "&quot;": '"' };

/** What the text elements of a picture say, in their order. */
export function textsOf(picture: Picture): string[] {
  return Array.from(picture.toSvg().matchAll(/<text[^>]*>(.*?)<\/text>/g), ([, content]) =>
    content
      .replace(/<[^>]*>/g, " ")
      .replace(/&\w+;/g, (entity) => ENTITIES[entity])
      .replace(/ +/g, " ")
      .trim(),
  );
}
