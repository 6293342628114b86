/**
 * A name for the code of a module: its text, the text of every local file that it imports, and the versions of the
 * installed packages that those import. It holds no absolute path, so it is the same wherever the code is copied.
 * @module
 */
import { existsSync, readFileSync, realpathSync, statSync } from "node:fs";
import { isBuiltin } from "node:module";
import { dirname, join, sep } from "node:path";
import { unescape as unescapeText } from "node:querystring";
import { fileURLToPath } from "node:url";
import { digest } from "../layers/digest.ts";

export interface CodeVersion {
  readonly digest: string;
  /** When the newest of its files was written or moved into place, in ms since 1970. */
  readonly modified: number;
  /** Whether its files are still as they were read. */
  isCurrent(): boolean;
}

/** Finds too much, such as imports in comments, which can only make a key stricter. */
const SPECIFIERS = /\b(?:from|import|require|new URL)\s*\(?\s*["'`](\.{0,2}\/[^"'`\n]+|[^"'`\s]+)["'`]/g;
const SCRIPT = /\.[cm]?[jt]sx?$/;
const ENDINGS = [".ts", ".js", ".mjs", ".cjs", ".mts", ".cts", ".tsx", ".json", "/index.ts", "/index.js"];

interface Scanned {
  readonly path: string;
  readonly digest: string;
  readonly modified: number;
  readonly imports: readonly string[];
}

/** What a specifier stands for: a package's version, files, or both. */
interface Meaning {
  readonly version: string;
  readonly files: readonly string[];
}

/** A function that gives the version of a module by its URL, reading each file once. Undefined if it is no file. */
export function codeVersions(): (url: string) => CodeVersion | undefined {
  const scanned = new Map<string, Scanned>();
  const versions = new Map<string, CodeVersion>();
  const meanings = new Map<string, Meaning>();
  return (url) => {
    if (versions.has(url)) return versions.get(url);
    const entry = url.startsWith("file:") ? fileAt(fileURLToPath(url)) : undefined;
    if (entry === undefined) return undefined;
    const paths = new Set([entry]);
    const files: Scanned[] = [];
    for (const path of paths) {
      const file = scanned.get(path) ?? scan(path, meanings);
      scanned.set(path, file);
      files.push(file);
      for (const imported of file.imports) paths.add(imported);
    }
    const modified = files.reduce((newest, file) => Math.max(newest, file.modified), 0);
    const isCurrent = (): boolean => files.every((file) => modifiedAt(file.path) === file.modified);
    versions.set(url, { digest: digest(files.map((file) => file.digest)), modified, isCurrent });
    return versions.get(url);
  };
}

/**
 * `mv`, `rsync` and `tar` keep a file's old time of writing, so its time of change counts too. That of a file with
 * several links does not, since pnpm changes it by installing the same package anywhere else.
 */
function modifiedAt(path: string): number {
  const found = statSync(path, { throwIfNoEntry: false });
  if (!found) return Number.NaN;
  return found.nlink > 1 ? found.mtimeMs : Math.max(found.mtimeMs, found.ctimeMs);
}

/** `meanings` remembers specifiers by folder, since the files of one folder mostly import the same. */
function scan(path: string, meanings: Map<string, Meaning>): Scanned {
  const bytes = readFileSync(path);
  const text = SCRIPT.test(path) ? bytes.toString() : "";
  const specifiers = new Set(Array.from(text.matchAll(SPECIFIERS), ([, found]) => found));
  const parts: (string | Uint8Array)[] = [bytes];
  const imports: string[] = [];
  for (const specifier of specifiers) {
    if (isBuiltin(specifier)) continue;
    const place = `${dirname(path)}\0${specifier}`;
    const meaning = meanings.get(place) ?? meaningOf(path, specifier);
    meanings.set(place, meaning);
    parts.push(meaning.version);
    imports.push(...meaning.files);
  }
  return { path, digest: digest(parts), modified: modifiedAt(path), imports };
}

function meaningOf(importer: string, specifier: string): Meaning {
  const isLocal = /^(\.|\/|file:)/.test(specifier);
  return isLocal ? { version: "", files: localFiles(importer, specifier) } : packageOf(importer, specifier);
}

function fileAt(path: string): string | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false })?.isFile() ? realpathSync.native(path) : undefined;
  } catch {
    return undefined;
  }
}

/** Every file that a specifier may mean: `require` reads it as a path, `import` as a URL, and loaders add endings. */
function localFiles(importer: string, specifier: string): string[] {
  const spellings = new Set([specifier, unescapeText(specifier.replace(/[?#].*/, ""))]);
  return [...spellings].flatMap((spelling) => {
    const base = spelling.startsWith(".") ? join(dirname(importer), spelling) : spelling.replace(/^file:\/\//, "");
    const exact = fileAt(base);
    if (exact !== undefined) return exact;
    // TypeScript lets "./a.js" mean "./a.ts".
    const candidates = [...ENDINGS.map((ending) => base + ending), base.replace(/js$/, "ts")];
    return candidates.flatMap((candidate) => fileAt(candidate) ?? []);
  });
}

/** What a target such as `./lib/*.js` may become: the star stands for some ending of the specifier. */
function fillPattern(target: string, specifier: string): string[] {
  if (!target.includes("*")) return [target];
  const names = specifier.replace(/^#/, "").split("/");
  const endings = names.map((_, start) => names.slice(start).join("/"));
  return endings
    .flatMap((ending) => [ending, ending.replace(/\.\w+$/, "")])
    .map((ending) => target.replaceAll("*", () => ending));
}

/** An installed package counts by its version. One that is linked, or is the importer's own, is being worked on and counts by its files. */
function packageOf(importer: string, specifier: string): Meaning {
  const name = /^(@[^/]+\/)?[^/]+/.exec(specifier)?.[0] ?? specifier;
  for (let folder = dirname(importer), last = ""; folder !== last; [folder, last] = [dirname(folder), folder]) {
    for (const candidate of [join(folder, "node_modules", name, "package.json"), join(folder, "package.json")]) {
      if (!existsSync(candidate)) continue;
      const path = realpathSync.native(candidate);
      const manifest = JSON.parse(readFileSync(path, "utf8").replace(/^\uFEFF/, ""));
      const isOwn = manifest.name === name || specifier.startsWith("#");
      if (dirname(candidate) === folder && !isOwn) continue;
      const version = `${name}@${manifest.version}`;
      // This package counts by its version wherever it lies, so that a checkout and an install agree.
      if (path.includes(`${sep}node_modules${sep}`) || name === "qubeflow") return { version, files: [] };
      const targets = JSON.stringify([
        manifest.exports,
        manifest.imports,
        `./${manifest.main ?? "index"}`,
        `.${specifier.slice(name.length)}`,
      ]);
      return {
        version,
        files: [...targets.matchAll(/"(\.\/[^"]+)"/g)]
          .flatMap(([, target]) => fillPattern(target, specifier))
          .flatMap((target) => localFiles(path, target)),
      };
    }
  }
  return { version: name, files: [] };
}
