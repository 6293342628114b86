/**
 * SVG to PNG with resvg in WebAssembly, and a font that comes with the package rather than from the system.
 * @module
 */
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { messageOf } from "@qubeflow/errors";
import { initWasm, Resvg } from "@resvg/resvg-wasm";

let loading: Promise<void> | undefined;
let fonts: Uint8Array[] | undefined;

function packageFile(name: string): Uint8Array {
  return readFileSync(createRequire(import.meta.url).resolve(name));
}

export function loadRasterizer(): Promise<void> {
  loading ??= initWasm(packageFile("@resvg/resvg-wasm/index_bg.wasm")).catch((error: unknown) => {
    // The program may use resvg itself, which can be started only once.
    if (!messageOf(error).startsWith("Already initialized")) throw error;
  });
  return loading;
}

export function rasterize(svg: string, scale: number): Uint8Array {
  fonts ??= ["DejaVuSans", "DejaVuSans-Bold"].map((name) => packageFile(`dejavu-fonts-ttf/ttf/${name}.ttf`));
  const renderer = new Resvg(svg, {
    font: { fontBuffers: fonts, defaultFontFamily: "DejaVu Sans" },
    fitTo: { mode: "zoom", value: scale },
  });
  let image: ReturnType<typeof renderer.render> | undefined;
  try {
    image = renderer.render();
    return image.asPng();
  } finally {
    image?.free();
    renderer.free();
  }
}
