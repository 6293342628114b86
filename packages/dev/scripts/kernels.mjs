// Compiles packages/<package>/assembly/<name>.ts to WebAssembly, embedded in packages/<package>/src/<name>.wasm.ts.
// Files in folders below assembly/ are only imported. Embedding lets the same import work from source and bundled.
// A line `// flags: ...` in a kernel adds compiler flags.
import { readFileSync, writeFileSync } from "node:fs";
import { basename, dirname, join, relative } from "node:path";
import { packageFiles, root, whenStale } from "./freshness.mjs";

/**
 * @param {string} source
 * @param {string} target
 * @returns {Promise<void>}
 */
async function compile(source, target) {
  const { main } = await import("assemblyscript/asc");
  const flags = ["-O3", "--noAssert", "--runtime", "stub", "--enable", "simd", "--use", "abort=", "-o", "kernel.wasm"];
  flags.push(...(/^\/\/ flags: (.*)$/m.exec(readFileSync(source, "utf8"))?.[1].split(" ") ?? []));
  const { error, stderr } = await main([relative(root, source), "--baseDir", root, ...flags], {
    writeFile(_name, bytes) {
      const base64 = Buffer.from(bytes).toString("base64");
      writeFileSync(target, `export const wasmBase64: string = "${base64}";\n`);
    },
  });
  if (error) throw new Error(`${relative(root, source)} does not compile:\n${stderr}`);
}

/** @returns {Promise<void>} */
export async function buildKernels() {
  const files = packageFiles("assembly");
  for (const source of files.filter((path) => basename(dirname(path)) === "assembly" && path.endsWith(".ts"))) {
    const folder = dirname(source);
    const name = basename(source, ".ts");
    const target = join(folder, "..", "src", `${name}.wasm.ts`);
    const inputs = files.filter((path) => path.startsWith(folder));
    await whenStale(`${basename(dirname(folder))}-${name}`, { inputs, outputs: [target] }, () =>
      compile(source, target),
    );
  }
}
