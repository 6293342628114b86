import { extname } from "node:path";
import { checkOptions, describeValue } from "@qubeflow/errors";
import { writeAtomically } from "@qubeflow/files";
import { inspectInNotebook } from "@qubeflow/qubed-ts";
import { cannotPlot } from "./options.ts";
import type { Page } from "./page.ts";
import { rasterize } from "./rasterize.ts";

const MOST_PIXELS = 2 ** 26;

/** A finished picture. As the value of a cell in a tslab notebook, it shows inline. */
export interface Picture {
  /** Its heading. */
  readonly title: string;
  /** In pixels. */
  readonly width: number;
  /** In pixels. It follows from the content. */
  readonly height: number;
  /** A self-contained SVG document. Several can stand inline in one page. */
  toSvg(): string;
  /** The bytes of a PNG file, with `scale` (default 1) pixels for each of the picture's. */
  toPng(options?: { readonly scale?: number }): Uint8Array;
  /** Writes SVG or PNG, by the ending of `path`, whole or not at all. `scale` is that of `toPng`. */
  save(path: string, options?: { readonly scale?: number }): Promise<void>;
}

/** `loadRasterizer` must have finished. */
export function pictureOf({ svg, title, width, height }: Page): Picture {
  const toPng: Picture["toPng"] = (options = {}) => {
    checkOptions("toPng", options, ["scale"]);
    const { scale = 1 } = options;
    const greatest = Math.floor(10 * Math.sqrt(MOST_PIXELS / (width * height))) / 10;
    if (typeof scale === "number" && scale >= 0.1 && scale <= greatest) return rasterize(svg, scale);
    throw cannotPlot(`scale must be from 0.1 to ${greatest} at this size, but is ${describeValue(scale)}.`);
  };
  const save: Picture["save"] = async (path, options = {}) => {
    checkOptions("save", options, ["scale"]);
    const ending = extname(String(path)).toLowerCase();
    if (ending !== ".svg" && ending !== ".png") throw cannotPlot(`${path} must end in .svg or .png.`);
    await writeAtomically(path, ending === ".svg" ? svg : toPng(options));
  };
  const picture: Picture = { title, width, height, toSvg: () => svg, toPng, save };
  return Object.defineProperty(picture, Symbol.for("nodejs.util.inspect.custom"), {
    value: (depth?: number | null, options?: { depth?: number | null }) =>
      inspectInNotebook({ svg }, `Picture ${JSON.stringify(title)}, ${width} × ${height}`, depth !== options?.depth),
  });
}
