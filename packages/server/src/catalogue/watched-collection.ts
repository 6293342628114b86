/**
 * Keeps a collection's holdings up to date with its folder and its archive. The folder is indexed as a whole, since
 * the keys that tell its fields apart depend on all of them; until that is done, the old index answers.
 * @module
 */
import { readdir } from "node:fs/promises";
import { join } from "node:path";
import { messageOf } from "@qubeflow/errors";
import { fileError } from "@qubeflow/files";
import { GribFile, openGrib } from "@qubeflow/grib";
import { Chore } from "../chore.ts";
import type { Collection, WorkSettings } from "../config/settings.ts";
import { listFiles, mayHoldGrib } from "./folder.ts";
import { Holdings } from "./holdings.ts";

export class WatchedCollection {
  readonly #collection: Collection;
  readonly #excluded: readonly string[];
  readonly #log: (line: string) => void;
  readonly #chores: { readonly folder: Chore; readonly archive: Chore };
  readonly #indexed: Promise<void>;
  readonly #reported = new Set<string>();
  #holdings = new Holdings();
  #inFolder = new GribFile([]);
  #isGribByStamp = new Map<string, boolean>();
  #folderStamp = "";
  #archived = new Map<string, GribFile>();
  #archiveRead: { readonly count: number; readonly done: Promise<void> } | undefined;

  constructor(collection: Collection, settings: WorkSettings, log: (line: string) => void) {
    this.#collection = collection;
    this.#excluded = [settings.state, join(settings.state, "archive"), settings.scratch, settings.staging.store];
    this.#log = log;
    const chore = (work: () => Promise<void>): Chore =>
      new Chore(work, 1000 * settings.rescanSeconds, (error) => this.#warn(messageOf(error)));
    this.#chores = { folder: chore(() => this.#readFolder()), archive: chore(() => this.#readArchive()) };
    this.#indexed = this.#chores.folder.poke();
  }

  /** @param archiveCount The request store's, read after the archives that the answer must include. */
  async holdings(archiveCount: number): Promise<Holdings> {
    if (this.#archiveRead?.count !== archiveCount) {
      this.#archiveRead = { count: archiveCount, done: this.#chores.archive.poke() };
    }
    await Promise.all([this.#indexed, this.#archiveRead.done]);
    return this.#holdings;
  }

  async refresh(): Promise<void> {
    await Promise.all([this.#chores.folder.poke(), this.#chores.archive.poke()]);
  }

  async close(): Promise<void> {
    await Promise.all([this.#chores.folder.stop(), this.#chores.archive.stop()]);
  }

  async #readFolder(): Promise<void> {
    const { folder } = this.#collection;
    if (folder === undefined) return;
    const isGribByStamp = new Map<string, boolean>();
    const gribFiles = new Map<string, string>();
    for (const { path, stamp } of await listFiles(folder, this.#excluded, (problem) => this.#warn(problem))) {
      const key = `${stamp} ${path}`;
      const isGrib =
        this.#isGribByStamp.get(key) ?? (await mayHoldGrib(path).catch((cause) => this.#skip(path, cause)));
      isGribByStamp.set(key, isGrib);
      if (isGrib) gribFiles.set(key, path);
    }
    this.#isGribByStamp = isGribByStamp;
    const folderStamp = [...gribFiles.keys()].join("\n");
    if (folderStamp === this.#folderStamp) return;
    const paths = [...gribFiles.values()];
    this.#inFolder = paths.length > 0 ? await this.#open(paths) : new GribFile([]);
    this.#folderStamp = folderStamp;
    this.#rebuild();
  }

  async #readArchive(): Promise<void> {
    const { archiveFolder } = this.#collection;
    const names = new Set((await readdir(archiveFolder)).filter((name) => name.endsWith(".grib")).sort());
    if ([...this.#archived.keys()].some((name) => !names.has(name))) {
      this.#archived = new Map([...this.#archived].filter(([name]) => names.has(name)));
      this.#rebuild();
    }
    for (const name of names) {
      if (this.#archived.has(name)) continue;
      const path = join(archiveFolder, name);
      const file = await this.#open([path]).catch((cause) => this.#skip(path, cause));
      if (!file) continue;
      this.#archived.set(name, file);
      this.#holdings.add(file, name);
    }
  }

  async #open(paths: readonly string[]): Promise<GribFile> {
    const file = await openGrib(paths, { skipDamaged: true });
    for (const problem of file.skipped) this.#warn(problem.message);
    return file;
  }

  #rebuild(): void {
    const holdings = new Holdings();
    holdings.add(this.#inFolder, "");
    for (const [name, file] of this.#archived) holdings.add(file, name);
    this.#holdings = holdings;
  }

  #skip(path: string, cause: unknown): false {
    this.#warn(fileError(path, cause).message);
    return false;
  }

  #warn(problem: string): void {
    if (this.#reported.has(problem)) return;
    this.#reported.add(problem);
    this.#log(`warning: left out of ${this.#collection.name}: ${problem}`);
  }
}
